#include "runtime/values/elements.h"

#include "runtime/values/word.h"

#include <stdlib.h>

double basalt_any_number_at(const BasaltArray *array, int64_t offset) {
    if (basalt_is_single_element(array->element))
        return (double)basalt_small_number_at(array, offset) + 0.0;
    return array->element == BASALT_ELEMENT_WORD ? basalt_word_at(array, offset)
                                                 : basalt_number_at(array, offset) + 0.0;
}

void basalt_set_any_number_at(BasaltArray *array, int64_t offset, double x) {
    if (basalt_is_single_element(array->element))
        basalt_set_small_number_at(array, offset, (float)x);
    else if (array->element == BASALT_ELEMENT_WORD)
        basalt_set_word_at(array, offset, basalt_real_to_word(x));
    else
        basalt_set_number_at(array, offset, x);
}

void basalt_fill_array(BasaltRuntime *rt, BasaltArray *array, const double *values, size_t count) {
    basalt_bound(rt, BASALT_NOWHERE, array, 0, (int64_t)count - 1);
    basalt_dim(rt, BASALT_NOWHERE, array, 1);
    for (size_t i = 0; i < count; i++)
        basalt_set_any_number_at(array, (int64_t)i, values[i]);
}

size_t basalt_copy_array(const BasaltArray *array, double *values, size_t capacity) {
    for (size_t i = 0; i < capacity && i < array->count; i++)
        values[i] = basalt_any_number_at(array, (int64_t)i);
    return (size_t)array->count;
}

void basalt_view_texts(const char **views, size_t capacity, const BasaltString *strings,
                       size_t count) {
    for (size_t i = 0; i < capacity && i < count; i++) {
        const BasaltText text = strings[i].text;
        char *copy = text.length > 0 && text.bytes[0] ? calloc(text.length + 1, 1) : NULL;
        if (views[i] && *views[i])
            free((void *)views[i]);
        views[i] = copy ? memcpy(copy, text.bytes, text.length) : "";
    }
}
