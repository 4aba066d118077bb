#include "ir/comparison.h"

#include "support/arena.h"

// With NaN, "not less" is not "at least", so the orderings have a form of their own for it.
static const Comparison comparisons[] = {
    {OPERATOR_EQUAL, TYPE_REAL, OP_EQUAL, OP_IF_EQUAL, OP_IF_UNEQUAL},
    {OPERATOR_UNEQUAL, TYPE_REAL, OP_UNEQUAL, OP_IF_UNEQUAL, OP_IF_EQUAL},
    {OPERATOR_LESS, TYPE_REAL, OP_LESS, OP_IF_LESS, OP_UNLESS_LESS},
    {OPERATOR_AT_MOST, TYPE_REAL, OP_AT_MOST, OP_IF_AT_MOST, OP_UNLESS_AT_MOST},
    {OPERATOR_EQUAL, TYPE_INT, OP_INT_EQUAL, OP_IF_INT_EQUAL, OP_IF_INT_UNEQUAL},
    {OPERATOR_UNEQUAL, TYPE_INT, OP_INT_UNEQUAL, OP_IF_INT_UNEQUAL, OP_IF_INT_EQUAL},
    {OPERATOR_LESS, TYPE_INT, OP_INT_LESS, OP_IF_INT_LESS, OP_UNLESS_INT_LESS},
    {OPERATOR_AT_MOST, TYPE_INT, OP_INT_AT_MOST, OP_IF_INT_AT_MOST, OP_UNLESS_INT_AT_MOST},
};

const Comparison *comparison_of(Operator relation, Type type) {
    const Comparison *row = comparisons;
    while (row + 1 < comparisons + COUNT_OF(comparisons) &&
           (row->relation != relation || row->type != type))
        row++;
    return row;
}

const Comparison *comparison_in(Op branch) {
    const Comparison *found = NULL;
    for (const Comparison *row = comparisons; row < comparisons + COUNT_OF(comparisons); row++)
        if (row->when == branch || (row->unless == branch && !found))
            found = row;
    return found;
}

Op opposite_branch(Op branch) {
    const Comparison *row = comparison_in(branch);
    return row->when == branch ? row->unless : row->when;
}
