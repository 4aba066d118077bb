#include "runtime/values/format.h"

#include "runtime/values/real.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BASALT_MOST_DIGITS = 16 };

// The value d.ddd times ten to the exponent. `count` leaves out the zeroes at the end.
typedef struct BasaltDecimal {
    char digits[2 * BASALT_MOST_DIGITS];
    int count, exponent;
} BasaltDecimal;

// The powers of ten that a double holds exactly.
static const double exact_tens[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

static size_t put_text(char *out, const char *text) {
    size_t length = 0;
    for (; text[length]; length++)
        out[length] = text[length];
    return length;
}

size_t basalt_format_integer(char *out, int64_t x) {
    static const char pairs[] =
        "00010203040506070809101112131415161718192021222324252627282930313233343536373839"
        "40414243444546474849505152535455565758596061626364656667686970717273747576777879"
        "8081828384858687888990919293949596979899";
    uint64_t rest = x < 0 ? 0 - (uint64_t)x : (uint64_t)x;
    size_t length = 1;
    for (uint64_t limit = 10; length < 19 && rest >= limit; limit *= 10)
        length++;
    out[0] = '-';
    length += x < 0;
    char *start = out + length;
    for (; rest >= 100; rest /= 100)
        memcpy(start -= 2, &pairs[rest % 100 * 2], 2);
    if (rest >= 10)
        memcpy(start - 2, &pairs[rest * 2], 2);
    else
        start[-1] = (char)('0' + rest);
    return length;
}

// The upper half of the bits of x, so that the product of two halves is exact.
static double upper_half(double x) {
    const volatile double scaled = x * 134217729.0;
    return scaled - (scaled - x);
}

// What rounding took off a * b, by Dekker's method.
static double product_error(double a, double b, double product) {
    const double a_high = upper_half(a), a_low = a - a_high, b_high = upper_half(b),
                 b_low = b - b_high;
    return a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low;
}

// Rounds x * scale, a product below 2^52, to the nearest whole number, and a tie to the even one.
// A tie is a double here, so rounding the product can reach one but never cross it.
static int64_t round_scaled(double x, double scale) {
    const double product = x * scale;
    const int64_t below = (int64_t)product;
    const double fraction = product - (double)below;
    if (fraction != 0.5)
        return below + (fraction > 0.5);
    const double error = product_error(x, scale, product);
    return below + (error == 0 ? below % 2 : error > 0);
}

static bool decimal_quickly(double x, int precision, BasaltDecimal *decimal) {
#if defined(FLT_EVAL_METHOD) && FLT_EVAL_METHOD != 0
    return false; // round_scaled needs each product rounded to a double
#endif
    if (x < 1e-6 || x >= exact_tens[precision])
        return false;
    int shift = precision - 1;
    while (x >= exact_tens[precision - shift])
        shift--;
    while (x * exact_tens[shift] < exact_tens[precision - 1])
        shift++;
    decimal->count =
        (int)basalt_format_integer(decimal->digits, round_scaled(x, exact_tens[shift]));
    decimal->exponent = decimal->count - 1 - shift;
    return true;
}

static void decimal_by_printf(double x, int precision, BasaltDecimal *decimal) {
    char text[BASALT_NUMBER_SIZE];
    snprintf(text, sizeof text, "%.*e", precision - 1, x);
    const char *c = text;
    for (decimal->count = 0; *c != 'e'; c++)
        if (*c >= '0' && *c <= '9')
            decimal->digits[decimal->count++] = *c;
    decimal->exponent = (int)strtol(c + 1, NULL, 10);
}

static BasaltDecimal to_decimal(double x, int precision) {
    BasaltDecimal decimal = {"0", 1, 0};
    if (!decimal_quickly(x, precision, &decimal))
        decimal_by_printf(x, precision, &decimal);
    while (decimal.count > 1 && decimal.digits[decimal.count - 1] == '0')
        decimal.count--;
    return decimal;
}

// Copies a fixed number of bytes, which is quicker, and counts only those that matter.
static char *put_digits(char *out, const char *digits, int count) {
    memcpy(out, digits, BASALT_MOST_DIGITS);
    return out + count;
}

static char *put_fixed(char *out, const BasaltDecimal *decimal, bool leading_zero) {
    const int whole = decimal->exponent + 1;
    if (whole <= 0) {
        out += put_text(out, leading_zero ? "0." : ".");
        return put_digits(put_digits(out, "0000000000000000", -whole), decimal->digits,
                          decimal->count);
    }
    out = put_digits(out, decimal->digits, whole);
    if (decimal->count <= whole)
        return out;
    *out++ = '.';
    return put_digits(out, decimal->digits + whole, decimal->count - whole);
}

static char *put_scientific(char *out, const BasaltDecimal *decimal, BasaltNumberStyle style) {
    *out++ = decimal->digits[0];
    if (decimal->count > 1 || style == BASALT_STYLE_EIGHT_DIGITS)
        *out++ = '.';
    out = put_digits(out, decimal->digits + 1, decimal->count - 1);
    *out++ = style == BASALT_STYLE_GENERAL ? 'e' : 'E';
    *out++ = decimal->exponent < 0 ? '-' : '+';
    if (abs(decimal->exponent) < 10 && style != BASALT_STYLE_EIGHT_DIGITS)
        *out++ = '0';
    return out + basalt_format_integer(out, abs(decimal->exponent));
}

static bool is_too_small_for_fixed(const BasaltDecimal *decimal, BasaltNumberStyle style) {
    if (style == BASALT_STYLE_EIGHT_DIGITS)
        return decimal->count - decimal->exponent - 1 > 8;
    return decimal->exponent < (style == BASALT_STYLE_GENERAL ? -4 : -2);
}

size_t basalt_format_real(char *out, double x, BasaltNumberStyle style) {
    static const int precisions[] = {15, 9, 8, 7};
    const int precision = precisions[style];
    if (fabs(x) < exact_tens[precision] && (double)(int64_t)x == x)
        return basalt_format_integer(out, (int64_t)x);
    const bool in_capitals = style == BASALT_STYLE_EIGHT_DIGITS;
    if (x != x)
        return put_text(out, in_capitals ? "NAN" : "nan");

    char *end = out + put_text(out, x < 0 ? "-" : "");
    if (fabs(x) == HUGE_VAL)
        return (size_t)(end - out) + put_text(end, in_capitals ? "INF" : "inf");
    const BasaltDecimal decimal = to_decimal(fabs(x), precision);
    if (decimal.exponent >= precision || is_too_small_for_fixed(&decimal, style))
        end = put_scientific(end, &decimal, style);
    else
        end = put_fixed(end, &decimal, style == BASALT_STYLE_GENERAL);
    return (size_t)(end - out);
}

size_t basalt_format_single(char *out, float x) {
    const double size = fabs((double)x);
    if (!(size < HUGE_VAL))
        return basalt_format_real(out, (double)x, BASALT_STYLE_GENERAL);
    char digits[BASALT_NUMBER_SIZE];
    // A float times 10^6 is exact in a double, so "%.0f" rounds it just as "%f" would.
    const size_t count = size < 1e9 ? basalt_format_integer(digits, round_scaled(size, 1e6))
                                    : (size_t)snprintf(digits, sizeof digits, "%.0f", size * 1e6);
    char *end = out + put_text(out, x < 0 ? "-" : "");
    for (size_t left = count > 7 ? count : 7; left > 0; left--) {
        if (left == 6)
            *end++ = '.';
        *end++ = (char)(left > count ? '0' : digits[count - left]);
    }
    return (size_t)(end - out);
}
