// From the IR to C.
#ifndef BASALT_CODEGEN_EMIT_H
#define BASALT_CODEGEN_EMIT_H

#include "ir/ir.h"

typedef struct EmitOptions {
    const char *entry; // the name of a function to write in place of main, or NULL
    bool is_standalone;
    bool is_for_debugger;
} EmitOptions;

// Changes the IR as it divides it into functions.
BasaltText emit_program(Ir *ir, const EmitOptions *options);
// The header that declares an entry function.
BasaltText emit_header(const Ir *ir, const char *entry);

#endif
