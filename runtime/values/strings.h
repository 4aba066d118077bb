// The string functions and statements of later BASICs.
#ifndef BASALT_RUNTIME_VALUES_STRINGS_H
#define BASALT_RUNTIME_VALUES_STRINGS_H

#include "runtime/values/request.h"

BASALT_RT void basalt_repeat(BasaltRequest *r);
BASALT_RT void basalt_hex(BasaltRequest *r);
BASALT_RT void basalt_octal(BasaltRequest *r);
// An integer gives 16 bits, and any other number 32.
BASALT_RT void basalt_long_hex(BasaltRequest *r);
BASALT_RT void basalt_long_octal(BasaltRequest *r);
BASALT_RT void basalt_upper_case(BasaltRequest *r);
BASALT_RT void basalt_lower_case(BasaltRequest *r);
BASALT_RT void basalt_trim_left(BasaltRequest *r);
BASALT_RT void basalt_trim_right(BasaltRequest *r);
BASALT_RT void basalt_kind_to_text(BasaltRequest *r);
BASALT_RT void basalt_make_integer(BasaltRequest *r);
BASALT_RT void basalt_make_single(BasaltRequest *r);
BASALT_RT void basalt_make_double(BasaltRequest *r);
BASALT_RT void basalt_read_integer(BasaltRequest *r);
BASALT_RT void basalt_read_single(BasaltRequest *r);
BASALT_RT void basalt_read_double(BasaltRequest *r);
BASALT_RT void basalt_set_middle(BasaltRequest *r);
BASALT_RT void basalt_set_left(BasaltRequest *r);
BASALT_RT void basalt_set_right(BasaltRequest *r);

#endif
