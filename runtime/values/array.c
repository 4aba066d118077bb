#include "runtime/values/array.h"

#include "runtime/core/report.h"

#include <stdio.h>

static size_t size_of_elements(BasaltElement element, uint64_t count) {
    static const size_t sizes[] = {sizeof(double), sizeof(int32_t), sizeof(BasaltString),
                                   sizeof(double), sizeof(float),   sizeof(double),
                                   sizeof(float)};
    return (size_t)count * sizes[element];
}

size_t basalt_array_bytes(const BasaltArray *array) {
    return size_of_elements(array->element, array->count);
}

void basalt_array_release(BasaltRuntime *rt, BasaltArray *array) {
    if (array->elements && array->element == BASALT_ELEMENT_STRING)
        for (uint64_t i = 0; i < array->count; i++)
            basalt_string_release(rt, (BasaltString *)array->elements + i);
    basalt_deallocate(rt, array->elements, basalt_array_bytes(array));
    basalt_deallocate(rt, array->exact_bytes, array->exact_bytes ? basalt_array_bytes(array) : 0);
    array->elements = array->exact_bytes = NULL;
    array->length = array->rows = array->columns = array->count = 0;
    array->rank = 0;
    array->is_packed = array->has_had_dim = array->is_static = false;
    array->width = 0;
    memset(array->lowest, 0, sizeof array->lowest);
    array->moderation = BASALT_ALL_MODERATE;
    array->surveys = 0;
}

void basalt_survey_singles(BasaltArray *array) {
    enum { MOST_SURVEYS = 64 };
    bool is_moderate = ++array->surveys <= MOST_SURVEYS;
    for (uint64_t i = 0; is_moderate && !array->is_packed && i < array->count; i++)
        is_moderate = basalt_is_below(basalt_single_at(array, (int64_t)i), BASALT_MODERATE_LIMIT);
    array->moderation = is_moderate ? BASALT_ALL_MODERATE : BASALT_NOT_MODERATE;
}

static void unpack_to_singles(const BasaltArray *array) {
    char *const bytes = array->elements;
    for (size_t i = 0; i < array->count; i++) {
        int32_t word = 0;
        memcpy(&word, bytes + i * sizeof word, sizeof word);
        const float single = (float)word;
        if (word != 0)
            memcpy(bytes + i * sizeof single, &single, sizeof single);
    }
}

// From the end, so that each word is read before a double covers it.
static void unpack_to_doubles(const BasaltArray *array) {
    char *const bytes = array->elements;
    for (size_t i = (size_t)array->count; i-- > 0;) {
        int32_t word = 0;
        int64_t covered = 0;
        memcpy(&word, bytes + i * sizeof word, sizeof word);
        memcpy(&covered, bytes + i * sizeof covered, sizeof covered);
        const double real = (double)(array->element == BASALT_ELEMENT_WIDE_NUMBER ? covered : word);
        if (real != 0 || covered != 0)
            memcpy(bytes + i * sizeof real, &real, sizeof real);
    }
}

// Neither way writes a zero over a zero, which would commit the memory of a large sparse array.
void basalt_unpack(BasaltArray *array) {
    if (!array->is_packed)
        return;
    if (array->element == BASALT_ELEMENT_SMALL_NUMBER)
        unpack_to_singles(array);
    else
        unpack_to_doubles(array);
    array->is_packed = false;
    array->was_unpacked = true;
}

void basalt_set_packed_at(BasaltArray *array, int64_t offset, double x) {
    int64_t whole = 0;
    if (array->element == BASALT_ELEMENT_WIDE_NUMBER && basalt_try_whole(&whole, x)) {
        basalt_set_whole_at(array, offset, whole);
    } else if (x >= INT32_MIN && x <= INT32_MAX && (int32_t)x == x) {
        basalt_set_word_at(array, offset, (int32_t)x);
    } else {
        basalt_unpack(array);
        if (array->element == BASALT_ELEMENT_SMALL_NUMBER)
            basalt_set_single_at(array, offset, (float)x);
        else
            basalt_set_real_at(array, offset, x);
    }
}

static BASALT_FAILS void fail_too_large(BasaltRuntime *rt, BasaltAt at, const BasaltArray *array) {
    basalt_fail(rt, at, BASALT_FAULT_MEMORY, "array %s is too large (the limit is %d elements)",
                array->name, BASALT_MAX_ARRAY_ELEMENTS);
}

void basalt_bound(BasaltRuntime *rt, BasaltAt at, BasaltArray *array, int64_t dimension,
                  int64_t bound) {
    if (bound < 0 && rt->image->rules.needs_dim)
        basalt_fail(rt, at, BASALT_FAULT_SUBSCRIPT, "an upper bound of %s is below its lower one",
                    array->name);
    if (bound < 0)
        basalt_fail(rt, at, BASALT_FAULT_ILLEGAL_CALL, "negative bound in the DIM of %s",
                    array->name);
    if (bound >= BASALT_MAX_ARRAY_ELEMENTS)
        fail_too_large(rt, at, array);
    array->next_extents[dimension] = (uint32_t)bound + 1;
}

void basalt_dim(BasaltRuntime *rt, BasaltAt at, BasaltArray *array, int64_t rank) {
    uint64_t count = 1;
    for (int64_t i = 0; i < rank; i++) {
        count *= array->next_extents[i];
        if (count > BASALT_MAX_ARRAY_ELEMENTS)
            fail_too_large(rt, at, array);
    }
    void *elements = basalt_allocate(rt, at, size_of_elements(array->element, count));
    basalt_array_release(rt, array);
    memcpy(array->extents, array->next_extents, sizeof array->extents);
    array->elements = elements;
    array->has_had_dim = true;
    array->is_packed = basalt_may_pack(array->element) && !array->was_unpacked;
    array->count = count;
    array->rank = (uint32_t)rank;
    array->length = rank == 1 ? count : 0;
    array->rows = rank == 2 ? array->extents[0] : 0;
    array->columns = rank == 2 ? array->extents[1] : 0;
}

static void dim_evenly(BasaltRuntime *rt, BasaltAt at, BasaltArray *array, int64_t rank,
                       uint32_t extent) {
    for (int64_t i = 0; i < rank; i++)
        array->next_extents[i] = extent;
    basalt_dim(rt, at, array, rank);
    array->has_had_dim = false;
}

static bool is_array_in_use(const BasaltArray *array) {
    bool is_used = array->has_had_dim;
    for (size_t i = 0; !is_used && i < basalt_array_bytes(array); i++)
        is_used = ((const char *)array->elements)[i] != 0;
    return is_used;
}

void basalt_require_new(BasaltRuntime *rt, BasaltAt at, const BasaltArray *array) {
    if (is_array_in_use(array))
        basalt_fail(rt, at, BASALT_FAULT_DUPLICATE, "array %s exists already", array->name);
}

void basalt_require_old(BasaltRuntime *rt, BasaltAt at, const BasaltArray *array) {
    if (!is_array_in_use(array))
        basalt_fail(rt, at, BASALT_FAULT_ILLEGAL_CALL, "array %s does not exist", array->name);
}

void basalt_declare(BasaltRuntime *rt, BasaltAt at, BasaltArray *array, BasaltText name,
                    int64_t element, int64_t rank) {
    // At a prompt the array may come from a program that expected otherwise of it.
    if (array->element != (BasaltElement)element)
        basalt_unpack(array);
    array->element = (BasaltElement)element;
    if (array->elements)
        return;
    snprintf(array->name, sizeof array->name, "%.*s", (int)name.length, name.bytes);
    // A higher rank waits for basalt_require_rank: its default may be huge, and a DIM may come.
    if (rank == 0)
        dim_evenly(rt, at, array, 1, BASALT_CELL_COUNT);
    else if (rank > 0 && rank <= 2)
        dim_evenly(rt, at, array, rank, BASALT_DEFAULT_EXTENT);
}

void basalt_settle_rank(BasaltRuntime *rt, BasaltAt at, BasaltArray *array, int64_t rank) {
    if (!array->elements && !rt->image->rules.needs_dim)
        dim_evenly(rt, at, array, rank, BASALT_DEFAULT_EXTENT);
    if (array->rank != rank)
        basalt_bad_subscript(rt, at, array, (uint32_t)rank, 0, 0);
}

void basalt_bad_subscript(BasaltRuntime *rt, BasaltAt at, const BasaltArray *array, uint32_t rank,
                          uint32_t dimension, int64_t subscript) {
    if (!array->elements && rt->image->rules.needs_dim)
        basalt_fail(rt, at, BASALT_FAULT_SUBSCRIPT, "array %s has had no DIM", array->name);
    if (array->rank != rank)
        basalt_fail(rt, at, BASALT_FAULT_SUBSCRIPT, "wrong number of subscripts for %s",
                    array->name);
    if (rt->image->rules.needs_dim)
        basalt_fail(rt, at, BASALT_FAULT_SUBSCRIPT, "subscript %.0f of %s is not from %ld to %ld",
                    (double)subscript + array->lowest[dimension], array->name,
                    (long)array->lowest[dimension],
                    (long)array->lowest[dimension] + (long)(array->extents[dimension] - 1));
    basalt_fail(rt, at, subscript < 0 ? BASALT_FAULT_ILLEGAL_CALL : BASALT_FAULT_SUBSCRIPT,
                "subscript %s of %s is out of range (the highest is %lu)",
                basalt_show_whole(&(BasaltShown){""}, subscript), array->name,
                (unsigned long)array->extents[dimension] - 1);
}

void basalt_below_base(BasaltRuntime *rt, BasaltAt at, int64_t subscript) {
    basalt_fail(rt, at, subscript < 0 ? BASALT_FAULT_ILLEGAL_CALL : BASALT_FAULT_SUBSCRIPT,
                "subscript %s is out of range (below OPTION BASE 1)",
                basalt_show_whole(&(BasaltShown){""}, subscript));
}
