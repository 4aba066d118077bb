// FIND.
#ifndef BASALT_INTERPRETER_SESSION_SEARCH_H
#define BASALT_INTERPRETER_SESSION_SEARCH_H

#include "interpreter/session/session.h"

BasaltStatus find_in_listing(Basalt *b, Arena *scratch, const char *argument);

#endif
