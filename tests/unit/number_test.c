// The quick ways of writing and reading numbers, against the C library's.
#include "runtime/values/format.h"
#include "runtime/values/scan.h"
#include "runtime/values/whole.h"
#include "support/ascii.h"
#include "tests/random/dice.h"
#include "tests/support/command.h"

#include <stdio.h>
#include <stdlib.h>

TestSuite(numbers, SANDBOX);

enum { SAMPLES = 300000 };

// Short decimals and halves are where ties lie.
static double sample(Dice *dice) {
    const double size = (double)roll(dice, 1000000000) * (roll(dice, 2) ? 1e6 : 1) +
                        (double)roll(dice, 1000000) + (roll(dice, 2) ? 0.5 : 0);
    const double x = roll(dice, 3) ? size / pow(10, (double)roll(dice, 24))
                                   : ldexp(size, (int)roll(dice, 120) - 80);
    return roll(dice, 2) ? x : -x;
}

Test(numbers, doubles_print_as_printf_does) {
    Dice dice = {1};
    for (int i = 0; i < SAMPLES; i++) {
        const double x = sample(&dice);
        char ours[BASALT_NUMBER_SIZE + 1], theirs[BASALT_NUMBER_SIZE];
        ours[basalt_format_real(ours, x, BASALT_STYLE_GENERAL)] = '\0';
        snprintf(theirs, sizeof theirs, "%.15g", x);
        if (strcmp(ours, theirs) != 0)
            cr_assert_fail("%a: %s, not %s", x, ours, theirs);
        ours[basalt_format_real(ours, x, BASALT_STYLE_NINE_DIGITS)] = '\0';
        snprintf(theirs, sizeof theirs, "%.9g", x);
        if (strtod(ours, NULL) != strtod(theirs, NULL))
            cr_assert_fail("%a: %s, not %s", x, ours, theirs);
    }
}

Test(numbers, floats_print_as_printf_does) {
    Dice dice = {2};
    for (int i = 0; i < SAMPLES; i++) {
        const float x = (float)sample(&dice);
        char ours[BASALT_NUMBER_SIZE + 1], theirs[BASALT_NUMBER_SIZE];
        ours[basalt_format_single(ours, x)] = '\0';
        snprintf(theirs, sizeof theirs, "%f", (double)x);
        if (strcmp(ours, theirs) != 0)
            cr_assert_fail("%s, not %s", ours, theirs);
    }
}

Test(numbers, what_is_printed_in_full_reads_back) {
    Dice dice = {3};
    for (int i = 0; i < SAMPLES; i++) {
        const double x = sample(&dice);
        char text[BASALT_NUMBER_SIZE];
        double read = 0;
        snprintf(text, sizeof text, "%.17g", x);
        if (basalt_scan_number(text_of(text), &read) != strlen(text) || read != x)
            cr_assert_fail("%s", text);
    }
}

Test(numbers, scanning_stops_where_the_number_does) {
    double x = 0;
    cr_expect(basalt_scan_number(BASALT_TEXT("1.5ELSE"), &x) == 3 && x == 1.5);
    cr_expect(basalt_scan_number(BASALT_TEXT("0x10"), &x) == 1 && x == 0);
    cr_expect_eq(basalt_scan_number(BASALT_TEXT("-.e5"), &x), 0);
    cr_expect(basalt_scan_number(text_of(FORMAT("1%sE-2000", repeat("0", 2000))), &x) == 2007 &&
              x == 1);
}

Test(numbers, guards_pass_only_what_a_double_holds_exactly) {
    int64_t result = 7;
    cr_expect_not(basalt_try_add(&result, BASALT_WHOLE_LIMIT - 1, 1));
    cr_expect_not(basalt_try_multiply(&result, INT64_C(1) << 32, INT64_C(1) << 32));
    cr_expect_not(basalt_try_whole(&result, 0.5));
    cr_expect_not(basalt_try_whole(&result, (double)NAN));
    cr_expect_not(basalt_try_within(&result, -1, 0, 9));
    cr_expect_eq(result, 7);
    cr_expect(basalt_try_floor(&result, -2.5) && result == -3);
}

// The divisor must be a constant where the function is inlined.
BASALT_INLINE void expect_quotients(Dice *dice, int64_t divisor) {
    const int64_t largest = 2 * BASALT_WHOLE_LIMIT;
    for (int i = 0; i < SAMPLES / 10; i++) {
        const int64_t multiple = (largest >> roll(dice, 50)) / divisor * divisor;
        const int64_t a =
            basalt_whole_max(multiple - (int64_t)roll(dice, 3) * divisor - roll(dice, 2), 0);
        if (basalt_natural_divide(a, divisor) != a / divisor ||
            basalt_natural_mod(a, divisor) != a % divisor)
            cr_assert_fail("%lld over %lld", (long long)a, (long long)divisor);
    }
}

Test(numbers, a_constant_divides_exactly_on_both_sides_of_a_multiple) {
    Dice dice = {1};
    expect_quotients(&dice, 3);
    expect_quotients(&dice, 7);
    expect_quotients(&dice, 1023);
    expect_quotients(&dice, 1025);
    expect_quotients(&dice, 65537);
    expect_quotients(&dice, 1000000007);
    expect_quotients(&dice, INT32_MAX);
    expect_quotients(&dice, 2 * BASALT_WHOLE_LIMIT - 1);
}

Test(numbers, flooring_agrees_with_the_c_library) {
    Dice dice = {2};
    for (int i = 0; i < SAMPLES; i++) {
        const double x = i == 0 ? -0.0 : sample(&dice), expected = floor(x);
        const bool fits = expected >= -BASALT_EXACT_LIMIT / 2 && expected < BASALT_EXACT_LIMIT / 2;
        int64_t whole = 0;
        if (basalt_try_floor(&whole, x) != fits || (fits && (double)whole != expected))
            cr_assert_fail("%a", x);
    }
}
