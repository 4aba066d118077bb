// Finds where variables may still be read.
#ifndef BASALT_IR_ANALYSIS_LIVENESS_H
#define BASALT_IR_ANALYSIS_LIVENESS_H

#include "ir/analysis/cfg.h"

// To keep the work linear, only the first 64 are followed. The others count as live everywhere.
typedef struct Liveness {
    uint64_t *bit;  // by register; or 0
    uint64_t *live; // before each instruction
    uint64_t observed;
    Cfg cfg; // of the program, if any variable is followed
} Liveness;

// `variables` may repeat. One that is observed is live everywhere.
Liveness find_liveness(Arena *arena, const Ir *ir, const Indexes *variables);

static inline bool is_dead_before(const Liveness *liveness, uint32_t index, Reg variable) {
    return (liveness->bit[variable] & ~liveness->live[index]) != 0;
}

// Marks the variables that may be read after an error. `handler` is where one goes on, or NO_INDEX.
void mark_observed(const Ir *ir, Label handler, bool may_resume_anywhere);

#endif
