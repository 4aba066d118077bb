// The fields of PRINT USING.
#ifndef BASALT_RUNTIME_VALUES_USING_H
#define BASALT_RUNTIME_VALUES_USING_H

#include "runtime/values/request.h"

typedef struct BasaltField {
    size_t length;     // in the format
    char text_mark;    // '!', '&' or '\\'; 0 for a number
    int before, after; // places for digits, on either side of the point
    bool has_point, has_commas, has_stars, has_dollar, has_exponent;
    bool leads_with_sign;
    char closing_sign; // '+', '-' or 0
} BasaltField;

// Whether the format starts with a field.
BASALT_RT bool basalt_find_field(BasaltText format, BasaltField *field);
BASALT_RT void basalt_fill_field(BasaltRuntime *rt, BasaltAt at, const BasaltField *field,
                                 const BasaltSlot *value, BasaltString *out);

#endif
