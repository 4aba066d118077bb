// Arrays. Every one starts at subscript 0; OPTION BASE 1 is a separate check.
//
// An array that is expected to hold whole numbers starts out packed, with an int32_t for each, or
// an int64_t if it is wide. The first value that does not fit unpacks it, in place, to the doubles
// or singles that it has room for.
#ifndef BASALT_RUNTIME_VALUES_ARRAY_H
#define BASALT_RUNTIME_VALUES_ARRAY_H

#include "runtime/values/text.h"
#include "runtime/values/whole.h"

typedef enum BasaltElement {
    BASALT_ELEMENT_REAL,
    BASALT_ELEMENT_WORD,
    BASALT_ELEMENT_STRING,
    BASALT_ELEMENT_NUMBER, // a REAL that may be packed
    BASALT_ELEMENT_SINGLE,
    BASALT_ELEMENT_WIDE_NUMBER,
    BASALT_ELEMENT_SMALL_NUMBER // a SINGLE that may be packed
} BasaltElement;

BASALT_INLINE bool basalt_may_pack(BasaltElement element) {
    return element == BASALT_ELEMENT_NUMBER || element == BASALT_ELEMENT_WIDE_NUMBER ||
           element == BASALT_ELEMENT_SMALL_NUMBER;
}

BASALT_INLINE bool basalt_is_single_element(BasaltElement element) {
    return element == BASALT_ELEMENT_SINGLE || element == BASALT_ELEMENT_SMALL_NUMBER;
}

// A moderate single is below 2^40, so that no product of three can overflow.
#define BASALT_MODERATE_LIMIT 0x1p40F

typedef enum BasaltModeration {
    BASALT_ALL_MODERATE,
    BASALT_MAYBE_MODERATE,
    BASALT_NOT_MODERATE
} BasaltModeration;

// All zeroes is an array that does not exist yet.
typedef struct BasaltArray {
    void *elements;
    uint8_t *exact_bytes; // see layout.h; NULL until it needs them
    // Zero unless the array has that rank, so that one comparison checks rank and range.
    uint64_t length;        // rank 1
    uint64_t rows, columns; // rank 2
    uint64_t count;
    BasaltElement element;
    uint32_t rank;
    BasaltModeration moderation; // of an array of singles
    uint8_t surveys;             // of that; they read every element, so they are few
    uint16_t width;              // in bytes, of an element that is a long or a fixed string; else 0
    bool is_static;              // so ERASE only clears it
    bool has_had_dim;
    bool is_packed;
    bool was_unpacked; // so it is not packed again: unpacking reads every element
    uint32_t extents[BASALT_MAX_ARRAY_RANK];
    uint32_t next_extents[BASALT_MAX_ARRAY_RANK]; // of the DIM under way
    int32_t lowest[BASALT_MAX_ARRAY_RANK];        // the subscript that the program has for our 0
    char name[24];
} BasaltArray;

enum {
    BASALT_CELL_COUNT = 250000, // of the `@` array
    BASALT_DEFAULT_EXTENT = 11  // of an array with no DIM
};

BASALT_RT void basalt_array_release(BasaltRuntime *rt, BasaltArray *array);
// The slow way of basalt_is_moderate.
BASALT_RT void basalt_survey_singles(BasaltArray *array);
BASALT_RT size_t basalt_array_bytes(const BasaltArray *array);
BASALT_RT void basalt_unpack(BasaltArray *array);
// Unless the array exists, gives it subscripts up to 10, BASALT_CELL_COUNT cells for rank 0, or
// nothing for -1.
BASALT_RT void basalt_declare(BasaltRuntime *rt, BasaltAt at, BasaltArray *array, BasaltText name,
                              int64_t element, int64_t rank);
// DIM is one basalt_bound for each dimension, then basalt_dim.
BASALT_RT void basalt_bound(BasaltRuntime *rt, BasaltAt at, BasaltArray *array, int64_t dimension,
                            int64_t bound);
BASALT_RT void basalt_dim(BasaltRuntime *rt, BasaltAt at, BasaltArray *array, int64_t rank);

// Fails if the array has had a DIM or has been given a value.
BASALT_RT void basalt_require_new(BasaltRuntime *rt, BasaltAt at, const BasaltArray *array);

BASALT_RT void basalt_require_old(BasaltRuntime *rt, BasaltAt at, const BasaltArray *array);
// Gives an array with no DIM its default shape, and fails if it has another rank.
BASALT_RT void basalt_settle_rank(BasaltRuntime *rt, BasaltAt at, BasaltArray *array, int64_t rank);
BASALT_RT BASALT_FAILS void basalt_below_base(BasaltRuntime *rt, BasaltAt at, int64_t subscript);
BASALT_RT BASALT_FAILS void basalt_bad_subscript(BasaltRuntime *rt, BasaltAt at,
                                                 const BasaltArray *array, uint32_t rank,
                                                 uint32_t dimension, int64_t subscript);

// For any rank: this, and then basalt_offset for each dimension.
BASALT_INLINE void basalt_require_rank(BasaltRuntime *rt, BasaltAt at, BasaltArray *array,
                                       int64_t rank) {
    if (BASALT_RARELY(array->rank != rank))
        basalt_settle_rank(rt, at, array, rank);
}

BASALT_INLINE int64_t basalt_offset(BasaltRuntime *rt, BasaltAt at, const BasaltArray *array,
                                    int64_t dimension, int64_t outer, int64_t subscript) {
    if ((uint64_t)subscript >= array->extents[dimension])
        basalt_bad_subscript(rt, at, array, array->rank, (uint32_t)dimension, subscript);
    return outer * array->extents[dimension] + subscript;
}

BASALT_INLINE int64_t basalt_sized_offset(BasaltRuntime *rt, BasaltAt at, const BasaltArray *array,
                                          int64_t i, uint64_t length) {
    if ((uint64_t)i >= length)
        basalt_bad_subscript(rt, at, array, 1, 0, i);
    return i;
}

BASALT_INLINE int64_t basalt_offset1(BasaltRuntime *rt, BasaltAt at, const BasaltArray *array,
                                     int64_t i) {
    return basalt_sized_offset(rt, at, array, i, array->length);
}

// For rank 1 or 2. It is 0 if the array has another.
BASALT_INLINE int64_t basalt_extent(const BasaltArray *array, int64_t rank, int64_t dimension) {
    return (int64_t)(rank == 1 ? array->length : dimension == 0 ? array->rows : array->columns);
}

BASALT_INLINE bool basalt_try_below(int64_t *result, int64_t subscript, int64_t extent) {
    if (BASALT_RARELY((uint64_t)subscript >= (uint64_t)extent))
        return false;
    *result = subscript;
    return true;
}

BASALT_INLINE int64_t basalt_flat_offset(int64_t i, int64_t j, int64_t columns) {
    return i * columns + j;
}

// With `columns` a constant, a C compiler can tell which elements are neighbours.
BASALT_INLINE int64_t basalt_shaped_offset(BasaltRuntime *rt, BasaltAt at, const BasaltArray *array,
                                           int64_t i, int64_t j, int64_t columns) {
    if ((uint64_t)i >= array->rows)
        basalt_bad_subscript(rt, at, array, 2, 0, i);
    if ((uint64_t)j >= (uint64_t)columns)
        basalt_bad_subscript(rt, at, array, 2, 1, j);
    return basalt_flat_offset(i, j, columns);
}

BASALT_INLINE int64_t basalt_offset2(BasaltRuntime *rt, BasaltAt at, const BasaltArray *array,
                                     int64_t i, int64_t j) {
    return basalt_shaped_offset(rt, at, array, i, j, basalt_extent(array, 2, 1));
}

BASALT_INLINE int64_t basalt_has_element1(const BasaltArray *array, int64_t i) {
    return (uint64_t)i < array->length;
}

BASALT_INLINE int64_t basalt_has_element2(const BasaltArray *array, int64_t i, int64_t j) {
    return (uint64_t)i < array->rows && (uint64_t)j < array->columns;
}

BASALT_INLINE void basalt_require_base(BasaltRuntime *rt, BasaltAt at, int64_t subscript) {
    if (subscript < 1)
        basalt_below_base(rt, at, subscript);
}

BASALT_INLINE double basalt_real_at(const BasaltArray *array, int64_t offset) {
    return ((const double *)array->elements)[offset];
}

BASALT_INLINE void basalt_set_real_at(BasaltArray *array, int64_t offset, double x) {
    ((double *)array->elements)[offset] = x;
}

BASALT_INLINE float basalt_single_at(const BasaltArray *array, int64_t offset) {
    return ((const float *)array->elements)[offset];
}

// By its bits, which leaves the floating-point units to the arithmetic.
BASALT_INLINE bool basalt_is_below(float x, float limit) {
    const union {
        float number;
        uint32_t bits;
    } a = {x}, b = {limit};
    return (uint32_t)(a.bits << 1) < b.bits << 1;
}

BASALT_INLINE void basalt_set_single_at(BasaltArray *array, int64_t offset, float x) {
    ((float *)array->elements)[offset] = x;
    if (BASALT_RARELY(!basalt_is_below(x, BASALT_MODERATE_LIMIT)))
        array->moderation = BASALT_NOT_MODERATE;
}

// For before stores that do not go through that.
BASALT_INLINE void basalt_doubt_moderation(BasaltArray *array) {
    if (array->moderation == BASALT_ALL_MODERATE)
        array->moderation = BASALT_MAYBE_MODERATE;
}

BASALT_INLINE int64_t basalt_is_moderate(BasaltArray *array) {
    if (BASALT_RARELY(array->moderation == BASALT_MAYBE_MODERATE))
        basalt_survey_singles(array);
    return array->moderation == BASALT_ALL_MODERATE;
}

// It reads the member that a subscript is checked against, so that a C compiler learns its value.
// Above rank 2, an extent of 0 stands for any.
BASALT_INLINE int64_t basalt_has_extent(const BasaltArray *array, int64_t rank, int64_t dimension,
                                        int64_t extent) {
    if (rank > 2)
        return array->rank == rank && (!extent || array->extents[dimension] == extent);
    return basalt_extent(array, rank, dimension) == extent;
}

BASALT_INLINE int32_t basalt_word_at(const BasaltArray *array, int64_t offset) {
    return ((const int32_t *)array->elements)[offset];
}

BASALT_INLINE void basalt_set_word_at(BasaltArray *array, int64_t offset, int32_t x) {
    ((int32_t *)array->elements)[offset] = x;
}

BASALT_INLINE int64_t basalt_whole_at(const BasaltArray *array, int64_t offset) {
    return ((const int64_t *)array->elements)[offset];
}

BASALT_INLINE void basalt_set_whole_at(BasaltArray *array, int64_t offset, int64_t x) {
    ((int64_t *)array->elements)[offset] = x;
}

BASALT_INLINE int64_t basalt_is_packed(const BasaltArray *array) {
    return array->is_packed;
}

BASALT_INLINE double basalt_number_at(const BasaltArray *array, int64_t offset) {
    if (!array->is_packed)
        return basalt_real_at(array, offset);
    return (double)(array->element == BASALT_ELEMENT_WIDE_NUMBER ? basalt_whole_at(array, offset)
                                                                 : basalt_word_at(array, offset));
}

// Out of line, because general code has many of these and they would slow a C compiler down.
BASALT_RT void basalt_set_packed_at(BasaltArray *array, int64_t offset, double x);

BASALT_INLINE void basalt_set_number_at(BasaltArray *array, int64_t offset, double x) {
    if (array->is_packed)
        basalt_set_packed_at(array, offset, x);
    else
        basalt_set_real_at(array, offset, x);
}

BASALT_INLINE float basalt_small_number_at(const BasaltArray *array, int64_t offset) {
    return array->is_packed ? (float)basalt_word_at(array, offset)
                            : basalt_single_at(array, offset);
}

BASALT_INLINE void basalt_set_small_number_at(BasaltArray *array, int64_t offset, float x) {
    if (array->is_packed)
        basalt_set_packed_at(array, offset, (double)x);
    else
        basalt_set_single_at(array, offset, x);
}

BASALT_INLINE bool basalt_try_pack(int32_t *result, int64_t x) {
    if (BASALT_RARELY((int32_t)x != x))
        return false;
    *result = (int32_t)x;
    return true;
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
    basalt_join(rt, at, (BasaltString *)array->elements + offset, text, false);
}

BASALT_INLINE void basalt_exchange_at(BasaltArray *array, int64_t offset, BasaltString *string) {
    basalt_exchange((BasaltString *)array->elements + offset, string);
}

BASALT_INLINE void basalt_swap_at(BasaltArray *array, int64_t offset, int64_t other) {
    basalt_exchange_at(array, offset, (BasaltString *)array->elements + other);
}

// These read ahead of the subscript check, so any subscripts give some value. `j` is 0 for rank 1.
BASALT_INLINE uint64_t basalt_peek_offset(const BasaltArray *array, int64_t i, int64_t j) {
    return (uint64_t)i * (array->rank == 2 ? array->columns : 1) + (uint64_t)j;
}

BASALT_INLINE double basalt_peek_real(const BasaltArray *array, int64_t i, int64_t j) {
    const uint64_t offset = basalt_peek_offset(array, i, j);
    return offset < array->count ? basalt_real_at(array, (int64_t)offset) : 0;
}

BASALT_INLINE int32_t basalt_peek_word(const BasaltArray *array, int64_t i, int64_t j) {
    const uint64_t offset = basalt_peek_offset(array, i, j);
    return offset < array->count ? basalt_word_at(array, (int64_t)offset) : 0;
}

BASALT_INLINE int64_t basalt_peek_whole(const BasaltArray *array, int64_t i, int64_t j) {
    const uint64_t offset = basalt_peek_offset(array, i, j);
    return offset < array->count ? basalt_whole_at(array, (int64_t)offset) : 0;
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
