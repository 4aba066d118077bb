// String variables, which own their bytes, and the ways of changing them.
#ifndef BASALT_RUNTIME_VALUES_TEXT_H
#define BASALT_RUNTIME_VALUES_TEXT_H

#include "runtime/values/slices.h"

// Owned bytes. All zeroes is the empty string. With no room at all, it borrows a file's record.
typedef struct BasaltString {
    BasaltText text;
    uint32_t capacity; // the room from its first byte on
    uint32_t lead;     // and before that, so that it can grow or shrink at the front too
} BasaltString;

BASALT_INLINE size_t basalt_room_of(const BasaltString *string) {
    return (size_t)string->lead + string->capacity;
}

// It is here so that a program with no strings links none of the rest.
BASALT_INLINE void basalt_string_release(BasaltRuntime *rt, BasaltString *string) {
    if (basalt_room_of(string) > 0)
        basalt_deallocate(rt, string->text.bytes - string->lead, basalt_room_of(string));
    *string = (BasaltString){0};
}
// Moves the first `kept` bytes to more room, and appends `text`, which may lie inside the string.
// If that fails, the string is as it was.
BASALT_RT void basalt_grow_and_append(BasaltRuntime *rt, BasaltAt at, BasaltString *string,
                                      size_t kept, BasaltText text);
BASALT_RT void basalt_append(BasaltRuntime *rt, BasaltAt at, BasaltString *string, BasaltText text);
// The slow way of basalt_join_initial.
BASALT_RT void basalt_join_rarely(BasaltRuntime *rt, BasaltAt at, BasaltString *string,
                                  int64_t initial, int64_t longest);
// The slow way of basalt_prepend.
BASALT_RT void basalt_make_lead(BasaltRuntime *rt, BasaltAt at, BasaltString *string, size_t lead);
// The slow way of basalt_replace.
BASALT_RT void basalt_rebuild(BasaltRuntime *rt, BasaltAt at, BasaltString *string, size_t kept,
                              BasaltText middle, BasaltText tail);
// Assigns the three, of which `part` lies inside the string and stays where it is if it can.
BASALT_RT void basalt_surround(BasaltRuntime *rt, BasaltAt at, BasaltString *string,
                               BasaltText front, BasaltText part, BasaltText back);

BASALT_RT void basalt_str(BasaltRuntime *rt, BasaltAt at, BasaltString *result, double x);

// As memmove, for one byte or more. Most strings are so short that calling it would cost more than
// the copy.
BASALT_INLINE void basalt_move_bytes(char *to, const char *from, size_t count) {
    if (count == 1) {
        to[0] = from[0];
    } else if (count > 16) {
        memmove(to, from, count);
    } else if (count >= 4) {
        const size_t second = count / 8 * 4, last = count - 4, third = last - second;
        const uint32_t a = basalt_four_bytes(from), b = basalt_four_bytes(from + second),
                       c = basalt_four_bytes(from + third), d = basalt_four_bytes(from + last);
        memcpy(to, &a, 4), memcpy(to + second, &b, 4);
        memcpy(to + third, &c, 4), memcpy(to + last, &d, 4);
    } else {
        const char first = from[0], second = from[1], last = from[count - 1];
        to[0] = first, to[1] = second, to[count - 1] = last;
    }
}

// Keeps the first `kept` bytes, and puts `text` after them.
//
// A function whose name ends in _known works on `known`. That is the string itself, or a copy of
// its members that a C compiler can keep in registers. `string` may then fall behind, but always
// has the same room, so it can be released.
BASALT_INLINE void basalt_splice_known(BasaltRuntime *rt, BasaltAt at, BasaltString *known,
                                       BasaltString *string, size_t kept, BasaltText text) {
    if (BASALT_RARELY(kept + text.length > known->capacity)) {
        *string = *known;
        basalt_grow_and_append(rt, at, string, kept, text);
        *known = *string;
        return;
    }
    if (text.length > 0)
        basalt_move_bytes((char *)known->text.bytes + kept, text.bytes, text.length);
    known->text.length = kept + text.length;
}

BASALT_INLINE void basalt_assign_known(BasaltRuntime *rt, BasaltAt at, BasaltString *known,
                                       BasaltString *string, BasaltText text) {
    basalt_splice_known(rt, at, known, string, 0, text);
}

BASALT_INLINE void basalt_assign(BasaltRuntime *rt, BasaltAt at, BasaltString *string,
                                 BasaltText text) {
    basalt_assign_known(rt, at, string, string, text);
}

// `longest` is the dialect's limit, or 0.
BASALT_INLINE void basalt_require_length(BasaltRuntime *rt, BasaltAt at, size_t length,
                                         int64_t longest) {
    if (longest && length > (size_t)longest)
        basalt_fail(rt, at, BASALT_FAULT_LONG_STRING, "the limit is %d bytes", (int)longest);
}

BASALT_INLINE void basalt_join_known(BasaltRuntime *rt, BasaltAt at, BasaltString *known,
                                     BasaltString *string, BasaltText text, int64_t longest) {
    basalt_require_length(rt, at, known->text.length + text.length, longest);
    basalt_splice_known(rt, at, known, string, known->text.length, text);
}

BASALT_INLINE void basalt_join(BasaltRuntime *rt, BasaltAt at, BasaltString *string,
                               BasaltText text, int64_t longest) {
    basalt_join_known(rt, at, string, string, text, longest);
}

// Moves the start of the text on within its room, or back if `count` is negative.
BASALT_INLINE void basalt_move_start(BasaltString *string, int64_t count) {
    string->text.bytes += count;
    string->text.length -= (size_t)count;
    string->capacity -= (uint32_t)count;
    string->lead += (uint32_t)count;
}

// `text` must lie outside the string.
BASALT_INLINE void basalt_prepend_known(BasaltRuntime *rt, BasaltAt at, BasaltString *known,
                                        BasaltString *string, BasaltText text, int64_t longest) {
    basalt_require_length(rt, at, known->text.length + text.length, longest);
    if (text.length == 0 && known->capacity > 0)
        return;
    if (BASALT_RARELY(text.length > known->lead || known->capacity == 0)) {
        *string = *known;
        basalt_make_lead(rt, at, string, text.length);
        *known = *string;
    }
    basalt_move_start(known, -(int64_t)text.length);
    if (text.length > 0)
        basalt_move_bytes((char *)known->text.bytes, text.bytes, text.length);
}

BASALT_INLINE void basalt_prepend(BasaltRuntime *rt, BasaltAt at, BasaltString *string,
                                  BasaltText text, int64_t longest) {
    basalt_prepend_known(rt, at, string, string, text, longest);
}

// Assigns `part`, which must be empty or lie inside the string itself.
BASALT_INLINE void basalt_keep_part_known(BasaltRuntime *rt, BasaltAt at, BasaltString *known,
                                          BasaltString *string, BasaltText part) {
    if (BASALT_RARELY(known->capacity == 0)) {
        *string = *known;
        basalt_grow_and_append(rt, at, string, 0, part);
        *known = *string;
        return;
    }
    if (part.length > 0 && part.bytes != known->text.bytes)
        basalt_move_start(known, part.bytes - known->text.bytes);
    known->text.length = part.length;
}

BASALT_INLINE void basalt_keep_part(BasaltRuntime *rt, BasaltAt at, BasaltString *string,
                                    BasaltText part) {
    basalt_keep_part_known(rt, at, string, string, part);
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

#define BASALT_TENS(t) " " t "0 " t "1 " t "2 " t "3 " t "4 " t "5 " t "6 " t "7 " t "8 " t "9"

// STR$ is the usual way to turn a digit, or a sum of digits, into characters.
BASALT_INLINE void basalt_whole_str_known(BasaltRuntime *rt, BasaltAt at, BasaltString *known,
                                          BasaltString *string, int64_t x) {
    static const char numerals[] =
        BASALT_TENS("") BASALT_TENS("1") BASALT_TENS("2") BASALT_TENS("3") BASALT_TENS("4")
            BASALT_TENS("5") BASALT_TENS("6") BASALT_TENS("7") BASALT_TENS("8") BASALT_TENS("9");
    if ((uint64_t)x <= 99) {
        const size_t has_tens = x > 9;
        basalt_assign_known(
            rt, at, known, string,
            (BasaltText){&numerals[2 * (size_t)x + has_tens * ((size_t)x - 10)], 2 + has_tens});
        return;
    }
    *string = *known;
    basalt_str(rt, at, string, (double)x);
    *known = *string;
}

BASALT_INLINE void basalt_whole_str(BasaltRuntime *rt, BasaltAt at, BasaltString *string,
                                    int64_t x) {
    basalt_whole_str_known(rt, at, string, string, x);
}

// MID$ as a statement; a `count` of -1 sets no limit. It goes byte by byte from the left, which
// shows when a string is copied into itself.
BASALT_INLINE void basalt_overwrite_known(BasaltRuntime *rt, BasaltAt at, const BasaltString *known,
                                          const BasaltString *string, int64_t place, int64_t count,
                                          BasaltText text) {
    const size_t start = (size_t)place - 1;
    (void)string;
    if (start >= known->text.length && count != 0)
        basalt_fail(rt, at, BASALT_FAULT_ILLEGAL_CALL, "MID$ starts beyond the end of the string");
    for (size_t i = 0; i < (size_t)count && i < text.length && start + i < known->text.length; i++)
        ((char *)known->text.bytes)[start + i] = text.bytes[i];
}

BASALT_INLINE void basalt_overwrite(BasaltRuntime *rt, BasaltAt at, const BasaltString *string,
                                    int64_t place, int64_t count, BasaltText text) {
    basalt_overwrite_known(rt, at, string, string, place, count, text);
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

BASALT_INLINE void basalt_join_initial_known(BasaltRuntime *rt, BasaltAt at, BasaltString *known,
                                             BasaltString *string, int64_t initial,
                                             int64_t longest) {
    const size_t kept = known->text.length;
    if (BASALT_RARELY(initial < 0 || kept >= known->capacity ||
                      (longest && kept >= (size_t)longest))) {
        *string = *known;
        basalt_join_rarely(rt, at, string, initial, longest);
        *known = *string;
        return;
    }
    ((unsigned char *)known->text.bytes)[kept] = (unsigned char)initial;
    known->text.length = kept + 1;
}

BASALT_INLINE void basalt_join_initial(BasaltRuntime *rt, BasaltAt at, BasaltString *string,
                                       int64_t initial, int64_t longest) {
    basalt_join_initial_known(rt, at, string, string, initial, longest);
}

#endif
