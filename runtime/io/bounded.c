#include "runtime/io/bounded.h"

#include "runtime/io/channel.h"
#include "runtime/io/trap.h"
#include "runtime/values/scan.h"

double basalt_excess(BasaltRuntime *rt, BasaltAt at, BasaltFault fault, double sign) {
    const char *words = basalt_fault_words(fault);
    const bool is_ieee = rt->image->rules.has_ieee_numbers;
    if (is_ieee && fault == BASALT_FAULT_OVERFLOW && isfinite(sign))
        return sign;
    if (is_ieee || basalt_has_handler(rt))
        basalt_fail(rt, at, fault, "%s", words);
    BasaltChannel *console = basalt_console_channel(rt);
    console->put(rt, at, console, (BasaltText){words, strlen(words)});
    console->end_line(rt, at, console, false);
    return sign < 0 ? -BASALT_LARGEST_DOUBLE : BASALT_LARGEST_DOUBLE;
}

float basalt_single_excess(BasaltRuntime *rt, BasaltAt at, BasaltFault fault, double sign) {
    const double largest = basalt_excess(rt, at, fault, sign);
    return rt->image->rules.has_ieee_numbers ? (float)largest
           : largest < 0                     ? -BASALT_LARGEST_SINGLE
                                             : BASALT_LARGEST_SINGLE;
}

void basalt_overflow(BasaltRuntime *rt, BasaltAt at) {
    basalt_fail(rt, at, BASALT_FAULT_OVERFLOW, "overflow");
}

static float round_to_single(BasaltRuntime *rt, BasaltAt at, double x) {
    return basalt_bound_single(rt, at, (float)(fabs(x) < 0x1p127 ? x : x < 0 ? -0x1p127 : 0x1p127));
}

float basalt_bounded_power(BasaltRuntime *rt, BasaltAt at, double base, double exponent) {
    if (base == 0 && exponent < 0)
        return basalt_single_excess(rt, at, BASALT_FAULT_DIVISION, 1);
    return round_to_single(rt, at, basalt_power(rt, at, base, exponent));
}

double basalt_finite_power(BasaltRuntime *rt, BasaltAt at, double base, double exponent) {
    if (base == 0 && exponent < 0)
        basalt_fail(rt, at, BASALT_FAULT_ILLEGAL_CALL, "zero to a negative power");
    return basalt_bound_double(rt, at, basalt_power(rt, at, base, exponent));
}

float basalt_bounded_exp(BasaltRuntime *rt, BasaltAt at, double x) {
    return round_to_single(rt, at, basalt_exp(x));
}

double basalt_loose_value(BasaltRuntime *rt, BasaltAt at, BasaltText text) {
    int64_t whole = 0;
    if (basalt_is_plain_numeral(text, &whole))
        return (double)whole;
    double value = 0;
    BasaltKind kind = BASALT_KIND_INTEGER;
    if (rt->image->rules.has_ieee_numbers) {
        basalt_scan_ieee(text, &value, &kind);
        return basalt_bound_double(rt, at, value);
    }
    const size_t end = basalt_scan_kind(text, &value, &kind);
    // Three of ASCII's separators spoil the number before them.
    if (end < text.length &&
        (text.bytes[end] == 28 || text.bytes[end] == 29 || text.bytes[end] == 31))
        return 0;
    if (kind == BASALT_KIND_INTEGER)
        return basalt_round_to_short(rt, at, value);
    return kind == BASALT_KIND_SINGLE ? (double)round_to_single(rt, at, value)
                                      : basalt_bound_double(rt, at, value);
}

double basalt_loosen(double result, double a, double b) {
    const bool are_singles = basalt_settle_kind(BASALT_KIND_LOOSE, a) == BASALT_KIND_SINGLE &&
                             basalt_settle_kind(BASALT_KIND_LOOSE, b) == BASALT_KIND_SINGLE;
    return are_singles && fabs(result) <= (double)BASALT_LARGEST_SINGLE ? (double)(float)result
                                                                        : result;
}

int64_t basalt_to_address(BasaltRuntime *rt, BasaltAt at, double x) {
    return (uint16_t)basalt_round_to_short(
        rt, at, x >= 32767.5 && x < 65535.5 ? floor(x + 0.5) - 65536 : x);
}
