#include "scan.h"

#include "word.h"

#include <stdio.h>
#include <stdlib.h>

// No double needs more digits than this to be rounded correctly.
enum { BASALT_KEPT_DIGITS = 780 };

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

// strtod gets digits and an exponent only, because the locale decides what its point looks like.
size_t basalt_scan_number(BasaltText text, double *value) {
    char digits[BASALT_KEPT_DIGITS + 32] = "0";
    size_t kept = 1;
    long exponent = 0;
    bool negative = false, after_point = false, any_digit = false;
    size_t end = skip_sign(text, 0, &negative);
    for (; end < text.length; end++) {
        const char c = text.bytes[end];
        if (c == '.' && !after_point) {
            after_point = true;
            continue;
        }
        if (!digit_at(text, end))
            break;
        any_digit = true;
        exponent -= after_point;
        if (kept == BASALT_KEPT_DIGITS)
            exponent++;
        else if (c != '0' || kept > 1)
            digits[kept++] = c;
    }
    if (!any_digit)
        return 0;
    end = scan_exponent(text, end, &exponent);
    if (exponent != 0)
        snprintf(digits + kept, sizeof digits - kept, "e%ld", exponent);
    const double size = strtod(digits, NULL);
    *value = negative ? -size : size;
    return end;
}

bool basalt_is_number(BasaltText text, double *value) {
    return text.length > 0 && basalt_scan_number(text, value) == text.length;
}

size_t basalt_scan_word(BasaltText text, int32_t *value) {
    size_t end = 0;
    for (*value = 0; digit_at(text, end); end++)
        *value = basalt_wrap((int64_t)*value * 10 + (text.bytes[end] - '0'));
    return end;
}
