// A second opinion on what a program means. It walks the parser's tree by the rules in the manual,
// and uses no analysis, IR or pass. Of the runtime it borrows only printing, replies and RND.
#ifndef BASALT_TESTS_REFERENCE_REFERENCE_H
#define BASALT_TESTS_REFERENCE_REFERENCE_H

#include "frontend/language/dialect.h"
#include "tests/support/command.h"

// `err` has a line for each warning and for the error, if any: "warning in line 20".
Outcome reference_run(Arena *arena, const Dialect *dialect, const char *program, const char *input);

#endif
