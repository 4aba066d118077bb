// What an engine asks of the lowering.
#ifndef BASALT_IR_LOWER_LOWER_OPTIONS_H
#define BASALT_IR_LOWER_LOWER_OPTIONS_H

#include "ir/ir.h"

typedef struct LowerOptions {
    bool is_resumable;            // may be suspended, so every open loop must be on the stack
    bool is_resumed;              // takes over the open loops and subroutines of an edited program
    bool owns_variables;          // nobody looks at them afterwards
    bool goto_moves_resume_point; // on an unnumbered line
    bool is_compiled; // so a recursion may become C functions, and CHAIN leaves for the interpreter
    bool for_procedures;                  // of that recursion
    bool inlines;                         // small subroutines
    bool traces;                          // TRON
    bool meters_text;                     // long strings count against a limit on steps
    bool has_checkpoints;                 // before each statement, for the debugger
    bool counts_lines;                    // for a profile
    const char *skipped_pass, *last_pass; // by name; or NULL
    bool paces_statements;                // all of them, and not only those that wait
} LowerOptions;

#endif
