#include "runtime/values/real.h"

#include "runtime/core/report.h"

#include <float.h>

// A compiler that sees a constant argument computes the function itself, and its last bit may
// differ from the C library's. Both engines must get the library's.
static double opaque(double x) {
    const volatile double hidden = x;
    return hidden;
}

void basalt_divided_by_zero(BasaltRuntime *rt, BasaltAt at) {
    basalt_fail(rt, at, BASALT_FAULT_DIVISION, "division by zero");
}

double basalt_warned_quotient(BasaltRuntime *rt, BasaltAt at, double a) {
    basalt_warn(rt, at, "division by zero");
    return a < 0 ? -HUGE_VAL : HUGE_VAL;
}

void basalt_check_overflow(BasaltRuntime *rt, BasaltAt at, double a, double b) {
    if (fabs(a) != HUGE_VAL && fabs(b) != HUGE_VAL)
        basalt_warn(rt, at, "overflow");
}

// Whole powers of whole numbers are common, and below the limit every product is exact.
bool basalt_try_exact_power(double *power, double base, double exponent) {
    if (!(exponent >= 0 && exponent <= DBL_MANT_DIG) || (double)(int)exponent != exponent ||
        basalt_truncate(base) != base)
        return false;
    *power = 1;
    for (int bits = (int)exponent; bits > 0; bits /= 2) {
        if (bits % 2)
            *power *= base;
        base *= base;
    }
    return fabs(*power) < BASALT_EXACT_LIMIT;
}

double basalt_any_power(BasaltRuntime *rt, BasaltAt at, double base, double exponent) {
    double power = 0;
    if (basalt_try_exact_power(&power, base, exponent))
        return power;
    if (base == 0 && exponent < 0)
        basalt_fail(rt, at, BASALT_FAULT_DIVISION, "division by zero: zero to a negative power");
    if (base < 0 && basalt_truncate(exponent) != exponent)
        basalt_fail(rt, at, BASALT_FAULT_ILLEGAL_CALL, "negative number to a fractional power");
    return pow(opaque(base), opaque(exponent));
}

double basalt_warning_power(BasaltRuntime *rt, BasaltAt at, double base, double exponent) {
    if (base == 0 && exponent < 0) {
        basalt_warn(rt, at, "zero to a negative power");
        return HUGE_VAL;
    }
    return basalt_watched(rt, at, base, exponent, basalt_power(rt, at, base, exponent));
}

double basalt_warning_exp(BasaltRuntime *rt, BasaltAt at, double x) {
    return basalt_watched(rt, at, x, 0, basalt_exp(x));
}

double basalt_warning_constant(BasaltRuntime *rt, BasaltAt at, double x) {
    return basalt_watched(rt, at, 0, 0, x);
}

double basalt_log(BasaltRuntime *rt, BasaltAt at, double x) {
    if (x <= 0)
        basalt_fail(rt, at, BASALT_FAULT_ILLEGAL_CALL, "LOG of %s",
                    x == 0 ? "zero" : "a negative number");
    return log(opaque(x));
}

double basalt_cot(BasaltRuntime *rt, BasaltAt at, double x) {
    return basalt_divide(rt, at, 1, basalt_tan(x));
}

double basalt_exp(double x) {
    return exp(opaque(x));
}

double basalt_sin(double x) {
    return sin(opaque(x));
}

double basalt_cos(double x) {
    return cos(opaque(x));
}

double basalt_tan(double x) {
    return tan(opaque(x));
}

double basalt_atn(double x) {
    return atan(opaque(x));
}
