// What the `basalt` program may ask of an interpreter beyond the public API. It is not installed.
#ifndef BASALT_INTERPRETER_HOSTED_H
#define BASALT_INTERPRETER_HOSTED_H

#include "interpreter/basalt.h"

// Asked before a command drops lines that were never saved. Returns whether it may.
typedef bool Confirmation(void *user);
void basalt_set_confirmation(Basalt *basalt, Confirmation *confirm, void *user);

#endif
