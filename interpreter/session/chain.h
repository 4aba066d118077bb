// CHAIN, RUN "file", LOAD and MERGE: a program asks for another, and leaves.
#ifndef BASALT_INTERPRETER_SESSION_CHAIN_H
#define BASALT_INTERPRETER_SESSION_CHAIN_H

#include "interpreter/session/session.h"
#include "runtime/io/succession.h"

// Loads what was asked for, and gives it the variables that were passed on.
BasaltStatus chain_load(Basalt *b, BasaltSuccession *next);

#endif
