// Strings as bytes: fixed ones, and IEEE numbers and longs within them.
#ifndef BASALT_RUNTIME_VALUES_BYTES_H
#define BASALT_RUNTIME_VALUES_BYTES_H

#include "runtime/values/request.h"

// Appends so that it has at least `length` bytes.
BASALT_RT void basalt_fill_up(BasaltRuntime *rt, BasaltAt at, BasaltString *string, size_t length,
                              char filler);
// Sets `out` to the text, cut or filled up with spaces.
BASALT_RT void basalt_pad(BasaltRuntime *rt, BasaltAt at, BasaltString *out, BasaltText text,
                          int64_t width);

BASALT_RT void basalt_make_long(BasaltRequest *r);
BASALT_RT void basalt_make_ieee_single(BasaltRequest *r);
BASALT_RT void basalt_make_ieee_double(BasaltRequest *r);
BASALT_RT void basalt_read_long(BasaltRequest *r);
BASALT_RT void basalt_read_ieee_single(BasaltRequest *r);
BASALT_RT void basalt_read_ieee_double(BasaltRequest *r);

// A record may be longer than the longest string, so these have no limit.
BASALT_RT void basalt_join_bytes(BasaltRequest *r);
BASALT_RT void basalt_later_bytes(BasaltRequest *r);
BASALT_RT void basalt_zero_bytes(BasaltRequest *r);

#endif
