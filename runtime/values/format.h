// Writing numbers, the same in every locale.
// Each function fills a buffer of BASALT_NUMBER_SIZE bytes, adds no zero, and returns the length.
#ifndef BASALT_RUNTIME_VALUES_FORMAT_H
#define BASALT_RUNTIME_VALUES_FORMAT_H

#include "runtime/core/image.h"

enum { BASALT_NUMBER_SIZE = 64 };

BASALT_RT size_t basalt_format_integer(char *out, int64_t x);
BASALT_RT size_t basalt_format_real(char *out, double x, BasaltNumberStyle style);
// As %f.
BASALT_RT size_t basalt_format_single(char *out, float x);

#endif
