// Numbers that have a kind: their text, and their bytes in the PC's binary format.
#ifndef BASALT_RUNTIME_VALUES_NUMERAL_H
#define BASALT_RUNTIME_VALUES_NUMERAL_H

#include "runtime/values/request.h"

// The largest values of that format.
#define BASALT_LARGEST_SINGLE 1.70141173e38F
#define BASALT_LARGEST_DOUBLE 1.7014118346046921e38

// The value .ddd times ten to the exponent, with no zeroes at the end. Zero has no digits.
typedef struct BasaltDigits {
    char digits[24];
    int count, exponent;
} BasaltDigits;

// A loose kind becomes the one that it stands for.
BASALT_RT BasaltKind basalt_settle_kind(BasaltKind kind, double x);
// Of the size of `x`: 7 for a single, and up to 16 for a double.
BASALT_RT BasaltDigits basalt_digits_of(double x, BasaltKind kind);
// As STR$ gives it, with a sign or a space first. `out` has BASALT_NUMBER_SIZE bytes.
BASALT_RT size_t basalt_format_kind(char *out, double x, BasaltKind kind);
// Reads a number with any blanks, exponent and suffix, or one after &H or &O. Returns its length. A
// value too large for its kind is infinite.
BASALT_RT size_t basalt_scan_kind(BasaltText text, double *value, BasaltKind *kind);

// The same three where numbers are IEEE and may be longs. The value is that of the digits, not yet
// rounded to its kind.
BASALT_RT BasaltDigits basalt_ieee_digits(double x, BasaltKind kind);
BASALT_RT size_t basalt_format_by_rules(char *out, double x, BasaltKind kind,
                                        const BasaltRules *rules);
BASALT_RT size_t basalt_scan_ieee(BasaltText text, double *value, BasaltKind *kind);
// Rounds it, and makes it infinite if it is too large.
BASALT_RT double basalt_fit_literal(double x, BasaltKind kind);

// `size` is 4 or 8.
BASALT_RT double basalt_from_binary(const uint8_t *bytes, size_t size);
BASALT_RT void basalt_to_binary(uint8_t *bytes, size_t size, double x);

#endif
