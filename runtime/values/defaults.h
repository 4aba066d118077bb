// What DEFINT and its kin, and OPTION BASE, have left in force.
#ifndef BASALT_RUNTIME_VALUES_DEFAULTS_H
#define BASALT_RUNTIME_VALUES_DEFAULTS_H

#include "runtime/core/context.h"

// Two bits for each letter, from A up: the place of its mark in BASALT_TYPE_MARKS.
typedef int64_t BasaltLetterTypes;

#define BASALT_TYPE_MARKS "!%#$"

typedef struct BasaltDefaults {
    BasaltLetterTypes letter_types;
    int64_t base;
} BasaltDefaults;

BASALT_RT BasaltDefaults *basalt_defaults(BasaltRuntime *rt);
BASALT_RT BasaltLetterTypes basalt_letter_types(BasaltRuntime *rt);
BASALT_RT void basalt_set_letter_types(BasaltRuntime *rt, BasaltLetterTypes types);
BASALT_RT void basalt_set_base(BasaltRuntime *rt, int64_t base);

// `letter` is a capital.
BASALT_INLINE char basalt_mark_of_letter(BasaltLetterTypes types, int letter) {
    return BASALT_TYPE_MARKS[types >> 2 * (letter - 'A') & 3];
}

#endif
