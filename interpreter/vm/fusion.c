#include "interpreter/vm/fusion.h"

enum { LONGEST_FUSION = 4 };

typedef struct Fusion {
    uint32_t length;
    Op ops[LONGEST_FUSION];
    Link links[LONGEST_FUSION];
} Fusion;

// clang-format off
static const Fusion fusions[] = {
#define FUSE2(a, i, b) {2, {OP_##a, OP_##b}, {LINK_ANY, LINK_##i}},
#define FUSE3(a, i, b, j, c) {3, {OP_##a, OP_##b, OP_##c}, {LINK_ANY, LINK_##i, LINK_##j}},
#define FUSE4(a, i, b, j, c, k, d) {4, {OP_##a, OP_##b, OP_##c, OP_##d}, {LINK_ANY, LINK_##i, LINK_##j, LINK_##k}},
#include "interpreter/vm/fusions.def"
};
// clang-format on

static bool fits(const Fusion *fusion, const Step *steps, const Op *ops) {
    for (uint32_t i = 1; i < fusion->length; i++) {
        const Link link = fusion->links[i];
        const uint32_t operand = link == LINK_A   ? steps[i].a
                                 : link == LINK_B ? steps[i].b
                                                  : steps[i].c;
        if (ops[i] != fusion->ops[i] || (link != LINK_ANY && operand != steps[i - 1].result))
            return false;
    }
    return true;
}

// The rows that start with each operation, in their order.
static const Indexes *sort_rows(Arena *arena) {
    Indexes *rows = NEW_ARRAY(arena, Indexes, OP_COUNT);
    for (uint32_t row = 0; row < COUNT_OF(fusions); row++)
        PUSH(arena, rows[fusions[row].ops[0]], row);
    return rows;
}

// From the end, so that each step can take the row that leaves the fewest dispatches after it.
const uint32_t *choose_fusions(Arena *arena, const Step *steps, const Op *ops, uint32_t count) {
    uint32_t *handlers = NEW_ARRAY(arena, uint32_t, count),
             *dispatches = NEW_ARRAY(arena, uint32_t, (size_t)count + 1);
    const Indexes *rows = sort_rows(arena);
    for (uint32_t i = count; i-- > 0;) {
        handlers[i] = ops[i];
        uint32_t length = 1;
        for (uint32_t k = 0; k < rows[ops[i]].count; k++) {
            const uint32_t row = rows[ops[i]].items[k];
            const Fusion *fusion = &fusions[row];
            if (fusion->length > count - i || !fits(fusion, &steps[i], &ops[i]))
                continue;
            const uint32_t left = dispatches[i + fusion->length];
            if (left < dispatches[i + length] ||
                (left == dispatches[i + length] && fusion->length > length)) {
                handlers[i] = OP_COUNT + row;
                length = fusion->length;
            }
        }
        dispatches[i] = dispatches[i + length] + 1;
    }
    return handlers;
}
