#include "runtime/io/channel.h"

#include "runtime/io/print.h"
#include "runtime/io/typing.h"
#include "runtime/values/format.h"
#include "runtime/values/numeral.h"
#include "runtime/values/using.h"

typedef enum BasaltItemStyle {
    BASALT_ITEMS_PLAIN,
    BASALT_ITEMS_FORMATTED,
    BASALT_ITEMS_QUOTED
} BasaltItemStyle;

typedef struct BasaltSending {
    BasaltChannel stream, *console, *channel;
    BasaltItemStyle style;
    BasaltString format, held;
    size_t format_place, item_count;
} BasaltSending;

static void put_on_stream(BasaltRuntime *rt, BasaltAt at, BasaltChannel *channel, BasaltText text) {
    (void)at;
    basalt_write(rt, text);
    channel->column = (size_t)basalt_pos(rt, 0);
}

static void end_stream_line(BasaltRuntime *rt, BasaltAt at, BasaltChannel *channel, bool is_last) {
    (void)is_last;
    put_on_stream(rt, at, channel, BASALT_TEXT("\n"));
}

static int await_stream_byte(BasaltRuntime *rt, BasaltAt at) {
    basalt_flush(rt);
    const int byte = basalt_read_byte(rt, at);
    if (byte < 0)
        basalt_fail(rt, at, BASALT_FAULT_PAST_END, "end of input");
    return byte;
}

static void release_sending(BasaltRuntime *rt, void *state) {
    basalt_string_release(rt, &((BasaltSending *)state)->format);
    basalt_string_release(rt, &((BasaltSending *)state)->held);
}

static BasaltSending *sending_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltSending),
                                            .release = release_sending};
    return basalt_part(rt, BASALT_OWNER_CHANNEL, &lifetime);
}

void basalt_set_console(BasaltRuntime *rt, BasaltChannel *console) {
    sending_of(rt)->console = console;
}

BasaltChannel *basalt_console_channel(BasaltRuntime *rt) {
    BasaltSending *s = sending_of(rt);
    if (s->console && rt->image->rules.machine)
        return s->console;
    s->stream = (BasaltChannel){put_on_stream,        end_stream_line, (size_t)basalt_pos(rt, 0),
                                BASALT_ENDLESS_WIDTH, false,           await_stream_byte};
    return &s->stream;
}

void basalt_select(BasaltRuntime *rt, BasaltChannel *channel) {
    BasaltSending *s = sending_of(rt);
    s->channel = channel;
    s->style = BASALT_ITEMS_PLAIN;
    s->item_count = s->held.text.length = 0;
}

void basalt_select_console(BasaltRuntime *rt) {
    basalt_select(rt, basalt_console_channel(rt));
}

void basalt_use_format(BasaltRuntime *rt, BasaltAt at, BasaltText format) {
    BasaltSending *s = sending_of(rt);
    if (format.length == 0)
        basalt_fail(rt, at, BASALT_FAULT_ILLEGAL_CALL, "the format of PRINT USING is empty");
    basalt_assign(rt, at, &s->format, format);
    s->style = BASALT_ITEMS_FORMATTED;
    s->format_place = 0;
}

void basalt_use_quotes(BasaltRuntime *rt) {
    sending_of(rt)->style = BASALT_ITEMS_QUOTED;
}

void basalt_advance_column(BasaltChannel *channel, BasaltText text) {
    for (size_t i = 0; i < text.length; i++)
        channel->column = text.bytes[i] == '\r'
                              ? 0
                              : (channel->column + ((unsigned char)text.bytes[i] >= ' ')) % 256;
}

static void send_item(BasaltRuntime *rt, BasaltAt at, BasaltChannel *channel, BasaltText text) {
    if (channel->keeps_items_whole && channel->column > 0 &&
        channel->width != BASALT_ENDLESS_WIDTH) {
        size_t end = channel->column, i = 0;
        for (; i < text.length && text.bytes[i] != '\r' && text.bytes[i] != '\n'; i++)
            end += (unsigned char)text.bytes[i] >= ' ';
        if (end > channel->width && i == text.length)
            channel->end_line(rt, at, channel, false);
    }
    if (text.length > 0)
        channel->put(rt, at, channel, text);
}

// Sends the format's plain text up to its next field. Returns false at its end.
static bool send_literal(BasaltRuntime *rt, BasaltAt at, BasaltSending *s, BasaltField *field) {
    const BasaltText format = s->format.text;
    for (; s->format_place < format.length; s->format_place++) {
        if (basalt_find_field(basalt_slice(format, (int64_t)s->format_place, INT32_MAX), field))
            return true;
        s->format_place +=
            format.bytes[s->format_place] == '_' && s->format_place + 1 < format.length;
        send_item(rt, at, s->channel, basalt_slice(format, (int64_t)s->format_place, 1));
    }
    s->format_place = 0;
    return false;
}

static void send_formatted(BasaltRuntime *rt, BasaltAt at, BasaltSending *s, BasaltSlot value) {
    BasaltField field;
    const bool may_wrap = s->format_place > 0;
    if (!send_literal(rt, at, s, &field) && !(may_wrap && send_literal(rt, at, s, &field)))
        basalt_fail(rt, at, BASALT_FAULT_ILLEGAL_CALL, "the format of PRINT USING has no field");
    s->format_place += field.length;
    basalt_fill_field(rt, at, &field, &value, &s->held);
    send_item(rt, at, s->channel, s->held.text);
}

static void hold_quoted(BasaltRuntime *rt, BasaltAt at, BasaltSending *s, BasaltText text,
                        BasaltText quote) {
    basalt_append(rt, at, &s->held, s->item_count++ ? BASALT_TEXT(",") : BASALT_TEXT(""));
    basalt_append(rt, at, &s->held, quote);
    basalt_append(rt, at, &s->held, text);
    basalt_append(rt, at, &s->held, quote);
}

void basalt_send_text(BasaltRuntime *rt, BasaltAt at, BasaltText text) {
    BasaltSending *s = sending_of(rt);
    if (s->style == BASALT_ITEMS_FORMATTED)
        send_formatted(rt, at, s, (BasaltSlot){.kind = BASALT_KIND_TEXT, .text = text});
    else if (s->style == BASALT_ITEMS_QUOTED)
        hold_quoted(rt, at, s, text, BASALT_TEXT("\""));
    else
        send_item(rt, at, s->channel, text);
}

void basalt_send_number(BasaltRuntime *rt, BasaltAt at, int64_t kind, double x) {
    BasaltSending *s = sending_of(rt);
    if (s->style == BASALT_ITEMS_FORMATTED) {
        send_formatted(rt, at, s, (BasaltSlot){.kind = (BasaltKind)kind, .number = x});
        return;
    }
    char digits[BASALT_NUMBER_SIZE + 1];
    const bool is_padded = rt->image->rules.number_style == BASALT_STYLE_BY_KIND;
    const BasaltText text = {
        digits, is_padded ? basalt_format_by_rules(digits, x, (BasaltKind)kind, &rt->image->rules)
                          : basalt_format_real(digits, x, rt->image->rules.number_style)};
    digits[text.length] = ' ';
    if (s->style == BASALT_ITEMS_QUOTED)
        hold_quoted(rt, at, s, basalt_trim(text), BASALT_TEXT(""));
    else
        send_item(rt, at, s->channel, (BasaltText){digits, text.length + is_padded});
}

static void send_spaces(BasaltRuntime *rt, BasaltAt at, BasaltChannel *channel, int64_t count) {
    const BasaltText spaces = BASALT_TEXT("                                ");
    for (; count > 0; count -= basalt_len(spaces))
        channel->put(rt, at, channel, basalt_slice(spaces, 0, count));
}

static void end_sending(BasaltRuntime *rt, BasaltAt at, BasaltSending *s, bool ends_line) {
    BasaltField field;
    if (s->style == BASALT_ITEMS_FORMATTED)
        send_literal(rt, at, s, &field);
    else if (s->style == BASALT_ITEMS_QUOTED)
        send_item(rt, at, s->channel, s->held.text);
    if (ends_line)
        s->channel->end_line(rt, at, s->channel, true);
    else
        s->channel->put(rt, at, s->channel, BASALT_TEXT(""));
}

void basalt_send_move(BasaltRuntime *rt, BasaltAt at, int64_t move, int64_t count) {
    enum { ZONE = 14 };
    BasaltSending *s = sending_of(rt);
    BasaltChannel *channel = s->channel;
    const bool is_endless = channel->width == BASALT_ENDLESS_WIDTH;
    const int64_t width = is_endless ? UINT16_MAX : (int64_t)channel->width,
                  column = (int64_t)channel->column;
    if (move == BASALT_MOVE_ZONE && !is_endless && width >= ZONE &&
        column / ZONE + 1 >= width / ZONE) {
        channel->end_line(rt, at, channel, false);
    } else if (move == BASALT_MOVE_ZONE) {
        send_spaces(rt, at, channel, ZONE - column % ZONE);
    } else if (move == BASALT_MOVE_TAB) {
        const int64_t target = count < 1 ? 0 : (count - 1) % width;
        if (target < column)
            channel->end_line(rt, at, channel, false);
        send_spaces(rt, at, channel, target < column ? target : target - column);
    } else if (move == BASALT_MOVE_SPACES) {
        send_spaces(rt, at, channel, count > width ? count % width : count);
    } else {
        end_sending(rt, at, s, move == BASALT_MOVE_END);
    }
}
