// The operations that compare two numbers, as values and as branches.
#ifndef BASALT_IR_COMPARISON_H
#define BASALT_IR_COMPARISON_H

#include "frontend/language/dialect.h"

typedef struct Comparison {
    Operator relation; // LESS, AT_MOST, EQUAL or UNEQUAL
    Type type;
    Op value;        // gives 1 or 0
    Op when, unless; // jumps if the relation holds, or if it does not
} Comparison;

const Comparison *comparison_of(Operator relation, Type type);
// The row in which `branch` is `when` if there is one, else `unless`. NULL for any other operation.
const Comparison *comparison_in(Op branch);
// The branch that jumps exactly when this one does not.
Op opposite_branch(Op branch);

#endif
