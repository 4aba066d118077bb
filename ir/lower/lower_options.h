// What an engine asks of the lowering.
#ifndef BASALT_IR_LOWER_LOWER_OPTIONS_H
#define BASALT_IR_LOWER_LOWER_OPTIONS_H

#include "ir/ir.h"

typedef struct LowerOptions {
    bool is_resumable;            // may be suspended, so every open loop must be on the stack
    bool is_resumed;              // takes over the open loops and subroutines of an edited program
    bool owns_variables;          // they start empty, and nobody looks at them afterwards
    bool goto_moves_resume_point; // on an unnumbered line
    bool for_procedures;          // a recursion may become C functions, which the VM cannot run
    bool for_machine;             // the VM will run it
    bool inlines;                 // small subroutines
    bool traces;                  // TRON
    bool meters_text;             // long strings count against a limit on steps
    bool counts_lines;            // for a profile
    uint32_t speed;               // in statements a second; 0 for no limit
} LowerOptions;

#endif
