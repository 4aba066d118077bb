// Arrays. Every one starts at subscript 0; OPTION BASE 1 is a separate check.
#ifndef BASALT_RUNTIME_ARRAY_H
#define BASALT_RUNTIME_ARRAY_H

#include "text.h"

typedef enum BasaltElement {
    BASALT_ELEMENT_REAL,
    BASALT_ELEMENT_WORD,
    BASALT_ELEMENT_STRING
} BasaltElement;

// All zeroes is an array that does not exist yet.
typedef struct BasaltArray {
    void *elements;
    // Zero unless the array has that rank, so that one comparison checks rank and range.
    uint64_t length;        // rank 1
    uint64_t rows, columns; // rank 2
    uint64_t count;
    BasaltElement element;
    uint32_t rank;
    uint32_t extents[BASALT_MAX_ARRAY_RANK];
    uint32_t next_extents[BASALT_MAX_ARRAY_RANK]; // of the DIM under way
    char name[24];
} BasaltArray;

enum {
    BASALT_CELL_COUNT = 250000, // of the `@` array
    BASALT_DEFAULT_EXTENT = 11  // of an array with no DIM
};

BASALT_RT void basalt_array_release(BasaltArray *array);
// Unless the array exists, gives it subscripts up to 10, or BASALT_CELL_COUNT cells for rank 0.
BASALT_RT void basalt_declare(BasaltRuntime *rt, BasaltAt at, BasaltArray *array, BasaltText name,
                              int64_t element, int64_t rank);
// DIM is one basalt_bound for each dimension, then basalt_dim.
BASALT_RT void basalt_bound(BasaltRuntime *rt, BasaltAt at, BasaltArray *array, int64_t dimension,
                            int64_t bound);
BASALT_RT void basalt_dim(BasaltRuntime *rt, BasaltAt at, BasaltArray *array, int64_t rank);

// For any rank: basalt_require_rank, then basalt_offset for each dimension.
BASALT_RT void basalt_require_rank(BasaltRuntime *rt, BasaltAt at, BasaltArray *array,
                                   int64_t rank);
BASALT_RT BASALT_FAILS void basalt_bad_subscript(BasaltRuntime *rt, BasaltAt at,
                                                 const BasaltArray *array, uint32_t rank,
                                                 uint32_t dimension, int64_t subscript);

BASALT_INLINE int64_t basalt_offset(BasaltRuntime *rt, BasaltAt at, const BasaltArray *array,
                                    int64_t dimension, int64_t outer, int64_t subscript) {
    if ((uint64_t)subscript >= array->extents[dimension])
        basalt_bad_subscript(rt, at, array, array->rank, (uint32_t)dimension, subscript);
    return outer * array->extents[dimension] + subscript;
}

BASALT_INLINE int64_t basalt_offset1(BasaltRuntime *rt, BasaltAt at, const BasaltArray *array,
                                     int64_t i) {
    if ((uint64_t)i >= array->length)
        basalt_bad_subscript(rt, at, array, 1, 0, i);
    return i;
}

BASALT_INLINE int64_t basalt_offset2(BasaltRuntime *rt, BasaltAt at, const BasaltArray *array,
                                     int64_t i, int64_t j) {
    const uint64_t rows = array->rows, columns = array->columns;
    if ((uint64_t)i >= rows)
        basalt_bad_subscript(rt, at, array, 2, 0, i);
    if ((uint64_t)j >= columns)
        basalt_bad_subscript(rt, at, array, 2, 1, j);
    return i * (int64_t)columns + j;
}

BASALT_INLINE void basalt_require_base(BasaltRuntime *rt, BasaltAt at, int64_t subscript) {
    if (subscript < 1)
        basalt_fail(rt, at, "subscript %.0f is out of range (below OPTION BASE 1)",
                    (double)subscript);
}

BASALT_INLINE double basalt_real_at(const BasaltArray *array, int64_t offset) {
    return ((const double *)array->elements)[offset];
}

BASALT_INLINE void basalt_set_real_at(BasaltArray *array, int64_t offset, double x) {
    ((double *)array->elements)[offset] = x;
}

BASALT_INLINE double basalt_real_at2(const BasaltArray *array, int64_t i, int64_t j) {
    return basalt_real_at(array, i * (int64_t)array->columns + j);
}

BASALT_INLINE void basalt_set_real_at2(BasaltArray *array, int64_t i, int64_t j, double x) {
    basalt_set_real_at(array, i * (int64_t)array->columns + j, x);
}

// `columns` is 0 for rank 1.
BASALT_INLINE int64_t basalt_has_shape(const BasaltArray *array, int64_t rows, int64_t columns) {
    return columns ? array->rows == (uint64_t)rows && array->columns == (uint64_t)columns
                   : array->length == (uint64_t)rows;
}

BASALT_INLINE int32_t basalt_word_at(const BasaltArray *array, int64_t offset) {
    return ((const int32_t *)array->elements)[offset];
}

BASALT_INLINE void basalt_set_word_at(BasaltArray *array, int64_t offset, int32_t x) {
    ((int32_t *)array->elements)[offset] = x;
}

BASALT_INLINE BasaltText basalt_text_at(const BasaltArray *array, int64_t offset) {
    return ((const BasaltString *)array->elements)[offset].text;
}

BASALT_INLINE void basalt_set_text_at(BasaltRuntime *rt, BasaltAt at, BasaltArray *array,
                                      int64_t offset, BasaltText text) {
    basalt_assign(rt, at, (BasaltString *)array->elements + offset, text);
}

BASALT_INLINE void basalt_append_at(BasaltRuntime *rt, BasaltAt at, BasaltArray *array,
                                    int64_t offset, BasaltText text) {
    basalt_append(rt, at, (BasaltString *)array->elements + offset, text);
}

BASALT_INLINE double basalt_get1(BasaltRuntime *rt, BasaltAt at, const BasaltArray *array,
                                 int64_t i) {
    const double *elements = array->elements;
    return elements[basalt_offset1(rt, at, array, i)];
}

BASALT_INLINE double basalt_get2(BasaltRuntime *rt, BasaltAt at, const BasaltArray *array,
                                 int64_t i, int64_t j) {
    const double *elements = array->elements;
    return elements[basalt_offset2(rt, at, array, i, j)];
}

BASALT_INLINE void basalt_set1(BasaltRuntime *rt, BasaltAt at, BasaltArray *array, int64_t i,
                               double x) {
    basalt_set_real_at(array, basalt_offset1(rt, at, array, i), x);
}

BASALT_INLINE void basalt_set2(BasaltRuntime *rt, BasaltAt at, BasaltArray *array, int64_t i,
                               int64_t j, double x) {
    basalt_set_real_at(array, basalt_offset2(rt, at, array, i, j), x);
}

// Reading `@` out of range gives 0; writing there is an error.
BASALT_INLINE double basalt_real_cell(const BasaltArray *cells, int64_t i) {
    return BASALT_LIKELY((uint64_t)i < BASALT_CELL_COUNT) ? basalt_real_at(cells, i) : 0;
}

BASALT_INLINE bool basalt_try_cell(int32_t *result, const BasaltArray *cells, int32_t i) {
    const int32_t *elements = cells->elements;
    if (BASALT_RARELY((uint32_t)i >= BASALT_CELL_COUNT))
        return false;
    *result = elements[(uint32_t)i];
    return true;
}

BASALT_INLINE int32_t basalt_word_cell(const BasaltArray *cells, int32_t i) {
    int32_t value = 0;
    basalt_try_cell(&value, cells, i);
    return value;
}

BASALT_INLINE void basalt_set_word_cell(BasaltRuntime *rt, BasaltAt at, BasaltArray *cells,
                                        int32_t i, int32_t x) {
    int32_t *elements = cells->elements;
    if ((uint32_t)i >= BASALT_CELL_COUNT)
        basalt_bad_subscript(rt, at, cells, 1, 0, i);
    elements[(uint32_t)i] = x;
}

#endif
