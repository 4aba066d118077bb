#include "runtime/values/text.h"

#include "runtime/values/format.h"
#include "runtime/values/scan.h"

void basalt_string_release(BasaltRuntime *rt, BasaltString *string) {
    if (string->capacity > 0)
        basalt_deallocate(rt, string->text.bytes, string->capacity);
    memset(string, 0, sizeof *string);
}

// A new string of `length` bytes, of which the first `kept` are those of the old one.
static BasaltString roomier_string(BasaltRuntime *rt, BasaltAt at, const BasaltString *old,
                                   size_t kept, size_t length) {
    if (length > BASALT_MAX_STRING_BYTES)
        basalt_fail(rt, at, BASALT_FAULT_LONG_STRING, "string too long (the limit is %d bytes)",
                    BASALT_MAX_STRING_BYTES);
    size_t capacity = length + kept / 2 + 16;
    if (capacity > BASALT_MAX_STRING_BYTES)
        capacity = BASALT_MAX_STRING_BYTES;
    char *bytes = basalt_allocate(rt, at, capacity);
    if (kept > 0)
        memcpy(bytes, old->text.bytes, kept);
    return (BasaltString){{bytes, length}, capacity};
}

void basalt_rebuild(BasaltRuntime *rt, BasaltAt at, BasaltString *string, size_t kept,
                    BasaltText middle, BasaltText tail) {
    const size_t length = kept + middle.length + tail.length;
    const bool fits = string->capacity > 0 && length <= string->capacity;
    const BasaltString built = fits ? (BasaltString){{string->text.bytes, length}, string->capacity}
                                    : roomier_string(rt, at, string, kept, length);
    char *rest = (char *)built.text.bytes + kept;
    if (tail.length > 0)
        memmove(rest + middle.length, tail.bytes, tail.length);
    if (middle.length > 0)
        memcpy(rest, middle.bytes, middle.length);
    if (!fits)
        basalt_string_release(rt, string);
    *string = built;
}

void basalt_grow_and_append(BasaltRuntime *rt, BasaltAt at, BasaltString *string, size_t kept,
                            BasaltText text) {
    basalt_rebuild(rt, at, string, kept, BASALT_TEXT(""), text);
}

void basalt_append(BasaltRuntime *rt, BasaltAt at, BasaltString *string, BasaltText text) {
    basalt_join(rt, at, string, text, false);
}

void basalt_join_rarely(BasaltRuntime *rt, BasaltAt at, BasaltString *string, int64_t initial,
                        int64_t is_short) {
    basalt_join(rt, at, string, basalt_initial_text(initial), is_short);
}

void basalt_bad_argument(BasaltRuntime *rt, BasaltAt at, const char *function, int64_t value) {
    basalt_fail(rt, at, BASALT_FAULT_ILLEGAL_CALL, "argument %.0f of %s is out of range",
                (double)value, function);
}

void basalt_any_str(BasaltRuntime *rt, BasaltAt at, BasaltString *result, double x) {
    char digits[BASALT_NUMBER_SIZE + 1];
    digits[0] = ' ';
    const size_t length = basalt_format_real(digits + 1, x, rt->image->rules.number_style);
    const bool negative = digits[1] == '-';
    basalt_assign(rt, at, result, (BasaltText){digits + negative, length + !negative});
}

double basalt_val(BasaltText text) {
    double value = 0;
    if (!basalt_is_plain_numeral(text, &value))
        basalt_scan_spaced_number(basalt_trim(text), &value);
    return value;
}

static bool is_blank_byte(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\r';
}

static bool is_no_break_space(const char *bytes) {
    return bytes[0] == '\xC2' && bytes[1] == '\xA0';
}

BasaltText basalt_trim(BasaltText text) {
    for (;;) {
        size_t leading = 0;
        if (text.length > 0 && is_blank_byte(text.bytes[0]))
            leading = 1;
        else if (text.length > 1 && is_no_break_space(text.bytes))
            leading = 2;
        else if (text.length > 0 && is_blank_byte(text.bytes[text.length - 1]))
            text.length--;
        else if (text.length > 1 && is_no_break_space(text.bytes + text.length - 2))
            text.length -= 2;
        else
            return text;
        text.bytes += leading;
        text.length -= leading;
    }
}
