// From C to an executable, through $CC, $CFLAGS and $LDFLAGS.
#ifndef BASALT_CODEGEN_COMPILER_H
#define BASALT_CODEGEN_COMPILER_H

#include "support/reporter.h"

typedef struct CompileJob {
    BasaltText code;
    const char *output;
    const char *runtime; // the folder that holds include/ and lib/
    bool needs_curses, is_for_debugger;
} CompileJob;

// Reports what goes wrong. Whatever happens, no temporary file is left, and the old output stays
// until the new one is whole. Ctrl-C gives BASALT_INTERRUPTED.
BasaltStatus compile_c(Arena *arena, Reporter *reporter, const CompileJob *job);

#endif
