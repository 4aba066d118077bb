// The loads and stores that merge.c makes.
#ifndef BASALT_INTERPRETER_VM_ACCESSES_H
#define BASALT_INTERPRETER_VM_ACCESSES_H

#include "runtime/values/array.h"

BASALT_INLINE double load_real(BasaltRuntime *rt, BasaltAt at, const BasaltArray *array,
                               int64_t i) {
    return basalt_real_at(array, basalt_offset1(rt, at, array, i));
}

BASALT_INLINE void store_real(BasaltRuntime *rt, BasaltAt at, BasaltArray *array, int64_t i,
                              double x) {
    basalt_set_real_at(array, basalt_offset1(rt, at, array, i), x);
}

BASALT_INLINE int32_t load_word(BasaltRuntime *rt, BasaltAt at, const BasaltArray *array,
                                int64_t i) {
    return basalt_word_at(array, basalt_offset1(rt, at, array, i));
}

BASALT_INLINE void store_word(BasaltRuntime *rt, BasaltAt at, BasaltArray *array, int64_t i,
                              int32_t x) {
    basalt_set_word_at(array, basalt_offset1(rt, at, array, i), x);
}

BASALT_INLINE int64_t load_whole(BasaltRuntime *rt, BasaltAt at, const BasaltArray *array,
                                 int64_t i) {
    return basalt_whole_at(array, basalt_offset1(rt, at, array, i));
}

BASALT_INLINE void store_whole(BasaltRuntime *rt, BasaltAt at, BasaltArray *array, int64_t i,
                               int64_t x) {
    basalt_set_whole_at(array, basalt_offset1(rt, at, array, i), x);
}

#endif
