// Reads the strings of DRAW and PLAY, which share their numbers, variables and substrings.
#ifndef BASALT_RUNTIME_PC_MACRO_H
#define BASALT_RUNTIME_PC_MACRO_H

#include "runtime/values/request.h"

typedef struct BasaltMacro {
    const BasaltRequest *request;
    BasaltText text;
    size_t place;
} BasaltMacro;

typedef void BasaltMacroCommand(BasaltMacro *macro, int letter, void *state);

// Calls `command` with each letter but X, in capitals.
BASALT_RT void basalt_run_macro(const BasaltRequest *r, int slot, BasaltMacroCommand *command,
                                void *state);
// The next character that is not a space, in capitals, or 0 at the end.
BASALT_RT int basalt_macro_peek(BasaltMacro *macro);
BASALT_RT bool basalt_macro_takes(BasaltMacro *macro, int character);
// Gives `otherwise` if there is none. That too must be in the range.
BASALT_RT int basalt_macro_number(BasaltMacro *macro, int otherwise, int lowest, int highest);

BASALT_RT BASALT_FAILS void basalt_macro_fail(const BasaltMacro *macro);

BASALT_INLINE void basalt_macro_require(const BasaltMacro *macro, bool condition) {
    if (!condition)
        basalt_macro_fail(macro);
}

#endif
