#include "ir/analysis/interval.h"

#include "runtime/core/control.h"
#include "runtime/values/slices.h"

#define UNBOUNDED (INT64_C(1) << 62)

Interval interval_of_type(Type type) {
    if (type == TYPE_WORD)
        return (Interval){INT32_MIN, INT32_MAX};
    return (Interval){-2 * BASALT_WHOLE_LIMIT, 2 * BASALT_WHOLE_LIMIT};
}

Interval interval_of_checked(void) {
    return (Interval){-BASALT_WHOLE_LIMIT, BASALT_WHOLE_LIMIT - 1};
}

Interval interval_let_through(Op op) {
    switch (op) {
    case OP_SHORT:
    case OP_ROUND_TO_SHORT: return (Interval){INT16_MIN, INT16_MAX};
    case OP_LONG:
    case OP_ROUND_TO_LONG: return interval_of_type(TYPE_WORD);
    case OP_INITIAL_ASC:
    case OP_INITIAL_CHR: return (Interval){0, UINT8_MAX};
    case OP_TRY_SMALL:
    case OP_TRY_SMALL_ADD:
    case OP_TRY_SMALL_SUBTRACT:
    case OP_TRY_SMALL_MULTIPLY:
    case OP_TRY_SMALL_FLOOR_DIVIDE: return (Interval){-BASALT_SMALL_LIMIT, BASALT_SMALL_LIMIT};
    default: return interval_unbounded();
    }
}

Interval interval_unbounded(void) {
    return (Interval){-UNBOUNDED, UNBOUNDED};
}

Interval interval_join(Interval a, Interval b) {
    return (Interval){basalt_whole_min(a.low, b.low), basalt_whole_max(a.high, b.high)};
}

Interval interval_intersect(Interval a, Interval b) {
    return (Interval){basalt_whole_max(a.low, b.low), basalt_whole_min(a.high, b.high)};
}

bool interval_within(Interval inner, Interval outer) {
    return inner.low >= outer.low && inner.high <= outer.high;
}

static int64_t magnitude(Interval a) {
    return basalt_whole_max(-a.low, a.high);
}

static int64_t bounded_product(int64_t a, int64_t b) {
    const double estimate = (double)a * (double)b;
    if (fabs(estimate) < (double)UNBOUNDED)
        return a * b;
    return estimate < 0 ? -UNBOUNDED : UNBOUNDED;
}

static Interval product(Interval a, Interval b) {
    const int64_t corners[] = {bounded_product(a.low, b.low), bounded_product(a.low, b.high),
                               bounded_product(a.high, b.low), bounded_product(a.high, b.high)};
    Interval result = {corners[0], corners[0]};
    for (int i = 1; i < 4; i++)
        result = interval_join(result, (Interval){corners[i], corners[i]});
    return result;
}

// Wide enough for truncated and for floored division.
static Interval quotient(Interval a, Interval b) {
    if (b.low < 1)
        return (Interval){a.low >= 0 && b.low == 0 ? 0 : -magnitude(a), magnitude(a)};
    return (Interval){a.low < 0 ? (a.low - b.low + 1) / b.low : a.low / b.high,
                      a.high < 0 ? 0 : a.high / b.low};
}

Interval interval_remainder(Op division, Interval a, Interval b) {
    const int64_t largest = basalt_whole_max(magnitude(b) - 1, 0);
    if (division == OP_INT_FLOOR_DIVIDE || division == OP_TRY_FLOOR_DIVIDE ||
        division == OP_TRY_SMALL_FLOOR_DIVIDE)
        return (Interval){b.low < 0 ? -largest : 0, b.high > 0 ? largest : 0};
    return (Interval){a.low < 0 ? basalt_whole_max(a.low, -largest) : 0,
                      a.high > 0 ? basalt_whole_min(a.high, largest) : 0};
}

// Every number with no more bits than those of `a` and `b`.
static Interval same_width(Interval a, Interval b) {
    const int64_t largest =
        basalt_whole_max(basalt_whole_max(a.high, ~a.low), basalt_whole_max(b.high, ~b.low));
    int64_t mask = 0;
    while (mask < largest && mask < BASALT_WHOLE_LIMIT - 1)
        mask = 2 * mask + 1;
    return (Interval){a.low < 0 || b.low < 0 ? ~mask : 0, mask};
}

static Interval conjunction(Interval a, Interval b) {
    Interval result = same_width(a, b);
    if (a.low >= 0)
        result = interval_intersect(result, (Interval){0, a.high});
    return b.low >= 0 ? interval_intersect(result, (Interval){0, b.high}) : result;
}

Op interval_family(Op op) {
    switch (op) {
    case OP_TRY_ADD:
    case OP_TRY_SMALL_ADD:
    case OP_WORD_ADD: return OP_INT_ADD;
    case OP_TRY_SUBTRACT:
    case OP_TRY_SMALL_SUBTRACT:
    case OP_WORD_SUBTRACT: return OP_INT_SUBTRACT;
    case OP_TRY_MULTIPLY:
    case OP_TRY_SMALL_MULTIPLY:
    case OP_WORD_MULTIPLY: return OP_INT_MULTIPLY;
    case OP_TRY_FLOOR_DIVIDE:
    case OP_TRY_SMALL_FLOOR_DIVIDE:
    case OP_INT_FLOOR_DIVIDE:
    case OP_WORD_DIVIDE: return OP_INT_DIVIDE;
    case OP_WORD_MOD: return OP_INT_MOD;
    default: return op;
    }
}

Interval interval_apply(Op op, Interval a, Interval b) {
    switch (interval_family(op)) {
    case OP_MOVE:
    case OP_TRY_KEEP:
    case OP_TRY_SMALL:
    case OP_SHORT:
    case OP_LONG:
    case OP_INITIAL_ASC:
    case OP_INITIAL_CHR:
    case OP_TRY_PACK: return a;
    case OP_TRY_SHALLOW: return (Interval){0, BASALT_SHALLOW_DEPTH};
    case OP_WHOLE_AT:
    case OP_PEEK_WHOLE: return interval_of_checked();
    case OP_INITIAL_AT:
    case OP_TRY_INITIAL_AT: return (Interval){BASALT_NO_INITIAL, UINT8_MAX};
    case OP_INITIAL: return (Interval){BASALT_NO_INITIAL, UINT8_MAX + b.high};
    case OP_INT_ADD: return (Interval){a.low + b.low, a.high + b.high};
    case OP_TRY_COUNT:
        return (Interval){a.low, basalt_whole_min(a.high + 1, 2 * BASALT_WHOLE_LIMIT)};
    case OP_INT_SUBTRACT: return (Interval){a.low - b.high, a.high - b.low};
    case OP_INT_MULTIPLY: return product(a, b);
    case OP_WORD_NEGATE:
    case OP_INT_NEGATE: return (Interval){-a.high, -a.low};
    case OP_TRY_DIVIDE:
    case OP_INT_DIVIDE: return quotient(a, b);
    case OP_INT_MOD: return interval_remainder(OP_INT_DIVIDE, a, b);
    case OP_INT_AND:
    case OP_BITWISE_AND: return conjunction(a, b);
    case OP_INT_OR:
    case OP_BITWISE_OR: return same_width(a, b);
    case OP_BITWISE_NOT: return (Interval){~basalt_bits(a.high), ~basalt_bits(a.low)};
    case OP_INT_ABS: return (Interval){0, magnitude(a)};
    case OP_INT_LESSER:
        return (Interval){basalt_whole_min(a.low, b.low), basalt_whole_min(a.high, b.high)};
    case OP_INT_GREATER:
        return (Interval){basalt_whole_max(a.low, b.low), basalt_whole_max(a.high, b.high)};
    case OP_SGN:
    case OP_INT_SGN: return (Interval){-1, 1};
    case OP_FIND:
    case OP_LEN: return (Interval){0, BASALT_MAX_STRING_BYTES};
    case OP_INITIAL_VAL: return (Interval){0, 9};
    case OP_TRY_POWER: return (Interval){a.low < 0 ? -UNBOUNDED : a.low > 0, UNBOUNDED};
    case OP_POINT:
    case OP_PIXEL: return (Interval){-1, UINT8_MAX};
    case OP_PEEK:
    case OP_ASC: return (Interval){0, UINT8_MAX};
    default: return op_gives_truth(op) ? (Interval){0, 1} : interval_unbounded();
    }
}

// Assumes that `gap` added to `small` is at most `large`.
static bool assume_order(Interval *small, int64_t gap, Interval *large) {
    small->high = basalt_whole_min(small->high, large->high - gap);
    large->low = basalt_whole_max(large->low, small->low + gap);
    return small->low <= small->high && large->low <= large->high;
}

// Takes a constant off either end of `range`.
static bool assume_other_than(Interval *range, Interval other) {
    if (other.low == other.high) {
        range->low += range->low == other.low;
        range->high -= range->high == other.low;
    }
    return range->low <= range->high;
}

bool interval_assume(Op branch, bool is_taken, Interval *a, Interval *b) {
    const bool holds = is_taken != (operation(branch)->form == FORM_UNLESS);
    switch (branch) {
    case OP_IF_INT_LESS:
    case OP_UNLESS_INT_LESS: return holds ? assume_order(a, 1, b) : assume_order(b, 0, a);
    case OP_IF_INT_AT_MOST:
    case OP_UNLESS_INT_AT_MOST: return holds ? assume_order(a, 0, b) : assume_order(b, 1, a);
    case OP_IF_INT_EQUAL:
    case OP_IF_INT_UNEQUAL:
        return holds == (branch == OP_IF_INT_EQUAL)
                   ? assume_order(a, 0, b) && assume_order(b, 0, a)
                   : assume_other_than(a, *b) && assume_other_than(b, *a);
    default: return true;
    }
}
