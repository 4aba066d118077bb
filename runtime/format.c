#include "format.h"

#include "real.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// The value d.ddd times ten to the exponent, with no zero at the end of the digits.
typedef struct BasaltDecimal {
    char digits[BASALT_NUMBER_SIZE];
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
    char digits[24];
    char *const end = digits + sizeof digits;
    char *start = end;
    uint64_t rest = x < 0 ? 0 - (uint64_t)x : (uint64_t)x;
    do
        *--start = (char)('0' + rest % 10);
    while (rest /= 10);
    if (x < 0)
        *--start = '-';
    memcpy(out, start, (size_t)(end - start));
    return (size_t)(end - start);
}

// Rounds x * scale, a product below 2^52, unless it is too near a tie for a double to tell.
static bool round_scaled(double x, double scale, int64_t *rounded) {
    const double product = x * scale;
    const int64_t below = (int64_t)product;
    const double fraction = product - (double)below;
    *rounded = below + (fraction > 0.5);
    // A tie is a double here, so rounding the product can reach one but never cross it.
    return fraction != 0.5 && FLT_EVAL_METHOD == 0;
}

static bool decimal_quickly(double x, int precision, BasaltDecimal *decimal) {
    if (x < 1e-6 || x >= exact_tens[precision])
        return false;
    int shift = 0;
    while (x * exact_tens[shift] < exact_tens[precision - 1])
        shift++;
    int64_t rounded = 0;
    if (!round_scaled(x, exact_tens[shift], &rounded))
        return false;
    decimal->count = (int)basalt_format_integer(decimal->digits, rounded);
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

static char *put_fixed(char *out, const BasaltDecimal *decimal, bool leading_zero) {
    if (decimal->exponent < 0) {
        out += put_text(out, leading_zero ? "0." : ".");
        for (int i = -1; i > decimal->exponent; i--)
            *out++ = '0';
    }
    for (int i = 0; i < decimal->count || i <= decimal->exponent; i++) {
        if (i > 0 && i == decimal->exponent + 1)
            *out++ = '.';
        *out++ = (char)(i < decimal->count ? decimal->digits[i] : '0');
    }
    return out;
}

static char *put_scientific(char *out, const BasaltDecimal *decimal, BasaltNumberStyle style) {
    *out++ = decimal->digits[0];
    if (decimal->count > 1 || style == BASALT_STYLE_EIGHT_DIGITS)
        *out++ = '.';
    for (int i = 1; i < decimal->count; i++)
        *out++ = decimal->digits[i];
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
    static const int precisions[] = {15, 9, 8};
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
    int64_t millionths = 0;
    // A float times 10^6 is exact in a double, so "%.0f" rounds it just as "%f" would.
    const size_t count = size < 1e9 && round_scaled(size, 1e6, &millionths)
                             ? basalt_format_integer(digits, millionths)
                             : (size_t)snprintf(digits, sizeof digits, "%.0f", size * 1e6);
    char *end = out + put_text(out, x < 0 ? "-" : "");
    for (size_t left = count > 7 ? count : 7; left > 0; left--) {
        if (left == 6)
            *end++ = '.';
        *end++ = (char)(left > count ? '0' : digits[count - left]);
    }
    return (size_t)(end - out);
}
