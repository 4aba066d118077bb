// READ and RESTORE.
#ifndef BASALT_RUNTIME_VALUES_DATA_H
#define BASALT_RUNTIME_VALUES_DATA_H

#include "runtime/core/context.h"

BASALT_RT double basalt_read_real(BasaltRuntime *rt, BasaltAt at);
BASALT_RT BasaltText basalt_read_text(BasaltRuntime *rt, BasaltAt at);

BASALT_RT void basalt_restore(BasaltRuntime *rt, int64_t datum);

// For a program whose numbers in DATA are all whole, and fit. Some read a table afresh at each use.
BASALT_INLINE int32_t basalt_read_word(BasaltRuntime *rt, BasaltAt at) {
    size_t *next = rt->parts[BASALT_OWNER_DATA].state;
    const BasaltImage *image = rt->image;
    if (BASALT_LIKELY(next && *next < image->data_count && image->data[*next].is_number))
        return (int32_t)image->data[(*next)++].number;
    return (int32_t)basalt_read_real(rt, at);
}

#endif
