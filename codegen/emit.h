// From the IR to C.
#ifndef BASALT_CODEGEN_EMIT_H
#define BASALT_CODEGEN_EMIT_H

#include "codegen/emit_options.h"

// Changes the IR as it divides it into functions.
BasaltText emit_program(Ir *ir, const EmitOptions *options);
// The header that declares an entry function.
BasaltText emit_header(const Ir *ir, const char *entry);

bool emit_needs_curses(const Unit *unit, bool wants_window);

#endif
