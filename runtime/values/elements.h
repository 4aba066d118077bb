// The numbers of an array whose type is known only as the program runs, for a host and for DRAW.
#ifndef BASALT_RUNTIME_VALUES_ELEMENTS_H
#define BASALT_RUNTIME_VALUES_ELEMENTS_H

#include "runtime/values/array.h"

BASALT_RT double basalt_any_number_at(const BasaltArray *array, int64_t offset);
BASALT_RT void basalt_set_any_number_at(BasaltArray *array, int64_t offset, double x);
// Makes it an array of one dimension with these values.
BASALT_RT void basalt_fill_array(BasaltRuntime *rt, BasaltArray *array, const double *values,
                                 size_t count);
// Returns how many it has, of which it copies up to `capacity`.
BASALT_RT size_t basalt_copy_array(const BasaltArray *array, double *values, size_t capacity);

// For a debugger. Each view is "" or NULL at first, and then a zero-ended copy that is kept to the
// end.
BASALT_RT void basalt_view_texts(const char **views, size_t capacity, const BasaltString *strings,
                                 size_t count);

#endif
