// Random valid programs: tangled jumps, loops left early, recursion, fractions, negative zero,
// and values around 2^31 and 2^53. Every one ends, and prints its variables down to the last bit.
#ifndef BASALT_TESTS_RANDOM_GENERATE_H
#define BASALT_TESTS_RANDOM_GENERATE_H

#include "frontend/language/dialect.h"
#include "support/arena.h"

const char *generate_program(Arena *arena, uint64_t seed, const Dialect *dialect,
                             bool with_computed_jumps);

// Replies for such a program's INPUTs.
const char *generate_input(Arena *arena, uint64_t seed, const Dialect *dialect);

// An unnumbered line to put before a program, or nothing.
const char *generate_opening(Arena *arena, uint64_t seed, const Dialect *dialect);

#endif
