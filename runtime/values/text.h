// Strings. A variable owns its bytes; an expression only borrows them, so taking part of a
// string copies nothing. No expression can assign a variable, which keeps the borrowing safe.
#ifndef BASALT_RUNTIME_VALUES_TEXT_H
#define BASALT_RUNTIME_VALUES_TEXT_H

#include "runtime/core/context.h"

#include <string.h>

// Owned bytes. All zeroes is the empty string. With no room at all, it borrows a file's record.
typedef struct BasaltString {
    BasaltText text;
    uint32_t capacity; // the room from its first byte on
    uint32_t lead;     // and before that, so that it can grow or shrink at the front too
} BasaltString;

BASALT_RT void basalt_string_release(BasaltRuntime *rt, BasaltString *string);
// Moves the first `kept` bytes to more room, and appends `text`, which may lie inside the string.
// If that fails, the string is as it was.
BASALT_RT void basalt_grow_and_append(BasaltRuntime *rt, BasaltAt at, BasaltString *string,
                                      size_t kept, BasaltText text);
BASALT_RT void basalt_append(BasaltRuntime *rt, BasaltAt at, BasaltString *string, BasaltText text);
// The slow way of basalt_join_initial.
BASALT_RT void basalt_join_rarely(BasaltRuntime *rt, BasaltAt at, BasaltString *string,
                                  int64_t initial, int64_t is_short);
BASALT_RT BASALT_FAILS void basalt_bad_argument(BasaltRuntime *rt, BasaltAt at,
                                                const char *function, int64_t value);
// The slow way of basalt_prepend.
BASALT_RT void basalt_make_lead(BasaltRuntime *rt, BasaltAt at, BasaltString *string, size_t lead);
// The slow way of basalt_replace.
BASALT_RT void basalt_rebuild(BasaltRuntime *rt, BasaltAt at, BasaltString *string, size_t kept,
                              BasaltText middle, BasaltText tail);
BASALT_RT void basalt_str(BasaltRuntime *rt, BasaltAt at, BasaltString *result, double x);
BASALT_RT double basalt_val(BasaltText text);
BASALT_RT BasaltText basalt_trim(BasaltText text);

// As memmove, for one byte or more. Most strings are so short that calling it would cost more than
// the copy.
BASALT_INLINE void basalt_move_bytes(char *to, const char *from, size_t count) {
    if (count == 1) {
        to[0] = from[0];
    } else if (count > 16) {
        memmove(to, from, count);
    } else if (count >= 4) {
        const size_t second = count / 8 * 4, last = count - 4, third = last - second;
        uint32_t a = 0, b = 0, c = 0, d = 0;
        memcpy(&a, from, 4), memcpy(&b, from + second, 4);
        memcpy(&c, from + third, 4), memcpy(&d, from + last, 4);
        memcpy(to, &a, 4), memcpy(to + second, &b, 4);
        memcpy(to + third, &c, 4), memcpy(to + last, &d, 4);
    } else {
        const char first = from[0], second = from[1], last = from[count - 1];
        to[0] = first, to[1] = second, to[count - 1] = last;
    }
}

// Keeps the first `kept` bytes, and puts `text` after them.
//
// A function whose name ends in _known changes `string` and `known` alike, and reads only `known`.
// That is the string itself, or a copy of its members that a C compiler can keep in registers.
BASALT_INLINE void basalt_splice_known(BasaltRuntime *rt, BasaltAt at, BasaltString *known,
                                       BasaltString *string, size_t kept, BasaltText text) {
    if (BASALT_RARELY(kept + text.length > known->capacity)) {
        basalt_grow_and_append(rt, at, string, kept, text);
        *known = *string;
        return;
    }
    if (text.length > 0)
        basalt_move_bytes((char *)known->text.bytes + kept, text.bytes, text.length);
    string->text.length = known->text.length = kept + text.length;
}

BASALT_INLINE void basalt_assign_known(BasaltRuntime *rt, BasaltAt at, BasaltString *known,
                                       BasaltString *string, BasaltText text) {
    basalt_splice_known(rt, at, known, string, 0, text);
}

BASALT_INLINE void basalt_assign(BasaltRuntime *rt, BasaltAt at, BasaltString *string,
                                 BasaltText text) {
    basalt_assign_known(rt, at, string, string, text);
}

// `is_short` asks for the limit of a PC.
BASALT_INLINE void basalt_require_length(BasaltRuntime *rt, BasaltAt at, size_t length,
                                         int64_t is_short) {
    if (is_short && length > UINT8_MAX)
        basalt_fail(rt, at, BASALT_FAULT_LONG_STRING, "the limit is 255 bytes");
}

BASALT_INLINE void basalt_join_known(BasaltRuntime *rt, BasaltAt at, BasaltString *known,
                                     BasaltString *string, BasaltText text, int64_t is_short) {
    basalt_require_length(rt, at, known->text.length + text.length, is_short);
    basalt_splice_known(rt, at, known, string, known->text.length, text);
}

BASALT_INLINE void basalt_join(BasaltRuntime *rt, BasaltAt at, BasaltString *string,
                               BasaltText text, int64_t is_short) {
    basalt_join_known(rt, at, string, string, text, is_short);
}

// Moves the start of the text on within its room, or back if `count` is negative.
BASALT_INLINE void basalt_move_start(BasaltString *known, BasaltString *string, int64_t count) {
    string->text.bytes = known->text.bytes += count;
    string->text.length = known->text.length -= (size_t)count;
    string->capacity = known->capacity -= (uint32_t)count;
    string->lead = known->lead += (uint32_t)count;
}

// `text` must lie outside the string.
BASALT_INLINE void basalt_prepend_known(BasaltRuntime *rt, BasaltAt at, BasaltString *known,
                                        BasaltString *string, BasaltText text, int64_t is_short) {
    basalt_require_length(rt, at, known->text.length + text.length, is_short);
    if (text.length == 0)
        return;
    if (BASALT_RARELY(text.length > known->lead)) {
        basalt_make_lead(rt, at, string, text.length);
        *known = *string;
    }
    basalt_move_start(known, string, -(int64_t)text.length);
    basalt_move_bytes((char *)known->text.bytes, text.bytes, text.length);
}

BASALT_INLINE void basalt_prepend(BasaltRuntime *rt, BasaltAt at, BasaltString *string,
                                  BasaltText text, int64_t is_short) {
    basalt_prepend_known(rt, at, string, string, text, is_short);
}

// Assigns `ending`, which must be the last bytes of the string itself.
BASALT_INLINE void basalt_keep_ending_known(BasaltRuntime *rt, BasaltAt at, BasaltString *known,
                                            BasaltString *string, BasaltText ending) {
    if (BASALT_LIKELY(known->capacity > 0)) {
        basalt_move_start(known, string, (int64_t)(known->text.length - ending.length));
        return;
    }
    basalt_grow_and_append(rt, at, string, 0, ending);
    *known = *string;
}

BASALT_INLINE void basalt_keep_ending(BasaltRuntime *rt, BasaltAt at, BasaltString *string,
                                      BasaltText ending) {
    basalt_keep_ending_known(rt, at, string, string, ending);
}

// Puts `middle` and `tail` after the first `kept` bytes. Only `tail` may lie inside the string, and
// often it is in the right place already.
BASALT_INLINE void basalt_replace(BasaltRuntime *rt, BasaltAt at, BasaltString *string,
                                  int64_t kept, BasaltText middle, BasaltText tail) {
    const size_t end = (size_t)kept + middle.length;
    if (middle.length > 0 && string->capacity > 0 && end + tail.length == string->text.length &&
        (tail.length == 0 || tail.bytes == string->text.bytes + end))
        basalt_move_bytes((char *)string->text.bytes + kept, middle.bytes, middle.length);
    else
        basalt_rebuild(rt, at, string, (size_t)kept, middle, tail);
}

// STR$ is the usual way to turn a digit into its character.
BASALT_INLINE void basalt_whole_str_known(BasaltRuntime *rt, BasaltAt at, BasaltString *known,
                                          BasaltString *string, int64_t x) {
    if ((uint64_t)x <= 9) {
        basalt_assign_known(rt, at, known, string, (BasaltText){&" 0 1 2 3 4 5 6 7 8 9"[2 * x], 2});
        return;
    }
    basalt_str(rt, at, string, (double)x);
    *known = *string;
}

BASALT_INLINE void basalt_whole_str(BasaltRuntime *rt, BasaltAt at, BasaltString *string,
                                    int64_t x) {
    basalt_whole_str_known(rt, at, string, string, x);
}

BASALT_INLINE void basalt_exchange_known(BasaltString *known_a, BasaltString *a,
                                         BasaltString *known_b, BasaltString *b) {
    const BasaltString first = *known_a, second = *known_b;
    *a = *known_a = second;
    *b = *known_b = first;
}

BASALT_INLINE void basalt_exchange(BasaltString *a, BasaltString *b) {
    basalt_exchange_known(a, a, b, b);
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

BASALT_INLINE int64_t basalt_differ(BasaltText a, BasaltText b) {
    if (a.length != b.length)
        return true;
    return a.length > 0 && (a.bytes[0] != b.bytes[0] ||
                            basalt_order_bytes(a.bytes + 1, b.bytes + 1, a.length - 1) != 0);
}

// Two strings compare as their initials do, if one of them has at most one byte.
BASALT_INLINE int64_t basalt_initial(BasaltText text) {
    if (BASALT_RARELY(text.length == 0))
        return 0;
    return 2 * (int64_t)(unsigned char)text.bytes[0] + 1 + (text.length > 1);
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
    return (BasaltText){(const char *)&every_byte[initial >> 1], initial != 0};
}

BASALT_INLINE int64_t basalt_initial_asc(BasaltRuntime *rt, BasaltAt at, int64_t initial) {
    return initial ? initial >> 1 : basalt_asc(rt, at, BASALT_TEXT(""));
}

BASALT_INLINE int64_t basalt_initial_val(int64_t initial) {
    const int64_t digit = (initial >> 1) - '0';
    return (uint64_t)digit <= 9 ? digit : 0;
}

BASALT_INLINE int64_t basalt_initial_chr(BasaltRuntime *rt, BasaltAt at, int64_t code) {
    if (code < 0 || code > UINT8_MAX)
        basalt_bad_argument(rt, at, "CHR$", code);
    return 2 * code + 1;
}

BASALT_INLINE BasaltText basalt_chr(BasaltRuntime *rt, BasaltAt at, int64_t code) {
    return basalt_initial_text(basalt_initial_chr(rt, at, code));
}

BASALT_INLINE void basalt_join_initial_known(BasaltRuntime *rt, BasaltAt at, BasaltString *known,
                                             BasaltString *string, int64_t initial,
                                             int64_t is_short) {
    const size_t kept = known->text.length;
    if (BASALT_RARELY(!initial || kept >= known->capacity || (is_short && kept >= UINT8_MAX))) {
        basalt_join_rarely(rt, at, string, initial, is_short);
        *known = *string;
        return;
    }
    ((unsigned char *)known->text.bytes)[kept] = (unsigned char)(initial >> 1);
    string->text.length = known->text.length = kept + 1;
}

BASALT_INLINE void basalt_join_initial(BasaltRuntime *rt, BasaltAt at, BasaltString *string,
                                       int64_t initial, int64_t is_short) {
    basalt_join_initial_known(rt, at, string, string, initial, is_short);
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
    return basalt_initial(basalt_mid(rt, at, text, place, 1));
}

BASALT_INLINE int64_t basalt_has_place(BasaltText text, int64_t place) {
    return (uint64_t)place - 1 < text.length;
}

// The same, for a place that the text has.
BASALT_INLINE int64_t basalt_initial_within(BasaltText text, int64_t place) {
    return basalt_initial((BasaltText){text.bytes + (place - 1), 1});
}

// It passes only for a place from 1 to INT32_MAX. That costs nothing within the text, and spares a
// cursor its guard against overflow.
BASALT_INLINE bool basalt_try_initial_at(int64_t *result, BasaltText text, int64_t place) {
    if (BASALT_LIKELY(basalt_has_place(text, place)))
        *result = basalt_initial_within(text, place);
    else if (place >= 1 && place <= INT32_MAX)
        *result = 0;
    else
        return false;
    return true;
}

BASALT_INLINE BasaltText basalt_mid_rest(BasaltRuntime *rt, BasaltAt at, BasaltText text,
                                         int64_t first) {
    return basalt_mid(rt, at, text, first, basalt_len(text));
}

#endif
