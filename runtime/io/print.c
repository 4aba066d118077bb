#include "runtime/io/print.h"

#include "runtime/values/format.h"
#include "runtime/values/text.h"

#include <errno.h>

void basalt_flush(BasaltRuntime *rt) {
    const BasaltText pending = {rt->buffer, rt->buffered};
    if (pending.length == 0)
        return;
    rt->buffered = 0;
    if (rt->screen)
        rt->draw(rt, pending);
    if (!rt->io.write || (rt->screen && rt->screen->show))
        return;
    const int problem = rt->io.write(rt->io.user, pending.bytes, pending.length);
    if (problem == EPIPE)
        basalt_leave(rt, BASALT_NOWHERE, BASALT_CLOSED);
    if (problem)
        basalt_fail(rt, BASALT_NOWHERE, "cannot write the output: %s", strerror(problem));
}

static size_t column_after(size_t column, BasaltText text) {
    for (size_t i = 0; i < text.length; i++) {
        const char byte = text.bytes[i];
        if (BASALT_LIKELY((unsigned char)byte >= ' '))
            column += !basalt_continues_character(byte);
        else if (byte == '\n' || byte == '\r')
            column = 0;
    }
    return column;
}

// Leaves the column to the caller.
static void buffer_output(BasaltRuntime *rt, BasaltText text) {
    while (BASALT_RARELY(text.length > sizeof rt->buffer - rt->buffered)) {
        const size_t room = sizeof rt->buffer - rt->buffered;
        memcpy(rt->buffer + rt->buffered, text.bytes, room);
        rt->buffered += room;
        basalt_flush(rt);
        text = (BasaltText){text.bytes + room, text.length - room};
    }
    if (text.length > 0)
        memcpy(rt->buffer + rt->buffered, text.bytes, text.length);
    rt->buffered += text.length;
    if (rt->io.output_is_terminal)
        basalt_flush(rt);
}

void basalt_write(BasaltRuntime *rt, BasaltText text) {
    rt->column = column_after(rt->column, text);
    buffer_output(rt, text);
}

static void write_number(BasaltRuntime *rt, BasaltText digits) {
    rt->column += digits.length;
    buffer_output(rt, digits);
}

void basalt_print_newline(BasaltRuntime *rt) {
    basalt_write(rt, BASALT_TEXT("\n"));
}

// An item that does not fit starts a new line, and one longer than a line is cut at the margin.
static void print_within_margin(BasaltRuntime *rt, BasaltText text, size_t margin) {
    size_t width = 0;
    for (size_t i = 0; i < text.length; i++)
        width += !basalt_continues_character(text.bytes[i]);
    if (rt->column > 0 && rt->column + width > margin)
        basalt_print_newline(rt);
    if (width <= margin) {
        basalt_write(rt, text);
        return;
    }
    for (size_t i = 0; i < text.length; i++) {
        if (rt->column >= margin && !basalt_continues_character(text.bytes[i]))
            basalt_print_newline(rt);
        basalt_write(rt, (BasaltText){text.bytes + i, 1});
    }
}

void basalt_print_text(BasaltRuntime *rt, BasaltText text) {
    if (rt->image->rules.margin)
        print_within_margin(rt, text, rt->image->rules.margin);
    else
        basalt_write(rt, text);
}

void basalt_print_real(BasaltRuntime *rt, double x) {
    const BasaltNumberStyle style = rt->image->rules.number_style;
    char padded[BASALT_NUMBER_SIZE + 2];
    BasaltText text = {padded + 1, basalt_format_real(padded + 1, x, style)};
    if (style != BASALT_STYLE_GENERAL) {
        padded[0] = padded[++text.length] = ' ';
        if (text.bytes[0] != '-')
            text = (BasaltText){padded, text.length + 1};
    }
    if (rt->image->rules.margin)
        basalt_print_text(rt, text);
    else
        write_number(rt, text);
}

void basalt_print_integer(BasaltRuntime *rt, int64_t x) {
    char digits[BASALT_NUMBER_SIZE];
    write_number(rt, (BasaltText){digits, basalt_format_integer(digits, x)});
}

void basalt_print_mixed(BasaltRuntime *rt, BasaltMixed x) {
    char digits[BASALT_NUMBER_SIZE];
    const size_t length = x.is_single ? basalt_format_single(digits, x.as.single)
                                      : basalt_format_integer(digits, x.as.word);
    write_number(rt, (BasaltText){digits, length});
}

static void move_to_column(BasaltRuntime *rt, size_t column) {
    const BasaltText spaces = BASALT_TEXT("                                ");
    while (rt->column < column)
        basalt_write(rt, basalt_slice(spaces, 0, (int64_t)(column - rt->column)));
}

void basalt_print_zone(BasaltRuntime *rt) {
    const BasaltRules *rules = &rt->image->rules;
    const size_t next = (rt->column / rules->zone_width + 1) * rules->zone_width;
    if (rules->margin && next >= rules->margin)
        basalt_print_newline(rt);
    else
        move_to_column(rt, next);
}

void basalt_spc(BasaltRuntime *rt, BasaltAt at, int64_t count) {
    if (count > BASALT_MAX_STRING_BYTES)
        basalt_bad_argument(rt, at, "SPC", count);
    if (count > 0)
        move_to_column(rt, rt->column + (size_t)count);
}

void basalt_tab(BasaltRuntime *rt, BasaltAt at, int64_t column) {
    if (column > BASALT_MAX_STRING_BYTES)
        basalt_bad_argument(rt, at, "TAB", column);
    if (column > 0)
        move_to_column(rt, (size_t)column);
}

void basalt_wrapping_tab(BasaltRuntime *rt, BasaltAt at, int64_t column) {
    if (column < 1) {
        basalt_warn(rt, at, "TAB below 1");
        column = 1;
    }
    const size_t target = (size_t)((column - 1) % rt->image->rules.margin);
    if (rt->column > target)
        basalt_print_newline(rt);
    move_to_column(rt, target);
}

int64_t basalt_pos(BasaltRuntime *rt, double ignored) {
    (void)ignored;
    return (int64_t)rt->column;
}

void basalt_beep(BasaltRuntime *rt) {
    basalt_write(rt, BASALT_TEXT("\a"));
}

void basalt_cls(BasaltRuntime *rt) {
    if (rt->screen) {
        basalt_flush(rt);
        rt->screen->clear(rt->screen_state);
    } else if (rt->io.output_is_terminal) {
        basalt_write(rt, BASALT_TEXT("\033[H\033[2J"));
    }
    rt->column = 0;
}
