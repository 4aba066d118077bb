// Arrays that have lower bounds, that are static or dynamic, and that procedures are given.
#ifndef BASALT_RUNTIME_VALUES_LIFETIMES_H
#define BASALT_RUNTIME_VALUES_LIFETIMES_H

#include "runtime/values/array.h"

// After its DIM. It fills an array of fixed strings with zeroes.
BASALT_RT void basalt_seal(BasaltRuntime *rt, BasaltAt at, BasaltArray *array, int64_t width,
                           int64_t is_static);
// ERASE, or else the first half of REDIM.
BASALT_RT void basalt_wipe(BasaltRuntime *rt, BasaltAt at, BasaltArray *array, int64_t is_renewed);
// Moves the contents to a stack, and from there in place of what an array has.
BASALT_RT void basalt_stash(BasaltRuntime *rt, BasaltAt at, BasaltArray *array);
BASALT_RT void basalt_unstash(BasaltRuntime *rt, BasaltArray *array);
// The slow way of the two below. `dimension` counts from 1, and 0 has the bounds 0 and -1.
BASALT_RT void basalt_require_dimension(BasaltRuntime *rt, BasaltAt at, const BasaltArray *array,
                                        int64_t dimension);

BASALT_INLINE int64_t basalt_lowest(BasaltRuntime *rt, BasaltAt at, const BasaltArray *array,
                                    int64_t dimension) {
    if (BASALT_LIKELY((uint64_t)dimension - 1 < array->rank))
        return array->lowest[dimension - 1];
    basalt_require_dimension(rt, at, array, dimension);
    return 0;
}

BASALT_INLINE int64_t basalt_highest(BasaltRuntime *rt, BasaltAt at, const BasaltArray *array,
                                     int64_t dimension) {
    const int64_t lowest = basalt_lowest(rt, at, array, dimension);
    return lowest - 1 + (dimension ? array->extents[dimension - 1] : 0);
}

BASALT_INLINE void basalt_set_lowest(BasaltRuntime *rt, BasaltArray *array, int64_t dimension,
                                     int64_t lowest) {
    (void)rt;
    array->lowest[dimension] = (int32_t)lowest;
}

BASALT_INLINE int64_t basalt_rank(const BasaltArray *array) {
    return array->rank;
}

#endif
