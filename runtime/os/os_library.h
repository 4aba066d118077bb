// Libraries that are opened when first needed, so that a program starts without them.
#ifndef BASALT_RUNTIME_OS_OS_LIBRARY_H
#define BASALT_RUNTIME_OS_OS_LIBRARY_H

#include "runtime/core/base.h"

// Fills `functions`, a struct of function pointers, from `names`, which are parted by spaces.
BASALT_RT bool basalt_load_library(const char *file, const char *names, void *functions);

// For a list of the form X(result, name, parameters).
#define BASALT_FUNCTION_MEMBER(result, name, parameters)                                           \
    result(*name) parameters; // NOLINT(bugprone-macro-parentheses)
#define BASALT_FUNCTION_NAME(result, name, parameters) #name " "

#define BASALT_SDL_FILE "libSDL2-2.0.so.0"

#endif
