// Reading numbers, the same in every locale.
#ifndef BASALT_RUNTIME_VALUES_SCAN_H
#define BASALT_RUNTIME_VALUES_SCAN_H

#include "runtime/core/image.h"

// Reads a signed decimal number at the start of `text`. Returns its length, or 0 if there is none.
BASALT_RT size_t basalt_scan_number(BasaltText text, double *value);
// The same, but spaces may stand anywhere in it, and a lone point is 0.
BASALT_RT size_t basalt_scan_spaced_number(BasaltText text, double *value);
// Whether all of `text` is one number.
BASALT_RT bool basalt_is_number(BasaltText text, const BasaltRules *rules, double *value);
// Reads digits alone, wrapping to 32 bits. Returns how many there were.
BASALT_RT size_t basalt_scan_word(BasaltText text, int32_t *value);

#endif
