// What the parts of the generator share: its state, and its ways of choosing.
#ifndef BASALT_TESTS_RANDOM_GENERATOR_H
#define BASALT_TESTS_RANDOM_GENERATOR_H

#include "frontend/language/dialect.h"
#include "support/arena.h"
#include "tests/random/dice.h"

enum {
    FIRST_LINE = 100,
    FIRST_HELPER = 80000,
    HELPERS = 5,
    LAST_LINES = 90000,
    HANDLER = 95000,
    EVENT_HANDLER = 96000,
    MOST_OPEN = 3,
    SUBROUTINES = 3
};

typedef struct Generator {
    Arena *arena;
    Dice dice;
    const Dialect *dialect;
    Buffer text;
    bool with_computed_jumps;
    uint32_t wildness, largeness, fractions, arrays; // out of 100, different for each program
    uint32_t block, main_blocks, subroutine_blocks;
    uint32_t first_of_section, section_blocks, section;
    char open[MOST_OPEN]; // loop variables, or '*' for DO
    uint32_t open_count;
    bool may_call_functions;
    bool has_pc;    // it uses the screen, memory and MID$=
    bool has_flags; // may read W, an array that is given only a few known values
} Generator;

#define TEXT(...) arena_format(g->arena, __VA_ARGS__)
#define PICK(g, ...)                                                                               \
    pick(g, (const char *const[]){__VA_ARGS__}, COUNT_OF(((const char *const[]){__VA_ARGS__})))

static inline uint32_t any(Generator *g, uint32_t count) {
    return roll(&g->dice, count);
}

static inline bool chance(Generator *g, uint32_t percent) {
    return any(g, 100) < percent;
}

static inline const char *pick(Generator *g, const char *const *choices, size_t count) {
    return choices[any(g, (uint32_t)count)];
}

static inline bool is(const Generator *g, Dialects dialects) {
    return g->dialect->member & dialects;
}

#endif
