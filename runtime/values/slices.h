// Reading text. An expression only borrows a variable's bytes, so taking part of a string copies
// nothing. No expression can assign a variable, which keeps the borrowing safe.
#ifndef BASALT_RUNTIME_VALUES_SLICES_H
#define BASALT_RUNTIME_VALUES_SLICES_H

#include "runtime/core/report.h"
#include "runtime/values/whole.h"

#include <float.h>
#include <string.h>

BASALT_RT double basalt_val(BasaltText text);
// The same, without the short cut for plain digits.
BASALT_RT double basalt_scan_val(BasaltText text);
// The slow way of basalt_find.
BASALT_RT int64_t basalt_search(int64_t first, BasaltText text, BasaltText part);
BASALT_RT BasaltText basalt_trim(BasaltText text);

BASALT_INLINE BasaltText basalt_view(BasaltText text) {
    return text;
}

BASALT_INLINE int64_t basalt_len(BasaltText text) {
    return (int64_t)text.length;
}

// As memcmp. A short word ends sooner than a call would return.
BASALT_INLINE int basalt_order_bytes(const char *a, const char *b, size_t count) {
    if (count > 8)
        return memcmp(a, b, count);
    for (size_t i = 0; i < count; i++)
        if (a[i] != b[i])
            return (unsigned char)a[i] - (unsigned char)b[i];
    return 0;
}

BASALT_INLINE int64_t basalt_compare(BasaltText a, BasaltText b) {
    const size_t shared = a.length < b.length ? a.length : b.length;
    if (shared > 0 && a.bytes[0] != b.bytes[0])
        return (unsigned char)a.bytes[0] - (unsigned char)b.bytes[0];
    const int order = basalt_order_bytes(a.bytes, b.bytes, shared);
    return order ? order : basalt_len(a) - basalt_len(b);
}

BASALT_INLINE uint32_t basalt_four_bytes(const char *bytes) {
    uint32_t word = 0;
    memcpy(&word, bytes, sizeof word);
    return word;
}

// Where two words first differ is hard to predict, so several bytes are tested at once. Single ones
// come first, since a wider load must wait for any bytes that have just been appended.
BASALT_INLINE int64_t basalt_differ(BasaltText a, BasaltText b) {
    const size_t count = b.length;
    const char *x = a.bytes, *y = b.bytes;
    if (a.length != count || count == 0)
        return a.length != count;
    if ((x[0] ^ y[0]) | (x[count / 2] ^ y[count / 2]))
        return true;
    if (count < 4)
        return x[count - 1] != y[count - 1];
    if (count > 8)
        return memcmp(x, y, count) != 0;
    return ((basalt_four_bytes(x) ^ basalt_four_bytes(y)) |
            (basalt_four_bytes(x + count - 4) ^ basalt_four_bytes(y + count - 4))) != 0;
}

// INSTR. It mostly asks whether a byte is one of a few.
BASALT_INLINE int64_t basalt_find(int64_t first, BasaltText text, BasaltText part) {
    if (part.length != 1)
        return basalt_search(first, text, part);
    for (int64_t place = first; place <= basalt_len(text); place++)
        if (text.bytes[place - 1] == part.bytes[0])
            return place;
    return 0;
}

// A text's initial is its first byte, or else BASALT_NO_INITIAL. It stands for a text of at most
// one byte. To be compared with such a text, a longer one has `if_longer` added: for equality
// BASALT_NO_MATCH, and for order 0 or 1, since it lies between its first byte and the next.
enum { BASALT_NO_INITIAL = -1, BASALT_NO_MATCH = UINT8_MAX + 1 };

BASALT_INLINE int64_t basalt_initial(BasaltText text, int64_t if_longer) {
    if (BASALT_RARELY(text.length == 0))
        return BASALT_NO_INITIAL;
    return (unsigned char)text.bytes[0] + (text.length > 1 ? if_longer : 0);
}

BASALT_INLINE int64_t basalt_asc(BasaltRuntime *rt, BasaltAt at, BasaltText text) {
    if (text.length == 0)
        basalt_fail(rt, at, BASALT_FAULT_ILLEGAL_CALL, "ASC of an empty string");
    return (unsigned char)text.bytes[0];
}

#define BASALT_4_BYTES(n) (n), (n) + 1, (n) + 2, (n) + 3
#define BASALT_16_BYTES(n)                                                                         \
    BASALT_4_BYTES(n), BASALT_4_BYTES((n) + 4), BASALT_4_BYTES((n) + 8), BASALT_4_BYTES((n) + 12)
#define BASALT_64_BYTES(n)                                                                         \
    BASALT_16_BYTES(n), BASALT_16_BYTES((n) + 16), BASALT_16_BYTES((n) + 32),                      \
        BASALT_16_BYTES((n) + 48)

// The string of at most one byte that has this initial.
BASALT_INLINE BasaltText basalt_initial_text(int64_t initial) {
    static const unsigned char every_byte[] = {BASALT_64_BYTES(0), BASALT_64_BYTES(64),
                                               BASALT_64_BYTES(128), BASALT_64_BYTES(192)};
    if (BASALT_RARELY(initial < 0))
        return BASALT_TEXT("");
    return (BasaltText){(const char *)&every_byte[initial], 1};
}

BASALT_INLINE int64_t basalt_initial_asc(BasaltRuntime *rt, BasaltAt at, int64_t initial) {
    return initial >= 0 ? initial : basalt_asc(rt, at, BASALT_TEXT(""));
}

// Whether `text` is nothing but digits, few enough to be exact.
BASALT_INLINE bool basalt_is_plain_numeral(BasaltText text, int64_t *value) {
    int64_t whole = 0;
    if (text.length > DBL_DIG)
        return false;
    for (size_t i = 0; i < text.length; i++) {
        const int64_t digit = (unsigned char)text.bytes[i] - '0';
        if (BASALT_RARELY((uint64_t)digit > 9))
            return false;
        whole = whole * 10 + digit;
    }
    *value = whole;
    return true;
}

BASALT_INLINE bool basalt_try_val(int64_t *result, BasaltText text) {
    return BASALT_LIKELY(basalt_is_plain_numeral(text, result)) ||
           basalt_try_whole(result, basalt_scan_val(text));
}

BASALT_INLINE int64_t basalt_initial_val(int64_t initial) {
    const int64_t digit = initial - '0';
    return (uint64_t)digit <= 9 ? digit : 0;
}

BASALT_INLINE int64_t basalt_initial_chr(BasaltRuntime *rt, BasaltAt at, int64_t code) {
    if (code < 0 || code > UINT8_MAX)
        basalt_bad_argument(rt, at, "CHR$", code);
    return code;
}

BASALT_INLINE BasaltText basalt_chr(BasaltRuntime *rt, BasaltAt at, int64_t code) {
    return basalt_initial_text(basalt_initial_chr(rt, at, code));
}

// Up to `count` bytes from offset `start`; neither may be negative.
BASALT_INLINE BasaltText basalt_slice(BasaltText text, int64_t start, int64_t count) {
    const int64_t rest = basalt_len(text) - start;
    if (rest <= 0)
        return BASALT_TEXT("");
    return (BasaltText){text.bytes + start, (size_t)(count < rest ? count : rest)};
}

BASALT_INLINE BasaltText basalt_left(BasaltRuntime *rt, BasaltAt at, BasaltText text,
                                     int64_t count) {
    if (count < 0)
        basalt_bad_argument(rt, at, "LEFT$", count);
    return basalt_slice(text, 0, count);
}

BASALT_INLINE BasaltText basalt_right(BasaltRuntime *rt, BasaltAt at, BasaltText text,
                                      int64_t count) {
    if (count < 0)
        basalt_bad_argument(rt, at, "RIGHT$", count);
    return basalt_slice(text, count < basalt_len(text) ? basalt_len(text) - count : 0, count);
}

BASALT_INLINE BasaltText basalt_mid(BasaltRuntime *rt, BasaltAt at, BasaltText text, int64_t first,
                                    int64_t count) {
    if (BASALT_IS_CONSTANT(count) && count == 1 && BASALT_LIKELY((uint64_t)first - 1 < text.length))
        return (BasaltText){text.bytes + (first - 1), 1};
    if (first < 1 || count < 0)
        basalt_bad_argument(rt, at, "MID$", first < 1 ? first : count);
    return basalt_slice(text, first - 1, count);
}

// The initial of MID$(text, place, 1).
BASALT_INLINE int64_t basalt_initial_at(BasaltRuntime *rt, BasaltAt at, BasaltText text,
                                        int64_t place) {
    return basalt_initial(basalt_mid(rt, at, text, place, 1), 0);
}

BASALT_INLINE int64_t basalt_has_place(BasaltText text, int64_t place) {
    return (uint64_t)place - 1 < text.length;
}

// The same, for a place that the text has.
BASALT_INLINE int64_t basalt_initial_within(BasaltText text, int64_t place) {
    return (unsigned char)text.bytes[place - 1];
}

// Only a place from 1 to INT32_MAX passes. That costs nothing within the text, and spares a cursor
// its guard against overflow.
BASALT_INLINE bool basalt_try_beyond(int64_t *result, int64_t place) {
    if (place < 1 || place > INT32_MAX)
        return false;
    *result = BASALT_NO_INITIAL;
    return true;
}

BASALT_INLINE bool basalt_try_initial_at(int64_t *result, BasaltText text, int64_t place) {
    if (BASALT_RARELY(!basalt_has_place(text, place)))
        return basalt_try_beyond(result, place);
    *result = basalt_initial_within(text, place);
    return true;
}

// The same, for a place of 1 or more.
BASALT_INLINE bool basalt_try_initial_at_high(int64_t *result, BasaltText text, int64_t place) {
    if (BASALT_RARELY(place > basalt_len(text)))
        return basalt_try_beyond(result, place);
    *result = basalt_initial_within(text, place);
    return true;
}

BASALT_INLINE BasaltText basalt_mid_rest(BasaltRuntime *rt, BasaltAt at, BasaltText text,
                                         int64_t first) {
    return basalt_mid(rt, at, text, first, basalt_len(text));
}

#endif
