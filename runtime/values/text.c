#include "runtime/values/text.h"

#include "runtime/values/format.h"

// The string's own room, with nothing in it.
static BasaltString emptied(const BasaltString *string) {
    return (BasaltString){
        {string->text.bytes - string->lead, 0}, (uint32_t)basalt_room_of(string), 0};
}

// An empty string with room for `length` bytes, and for `slack` more within the limit.
static BasaltString new_string(BasaltRuntime *rt, BasaltAt at, size_t length, size_t slack) {
    if (length > BASALT_MAX_STRING_BYTES)
        basalt_fail(rt, at, BASALT_FAULT_LONG_STRING, "string too long (the limit is %d bytes)",
                    BASALT_MAX_STRING_BYTES);
    const size_t room =
        length + slack < BASALT_MAX_STRING_BYTES ? length + slack : BASALT_MAX_STRING_BYTES;
    return (BasaltString){{basalt_allocate(rt, at, room), 0}, (uint32_t)room, 0};
}

// Text that is in its place already costs nothing, which not every memmove promises.
static void store_text(const BasaltString *string, size_t offset, BasaltText text) {
    if (text.length > 0 && text.bytes != string->text.bytes + offset)
        memmove((char *)string->text.bytes + offset, text.bytes, text.length);
}

void basalt_rebuild(BasaltRuntime *rt, BasaltAt at, BasaltString *string, size_t kept,
                    BasaltText middle, BasaltText tail) {
    const size_t length = kept + middle.length + tail.length;
    const bool fits =
        basalt_room_of(string) > 0 && length <= (kept ? string->capacity : basalt_room_of(string));
    BasaltString built = !fits  ? new_string(rt, at, length, kept / 2 + 16)
                         : kept ? *string
                                : emptied(string);
    store_text(&built, kept + middle.length, tail);
    store_text(&built, kept, middle);
    if (!fits) {
        store_text(&built, 0, (BasaltText){string->text.bytes, kept});
        basalt_string_release(rt, string);
    }
    built.text.length = length;
    *string = built;
}

// A quarter of the free room stays behind the text, in case the program appends as well.
void basalt_make_lead(BasaltRuntime *rt, BasaltAt at, BasaltString *string, size_t lead) {
    const size_t length = lead + string->text.length, slack = length / 2 + 16;
    const bool fits = length + slack / 2 <= basalt_room_of(string);
    BasaltString built = fits ? emptied(string) : new_string(rt, at, length, slack);
    const size_t start = lead + (built.capacity - length) / 4 * 3;
    store_text(&built, start, string->text);
    built.text.length = start + string->text.length;
    if (!fits)
        basalt_string_release(rt, string);
    basalt_move_start(&built, (int64_t)start);
    *string = built;
}

void basalt_surround(BasaltRuntime *rt, BasaltAt at, BasaltString *string, BasaltText front,
                     BasaltText part, BasaltText back) {
    const size_t length = front.length + part.length + back.length, room = basalt_room_of(string),
                 origin = (uintptr_t)string->text.bytes - string->lead;
    size_t start = part.length > 0 ? (uintptr_t)part.bytes - origin : front.length;
    const bool may_clash = back.length > 0 && front.length > 0 &&
                           (uintptr_t)front.bytes - origin<room, fits = room> 0 && !may_clash &&
                           start >= front.length && start + part.length + back.length <= room;
    BasaltString built = fits ? emptied(string) : new_string(rt, at, length, length / 2 + 16);
    if (!fits) {
        start = front.length > 0 ? front.length + (built.capacity - length) / 2 : 0;
        store_text(&built, start, part);
    }
    store_text(&built, start + part.length, back);
    store_text(&built, start - front.length, front);
    if (!fits)
        basalt_string_release(rt, string);
    built.text.length = start + part.length + back.length;
    basalt_move_start(&built, (int64_t)(start - front.length));
    *string = built;
}

// Unlike basalt_rebuild it takes all its arguments in registers, which keeps each append small.
void basalt_grow_and_append(BasaltRuntime *rt, BasaltAt at, BasaltString *string, size_t kept,
                            BasaltText text) {
    basalt_rebuild(rt, at, string, kept, BASALT_TEXT(""), text);
}

void basalt_append(BasaltRuntime *rt, BasaltAt at, BasaltString *string, BasaltText text) {
    basalt_join(rt, at, string, text, false);
}

void basalt_join_rarely(BasaltRuntime *rt, BasaltAt at, BasaltString *string, int64_t initial,
                        int64_t longest) {
    basalt_join(rt, at, string, basalt_initial_text(initial), longest);
}

void basalt_str(BasaltRuntime *rt, BasaltAt at, BasaltString *result, double x) {
    char digits[BASALT_NUMBER_SIZE + 1];
    digits[0] = ' ';
    const size_t length = basalt_format_real(digits + 1, x, rt->image->rules.number_style);
    const bool negative = digits[1] == '-';
    basalt_assign(rt, at, result, (BasaltText){digits + negative, length + !negative});
}
