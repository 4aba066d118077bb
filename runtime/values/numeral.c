#include "runtime/values/numeral.h"

#include "runtime/values/format.h"
#include "runtime/values/scan.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

BasaltKind basalt_settle_kind(BasaltKind kind, double x) {
    if (kind != BASALT_KIND_LOOSE)
        return kind;
    const bool is_long_integer = fabs(x) >= 1e7 && fabs(x) < 1e16;
    return !is_long_integer && fabs(x) <= (double)BASALT_LARGEST_SINGLE && (double)(float)x == x
               ? BASALT_KIND_SINGLE
               : BASALT_KIND_DOUBLE;
}

static BasaltDigits digits_to(double size, int precision) {
    BasaltDigits result = {"", 0, 0};
    char text[BASALT_NUMBER_SIZE];
    snprintf(text, sizeof text, "%.*e", precision - 1, size);
    const char *c = text;
    for (; *c && *c != 'e'; c++)
        if (*c >= '0' && *c <= '9')
            result.digits[result.count++] = *c;
    result.exponent = *c ? (int)strtol(c + 1, NULL, 10) + 1 : 0;
    while (result.count > 0 && result.digits[result.count - 1] == '0')
        result.count--;
    return result;
}

static double value_of_digits(const BasaltDigits *d) {
    char text[BASALT_NUMBER_SIZE];
    snprintf(text, sizeof text, "%.*se%d", d->count, d->digits, d->exponent - d->count);
    return strtod(text, NULL);
}

// The digits of `whole` times ten to the `power`.
static BasaltDigits digits_of_whole(double whole, int power) {
    BasaltDigits result = {"", 0, 0};
    char text[BASALT_NUMBER_SIZE];
    result.count = (int)basalt_format_integer(text, (int64_t)whole);
    result.exponent = result.count + power;
    while (result.count > 0 && text[result.count - 1] == '0')
        result.count--;
    memcpy(result.digits, text, (size_t)result.count);
    return result;
}

BasaltDigits basalt_digits_of(double x, BasaltKind kind) {
    const double size = fabs(x);
    if (size == 0)
        return (BasaltDigits){"", 0, 0};
    if (basalt_settle_kind(kind, x) != BASALT_KIND_DOUBLE) {
        // The original scales a single to seven digits, which rounds it once, and then rounds a
        // half up.
        const double power = floor(log10(size)) - 6;
        return digits_of_whole(floor((double)(float)(size * pow(10, -power)) + 0.5), (int)power);
    }
    // The original has three more bits, so what is only our rounding is left out: a sixteenth digit
    // that a fifteenth implies, and an error of two bits in a short decimal.
    const double noise = 2 * (nextafter(size, HUGE_VAL) - size), scaled = floor(size * 1e4 + 0.5);
    if (size < 1e9 && fabs(scaled / 1e4 - size) <= noise) // as money is
        return digits_of_whole(scaled, -4);
    const BasaltDigits rounded = digits_to(size, 13), shorter = digits_to(size, 15);
    if (size < 1e13 && fabs(value_of_digits(&rounded) - size) <= noise)
        return rounded;
    return value_of_digits(&shorter) == size ? shorter : digits_to(size, 16);
}

BasaltDigits basalt_ieee_digits(double x, BasaltKind kind) {
    return x == 0 ? (BasaltDigits){"", 0, 0}
                  : digits_to(fabs(x), kind == BASALT_KIND_SINGLE ? 7 : 16);
}

static size_t format_with(char *out, double x, BasaltKind kind,
                          BasaltDigits (*digits_of)(double, BasaltKind)) {
    const bool is_double =
        basalt_settle_kind(kind, x) == BASALT_KIND_DOUBLE || kind == BASALT_KIND_LONG;
    const int most = is_double ? 16 : 7;
    out[0] = x < 0 ? '-' : ' ';
    if (fabs(x) < 1e7 && (double)(int32_t)x == x)
        return 1 + basalt_format_integer(out + 1, (int64_t)fabs(x));
    const BasaltDigits d = digits_of(x, kind);
    char *end = out + 1;
    const bool is_fixed = d.exponent <= most && d.count - d.exponent <= most;
    const int point = is_fixed ? d.exponent : 1;
    for (int i = point < 0 ? point : 0; i < d.count || i < point; i++) {
        if (i == point)
            *end++ = '.';
        *end++ = (char)(i >= 0 && i < d.count ? d.digits[i] : '0');
    }
    if (!is_fixed)
        end += snprintf(end, 16, "%c%+03d", is_double ? 'D' : 'E', d.exponent - 1);
    return (size_t)(end - out);
}

size_t basalt_format_kind(char *out, double x, BasaltKind kind) {
    return format_with(out, x, kind, basalt_digits_of);
}

size_t basalt_format_by_rules(char *out, double x, BasaltKind kind, const BasaltRules *rules) {
    if (!isfinite(x))
        return (size_t)snprintf(out, BASALT_NUMBER_SIZE, "%c1.#%s", x < 0 ? '-' : ' ',
                                isnan(x) ? "NAN" : "INF");
    return format_with(out, x, kind,
                       rules->has_ieee_numbers ? basalt_ieee_digits : basalt_digits_of);
}

typedef struct BasaltScanner {
    BasaltText text;
    size_t end;  // after the last character that was taken
    size_t next; // after the blanks that follow it
} BasaltScanner;

static int scanner_peek(BasaltScanner *s) {
    for (s->next = s->end; s->next < s->text.length; s->next++) {
        const char c = s->text.bytes[s->next];
        if (c != ' ' && c != '\t' && c != '\n')
            return basalt_upper((unsigned char)c);
    }
    return 0;
}

// Returns the character if it is in the set, else 0.
static char scanner_take(BasaltScanner *s, const char *set) {
    const int c = scanner_peek(s);
    if (!c || !strchr(set, c))
        return '\0';
    s->end = s->next + 1;
    return (char)c;
}

static double scan_radix(BasaltScanner *s) {
    const bool is_hex = scanner_take(s, "HO") == 'H';
    double value = 0;
    while (!is_hex || (scanner_peek(s) && s->next == s->end)) {
        const char c = scanner_take(s, is_hex ? "0123456789ABCDEF" : "01234567");
        if (!c)
            break;
        value = value * (is_hex ? 16 : 8) + (c > '9' ? c - 'A' + 10 : c - '0');
    }
    return value;
}

// Bits as a number with a sign, of which there are `span`.
static double with_sign(double bits, double span) {
    return bits >= span ? HUGE_VAL : bits >= span / 2 ? bits - span : bits;
}

// The E of ELSE and EQV starts no exponent.
static char scan_power(BasaltScanner *s, long *power) {
    BasaltScanner ahead = *s;
    const char letter = scanner_take(&ahead, "ED");
    if (!letter || (letter == 'E' && (scanner_peek(&ahead) == 'L' || scanner_peek(&ahead) == 'Q')))
        return '\0';
    const bool is_negative = scanner_take(&ahead, "+-") == '-';
    long size = 0;
    for (char c = '\0'; (c = scanner_take(&ahead, "0123456789"));)
        size = size < 10000 ? size * 10 + (c - '0') : size;
    *power += is_negative ? -size : size;
    *s = ahead;
    return letter;
}

typedef struct BasaltMantissa {
    char digits[BASALT_NUMBER_SIZE];
    int count, significant;
    long power;
    bool has_point;
} BasaltMantissa;

static BasaltMantissa scan_mantissa(BasaltScanner *s) {
    BasaltMantissa m = {"0", 1, 0, 0, false};
    for (char c = '\0'; (c = scanner_take(s, m.has_point ? "0123456789" : "0123456789."));) {
        m.has_point |= c == '.';
        if (c == '.')
            continue;
        m.power += (m.count > 32) - m.has_point;
        if (m.count <= 32 && (c != '0' || m.count > 1))
            m.digits[m.count++] = c;
        if (c != '0' || !m.has_point)
            m.significant = m.count - 1;
    }
    return m;
}

static double value_of_mantissa(BasaltMantissa *m) {
    snprintf(m->digits + m->count, sizeof m->digits - (size_t)m->count, "e%d", (int)m->power);
    return strtod(m->digits, NULL);
}

size_t basalt_scan_kind(BasaltText text, double *value, BasaltKind *kind) {
    BasaltScanner s = {text, 0, 0};
    *kind = BASALT_KIND_INTEGER;
    if (scanner_take(&s, "&")) {
        *value = with_sign(scan_radix(&s), 0x1p16);
        return s.end;
    }
    const bool is_negative = scanner_take(&s, "+-") == '-';
    BasaltMantissa m = scan_mantissa(&s);
    char mark = scan_power(&s, &m.power);
    if (!mark)
        mark = scanner_take(&s, "!#%");
    double size = value_of_mantissa(&m);
    if (mark == 'D' || mark == '#' || (m.significant > 7 && mark != '!'))
        *kind = BASALT_KIND_DOUBLE;
    else if (m.has_point || size > INT16_MAX || (mark && mark != '%'))
        *kind = BASALT_KIND_SINGLE;
    if (size > (*kind == BASALT_KIND_DOUBLE ? 0x1p127 : 1.7014125e38))
        size = HUGE_VAL;
    else if (*kind == BASALT_KIND_SINGLE)
        size = fmin((double)(float)size, (double)BASALT_LARGEST_SINGLE);
    *value = size < 0x1p-128 ? 0 : is_negative ? -size : size;
    return s.end;
}

size_t basalt_scan_ieee(BasaltText text, double *value, BasaltKind *kind) {
    BasaltScanner s = {text, 0, 0};
    const bool is_negative = scanner_take(&s, "+-") == '-';
    if (scanner_take(&s, "&")) {
        const double bits = scan_radix(&s);
        const char mark = scanner_take(&s, "%&");
        *kind =
            mark == '&' || (!mark && bits > UINT16_MAX) ? BASALT_KIND_LONG : BASALT_KIND_INTEGER;
        *value =
            (is_negative ? -1 : 1) * with_sign(bits, *kind == BASALT_KIND_LONG ? 0x1p32 : 0x1p16) +
            0.0;
        return s.end;
    }
    BasaltMantissa m = scan_mantissa(&s);
    const char letter = scan_power(&s, &m.power), mark = scanner_take(&s, "!#%&");
    const double size = value_of_mantissa(&m);
    const bool is_whole = !letter && !m.has_point;
    *value = is_negative ? 0 - size : size;
    if (mark == '%' || (!mark && is_whole && size <= INT16_MAX))
        *kind = BASALT_KIND_INTEGER;
    else if (mark == '&' || (!mark && is_whole && size <= INT32_MAX))
        *kind = BASALT_KIND_LONG;
    else if (mark == '#' || (!mark && (letter == 'D' || (!letter && m.significant > 7))))
        *kind = BASALT_KIND_DOUBLE;
    else
        *kind = BASALT_KIND_SINGLE;
    return s.end;
}

double basalt_fit_literal(double x, BasaltKind kind) {
    if (kind == BASALT_KIND_SINGLE)
        return fabs(x) <= (double)FLT_MAX ? (double)(float)x : HUGE_VAL;
    const double limit = kind == BASALT_KIND_INTEGER ? 0x1p15 : 0x1p31, whole = rint(x);
    return kind == BASALT_KIND_DOUBLE ? x : whole >= -limit && whole < limit ? whole : HUGE_VAL;
}

double basalt_from_binary(const uint8_t *bytes, size_t size) {
    uint64_t mantissa = bytes[size - 2] | 0x80U;
    for (size_t i = size - 2; i-- > 0;)
        mantissa = mantissa << 8 | bytes[i];
    const double x = fmin(ldexp((double)mantissa, bytes[size - 1] - 128 - 8 * ((int)size - 1)),
                          BASALT_LARGEST_DOUBLE);
    return bytes[size - 1] == 0 ? 0 : bytes[size - 2] & 0x80 ? -x : x;
}

void basalt_to_binary(uint8_t *bytes, size_t size, double x) {
    int exponent = 0;
    uint64_t mantissa = (uint64_t)ldexp(frexp(fmin(fabs(x), BASALT_LARGEST_DOUBLE), &exponent),
                                        8 * ((int)size - 1));
    memset(bytes, 0, size);
    if (x == 0 || exponent <= -128)
        return;
    for (size_t i = 0; i + 1 < size; i++, mantissa >>= 8)
        bytes[i] = (uint8_t)mantissa;
    bytes[size - 2] = (uint8_t)((bytes[size - 2] & 0x7F) | (x < 0 ? 0x80 : 0));
    bytes[size - 1] = (uint8_t)(exponent + 128);
}
