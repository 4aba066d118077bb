// Finds where variables may still be read.
#ifndef BASALT_IR_ANALYSIS_LIVENESS_H
#define BASALT_IR_ANALYSIS_LIVENESS_H

#include "ir/analysis/cfg.h"

// To keep the work linear, only the first 64 are followed. The others count as live everywhere.
typedef struct Liveness {
    uint64_t *bit;  // by register; or 0
    uint64_t *live; // before each instruction
    Cfg cfg;        // of the program, if any variable is followed
} Liveness;

// `variables` may repeat.
Liveness find_liveness(Arena *arena, const Ir *ir, const Indexes *variables);

static inline bool is_dead_before(const Liveness *liveness, uint32_t index, Reg variable) {
    return (liveness->bit[variable] & ~liveness->live[index]) != 0;
}

#endif
