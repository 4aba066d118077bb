#include "runtime/values/lifetimes.h"

#include "runtime/values/bytes.h"

#include <string.h>

typedef struct BasaltStash {
    BasaltArray *arrays;
    size_t count, capacity;
} BasaltStash;

static void clear_strings(BasaltRuntime *rt, BasaltAt at, const BasaltArray *array) {
    for (uint64_t i = 0; i < array->count; i++) {
        BasaltString *string = (BasaltString *)array->elements + i;
        basalt_assign(rt, at, string, BASALT_TEXT(""));
        basalt_fill_up(rt, at, string, array->width, '\0');
    }
}

void basalt_seal(BasaltRuntime *rt, BasaltAt at, BasaltArray *array, int64_t width,
                 int64_t is_static) {
    array->width = (uint16_t)width;
    array->is_static = is_static;
    if (width > 0 && array->element == BASALT_ELEMENT_STRING)
        clear_strings(rt, at, array);
}

void basalt_wipe(BasaltRuntime *rt, BasaltAt at, BasaltArray *array, int64_t is_renewed) {
    if (!array->is_static)
        basalt_array_release(rt, array);
    else if (is_renewed)
        basalt_fail(rt, at, BASALT_FAULT_DUPLICATE, "array %s is static", array->name);
    else if (array->element == BASALT_ELEMENT_STRING)
        clear_strings(rt, at, array);
    else
        memset(array->elements, 0, basalt_array_bytes(array));
}

static void release_stash(BasaltRuntime *rt, void *state) {
    BasaltStash *stash = state;
    for (size_t i = 0; i < stash->count; i++)
        basalt_array_release(rt, &stash->arrays[i]);
    basalt_deallocate(rt, stash->arrays, stash->capacity * sizeof *stash->arrays);
}

static BasaltStash *stash_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltStash), .release = release_stash};
    return basalt_part(rt, BASALT_OWNER_STASH, &lifetime);
}

void basalt_stash(BasaltRuntime *rt, BasaltAt at, BasaltArray *array) {
    BasaltStash *stash = stash_of(rt);
    stash->arrays = basalt_make_room(rt, at, stash->arrays, stash->count, &stash->capacity,
                                     sizeof *stash->arrays);
    stash->arrays[stash->count++] = *array;
    array->elements = array->exact_bytes = NULL;
    array->count = 0;
    basalt_array_release(rt, array);
}

void basalt_unstash(BasaltRuntime *rt, BasaltArray *array) {
    BasaltStash *stash = stash_of(rt);
    basalt_array_release(rt, array);
    if (stash->count > 0) // a jump at a prompt may have passed over the stashing
        *array = stash->arrays[--stash->count];
}

void basalt_require_dimension(BasaltRuntime *rt, BasaltAt at, const BasaltArray *array,
                              int64_t dimension) {
    if (array->rank == 0)
        basalt_bad_subscript(rt, at, array, 1, 0, 0);
    if (dimension != 0)
        basalt_fail(rt, at, BASALT_FAULT_SUBSCRIPT, "array %s has no dimension %.0f", array->name,
                    (double)dimension);
}
