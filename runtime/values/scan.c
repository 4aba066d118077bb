#include "runtime/values/scan.h"

#include "runtime/values/format.h"
#include "runtime/values/word.h"

#include <float.h>
#include <stdlib.h>

// No double needs more digits than this to be rounded correctly.
enum { BASALT_KEPT_DIGITS = 780 };
// Up to here, a power of ten is exactly a double. With wider intermediates, scaling rounds twice.
#if defined(FLT_EVAL_METHOD) && FLT_EVAL_METHOD != 0
#define BASALT_EXACT_EXPONENT 0
#else
#define BASALT_EXACT_EXPONENT 22
#endif

static bool digit_at(BasaltText text, size_t index) {
    return index < text.length && text.bytes[index] >= '0' && text.bytes[index] <= '9';
}

static size_t skip_sign(BasaltText text, size_t index, bool *negative) {
    *negative = index < text.length && text.bytes[index] == '-';
    return index + (*negative || (index < text.length && text.bytes[index] == '+'));
}

static size_t scan_exponent(BasaltText text, size_t start, long *exponent) {
    if (start >= text.length || (text.bytes[start] | 0x20) != 'e')
        return start;
    bool negative = false;
    size_t end = skip_sign(text, start + 1, &negative);
    if (!digit_at(text, end))
        return start;
    long size = 0;
    for (; digit_at(text, end); end++)
        if (size < 100000000)
            size = size * 10 + (text.bytes[end] - '0');
    *exponent += negative ? -size : size;
    return end;
}

// The value `digits` times ten to the exponent.
typedef struct BasaltNumeral {
    char digits[BASALT_KEPT_DIGITS + 32];
    size_t count;
    long exponent;
    bool is_negative;
} BasaltNumeral;

static size_t scan_numeral(BasaltText text, BasaltNumeral *numeral) {
    bool after_point = false, any_digit = false;
    size_t end = skip_sign(text, 0, &numeral->is_negative);
    numeral->digits[0] = '0';
    numeral->count = 1;
    numeral->exponent = 0;
    for (; end < text.length; end++) {
        const char c = text.bytes[end];
        if (c == '.' && !after_point) {
            after_point = true;
            continue;
        }
        if (!digit_at(text, end))
            break;
        any_digit = true;
        numeral->exponent -= after_point;
        if (numeral->count == BASALT_KEPT_DIGITS)
            numeral->exponent++;
        else if (c != '0' || numeral->count > 1)
            numeral->digits[numeral->count++] = c;
    }
    return any_digit ? scan_exponent(text, end, &numeral->exponent) : 0;
}

// strtod gets digits and an exponent only, because the locale decides what its point looks like.
static double nearest_size(BasaltNumeral *numeral) {
    char *end = numeral->digits + numeral->count;
    *end++ = 'e';
    end[basalt_format_integer(end, numeral->exponent)] = '\0';
    return strtod(numeral->digits, NULL);
}

// The nearest double up to BASALT_EXACT_EXPONENT, and within a few last bits beyond.
static double scaled_size(const BasaltNumeral *numeral) {
    double whole = 0, scale = 1;
    for (size_t i = 0; i < numeral->count; i++)
        whole = whole * 10 + (numeral->digits[i] - '0');
    for (long i = labs(numeral->exponent); i > 0; i--)
        scale *= 10;
    return numeral->exponent < 0 ? whole / scale : whole * scale;
}

static double numeral_value(BasaltNumeral *numeral, long most_scaling) {
    const bool scales = numeral->count <= DBL_DIG + 1 && labs(numeral->exponent) <= most_scaling;
    const double size = scales ? scaled_size(numeral) : nearest_size(numeral);
    return numeral->is_negative ? -size : size;
}

size_t basalt_scan_number(BasaltText text, double *value) {
    BasaltNumeral numeral;
    const size_t length = scan_numeral(text, &numeral);
    if (length > 0)
        *value = numeral_value(&numeral, BASALT_EXACT_EXPONENT);
    return length;
}

size_t basalt_scan_spaced_number(BasaltText text, double *value) {
    char packed[BASALT_KEPT_DIGITS];
    size_t length = basalt_scan_number(text, value), count = 0, end = 0;
    if (length == text.length)
        return length;
    for (; end < text.length && count < sizeof packed; end++)
        if (text.bytes[end] != ' ')
            packed[count++] = text.bytes[end];
    if (length >= end)
        return length;
    length = basalt_scan_number((BasaltText){packed, count}, value);
    if (length == 0 && count > 0 && packed[0] == '.') {
        *value = 0;
        length = 1;
    }
    for (end = 0; length > 0; end++)
        length -= text.bytes[end] != ' ';
    return end;
}

bool basalt_is_number(BasaltText text, const BasaltRules *rules, double *value) {
    BasaltNumeral numeral;
    if (rules->skips_spaces)
        return text.length > 0 && basalt_scan_spaced_number(text, value) == text.length;
    if (text.length == 0 || scan_numeral(text, &numeral) != text.length)
        return false;
    *value = numeral_value(&numeral,
                           rules->scales_numerals ? -DBL_MIN_10_EXP / 2 : BASALT_EXACT_EXPONENT);
    return true;
}

size_t basalt_scan_word(BasaltText text, int32_t *value) {
    size_t end = 0;
    for (*value = 0; digit_at(text, end); end++)
        *value = basalt_wrap((int64_t)*value * 10 + (text.bytes[end] - '0'));
    return end;
}
