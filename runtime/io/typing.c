#include "runtime/io/typing.h"

#include "runtime/io/print.h"
#include "runtime/os/os_clock.h"
#include "runtime/values/utf8.h"

typedef enum BasaltTypedForm {
    BASALT_TYPED_UNKNOWN,
    BASALT_TYPED_BYTES,
    BASALT_TYPED_LOW_FIRST, // UTF-16
    BASALT_TYPED_HIGH_FIRST
} BasaltTypedForm;

typedef struct BasaltTyping {
    BasaltTypedForm form;
    int unread[2]; // a stack
    int unread_count;
    bool follows_return; // so that a line feed is the rest of a line's end
} BasaltTyping;

static BasaltTyping *typing_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltTyping)};
    return basalt_part(rt, BASALT_OWNER_INPUT, &lifetime);
}

static int take_typed_byte(BasaltRuntime *rt, BasaltAt at) {
    BasaltTyping *typing = typing_of(rt);
    if (typing->unread_count > 0)
        return typing->unread[--typing->unread_count];
    basalt_poll(rt, at, 0);
    const double start = rt->steps_left ? basalt_os_uptime() : 0;
    int byte = BASALT_INPUT_END;
    if (basalt_diversion(rt)->read)
        byte = basalt_diversion(rt)->read(rt);
    else if (rt->io.read)
        byte = rt->io.read(rt->io.user);
    if (byte == BASALT_INPUT_INTERRUPTED)
        basalt_leave(rt, at, BASALT_INTERRUPTED);
    // Anything shorter is no wait, but the work of a read.
    if (rt->steps_left && basalt_os_uptime() - start > 0.02)
        basalt_poll(rt, at, basalt_os_uptime() - start);
    return byte;
}

// Never reads past the end of the first line, which may be all that there is so far.
static void read_byte_order_mark(BasaltRuntime *rt, BasaltAt at, BasaltTyping *typing) {
    const int first = take_typed_byte(rt, at);
    const bool is_alone = first < 0 || first == '\n' || first == '\r';
    const int second = is_alone ? BASALT_INPUT_END : take_typed_byte(rt, at);
    const bool has_mark = first + second == 0xFE + 0xFF;
    typing->form = !has_mark       ? BASALT_TYPED_BYTES
                   : first == 0xFF ? BASALT_TYPED_LOW_FIRST
                                   : BASALT_TYPED_HIGH_FIRST;
    if (has_mark)
        return;
    if (!is_alone)
        typing->unread[typing->unread_count++] = second;
    typing->unread[typing->unread_count++] = first;
}

static int take_typed_unit(BasaltRuntime *rt, BasaltAt at) {
    const BasaltTypedForm form = typing_of(rt)->form;
    const int first = take_typed_byte(rt, at);
    if (form <= BASALT_TYPED_BYTES || first < 0)
        return first;
    const int second = take_typed_byte(rt, at);
    if (second < 0)
        return second;
    return form == BASALT_TYPED_LOW_FIRST ? second << 8 | first : first << 8 | second;
}

int basalt_read_byte(BasaltRuntime *rt, BasaltAt at) {
    BasaltTyping *typing = typing_of(rt);
    const int unit = take_typed_unit(rt, at);
    const bool is_rest_of_end = unit == '\n' && typing->follows_return;
    typing->follows_return = false;
    return is_rest_of_end ? take_typed_unit(rt, at) : unit;
}

static void append_typed_unit(BasaltRuntime *rt, BasaltAt at, BasaltString *line, int unit) {
    unit = rt->settings.capitalises_replies ? basalt_upper(unit) : unit;
    char bytes[4] = {(char)unit};
    size_t length = 1;
    if (unit >= 0xD800 && unit < 0xDC00)
        unit = 0x10000 + ((unit & 0x3FF) << 10 | (take_typed_unit(rt, at) & 0x3FF));
    if (typing_of(rt)->form != BASALT_TYPED_BYTES)
        length = basalt_encode_character(bytes, (uint32_t)unit);
    basalt_append(rt, at, line, (BasaltText){bytes, length});
}

bool basalt_read_reply(BasaltRuntime *rt, BasaltAt at, BasaltString *line) {
    BasaltTyping *typing = typing_of(rt);
    if (typing->form == BASALT_TYPED_UNKNOWN)
        read_byte_order_mark(rt, at, typing);
    const size_t start = line->text.length;
    int unit = 0;
    while ((unit = basalt_read_byte(rt, at)) >= 0 && unit != '\n' && unit != '\r') {
        append_typed_unit(rt, at, line, unit);
        if (line->text.length == start + 3 &&
            memcmp(line->text.bytes + start, "\xEF\xBB\xBF", 3) == 0)
            line->text.length = start;
    }
    typing->follows_return = unit == '\r';
    return unit >= 0 || line->text.length > start;
}

bool basalt_read_raw_line(BasaltRuntime *rt, BasaltAt at, BasaltString *line) {
    const BasaltTyping *typing = typing_of(rt);
    const bool reads_in_bulk =
        rt->settings.read_line && !rt->io.input_is_terminal && typing->form <= BASALT_TYPED_BYTES;
    int byte = basalt_read_byte(rt, at);
    if (byte < 0)
        return false;
    for (; byte >= 0 && byte != '\n'; byte = basalt_read_byte(rt, at)) {
        basalt_append(
            rt, at, line,
            basalt_chr(rt, at,
                       (rt->settings.capitalises_replies ? basalt_upper(byte) : byte) & 0xFF));
        if (!reads_in_bulk || typing->unread_count > 0 || rt->settings.capitalises_replies)
            continue;
        const BasaltText rest = rt->settings.read_line();
        const bool is_whole = rest.length > 0 && rest.bytes[rest.length - 1] == '\n';
        basalt_append(rt, at, line, (BasaltText){rest.bytes, rest.length - is_whole});
        if (is_whole)
            break;
    }
    return true;
}

bool basalt_input_has_ended(BasaltRuntime *rt, BasaltAt at) {
    BasaltTyping *typing = typing_of(rt);
    if (rt->io.input_is_terminal)
        basalt_flush(rt);
    int byte = take_typed_byte(rt, at);
    if (byte == '\n' && typing->follows_return && typing->form <= BASALT_TYPED_BYTES) {
        typing->follows_return = false;
        byte = take_typed_byte(rt, at);
    }
    if (byte >= 0)
        typing->unread[typing->unread_count++] = byte;
    return byte < 0;
}
