#include "runtime/io/print.h"

#include "runtime/core/report.h"
#include "runtime/values/format.h"
#include "runtime/values/text.h"

#include <errno.h>

typedef struct BasaltOutput {
    BasaltDiversion diversion;
    size_t column, buffered;
    char buffer[65536];
} BasaltOutput;

// On a terminal, the message that follows must not run on from the output, or from "^C".
static bool must_end_line(const BasaltRuntime *rt, const BasaltOutput *output) {
    const bool is_watched = rt->io.output_is_terminal && !output->diversion.draw;
    const BasaltStatus status = rt->outcome.status;
    if (status == BASALT_ERROR)
        return output->column > 0 && (is_watched || rt->image->rules.error_ends_line);
    return is_watched &&
           (status == BASALT_INTERRUPTED || (status == BASALT_STOPPED && output->column > 0));
}

static void settle_output(BasaltRuntime *rt, void *output) {
    if (must_end_line(rt, output))
        basalt_print_newline(rt);
    basalt_flush(rt);
}

static void rescue_output(BasaltRuntime *rt, void *state) {
    const BasaltOutput *output = state;
    if (!output->diversion.show && rt->io.write)
        rt->io.write(rt->io.user, output->buffer, output->buffered);
}

static BasaltOutput *output_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {
        .size = sizeof(BasaltOutput), .flush = settle_output, .rescue = rescue_output};
    return basalt_part(rt, BASALT_OWNER_OUTPUT, &lifetime);
}

void basalt_divert(BasaltRuntime *rt, const BasaltDiversion *diversion) {
    output_of(rt)->diversion = diversion ? *diversion : (BasaltDiversion){NULL, NULL, NULL, NULL};
}

const BasaltDiversion *basalt_diversion(BasaltRuntime *rt) {
    return &output_of(rt)->diversion;
}

void basalt_note_line_end(BasaltRuntime *rt) {
    output_of(rt)->column = 0;
}

bool basalt_line_is_open(const BasaltRuntime *rt) {
    const BasaltOutput *output = rt->parts[BASALT_OWNER_OUTPUT].state;
    return output && output->column > 0;
}

void basalt_flush(BasaltRuntime *rt) {
    BasaltOutput *output = output_of(rt);
    const BasaltText pending = {output->buffer, output->buffered};
    if (pending.length == 0)
        return;
    output->buffered = 0;
    if (output->diversion.draw)
        output->diversion.draw(rt, pending);
    if (!rt->io.write || output->diversion.show)
        return;
    const int problem = rt->io.write(rt->io.user, pending.bytes, pending.length);
    if (problem == EPIPE || problem == EINTR)
        basalt_leave(rt, BASALT_NOWHERE, problem == EPIPE ? BASALT_CLOSED : BASALT_INTERRUPTED);
    if (problem)
        basalt_fail(rt, BASALT_NOWHERE, BASALT_FAULT_UNTRAPPABLE, "cannot write the output: %s",
                    strerror(problem));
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
    BasaltOutput *output = output_of(rt);
    while (BASALT_RARELY(text.length > sizeof output->buffer - output->buffered)) {
        const size_t room = sizeof output->buffer - output->buffered;
        memcpy(output->buffer + output->buffered, text.bytes, room);
        output->buffered += room;
        basalt_flush(rt);
        text = (BasaltText){text.bytes + room, text.length - room};
    }
    if (text.length > 0)
        memcpy(output->buffer + output->buffered, text.bytes, text.length);
    output->buffered += text.length;
    if (rt->io.output_is_terminal)
        basalt_flush(rt);
}

void basalt_write(BasaltRuntime *rt, BasaltText text) {
    output_of(rt)->column = column_after(output_of(rt)->column, text);
    buffer_output(rt, text);
}

static void write_number(BasaltRuntime *rt, BasaltText digits) {
    output_of(rt)->column += digits.length;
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
    if (output_of(rt)->column > 0 && output_of(rt)->column + width > margin)
        basalt_print_newline(rt);
    if (width <= margin) {
        basalt_write(rt, text);
        return;
    }
    for (size_t i = 0; i < text.length; i++) {
        if (output_of(rt)->column >= margin && !basalt_continues_character(text.bytes[i]))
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
    while (output_of(rt)->column < column)
        basalt_write(rt, basalt_slice(spaces, 0, (int64_t)(column - output_of(rt)->column)));
}

void basalt_print_zone(BasaltRuntime *rt) {
    const BasaltRules *rules = &rt->image->rules;
    const size_t next = (output_of(rt)->column / rules->zone_width + 1) * rules->zone_width;
    if (rules->margin && next >= rules->margin)
        basalt_print_newline(rt);
    else
        move_to_column(rt, next);
}

void basalt_spc(BasaltRuntime *rt, BasaltAt at, int64_t count) {
    if (count > BASALT_MAX_STRING_BYTES)
        basalt_bad_argument(rt, at, "SPC", count);
    if (count > 0)
        move_to_column(rt, output_of(rt)->column + (size_t)count);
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
    if (output_of(rt)->column > target)
        basalt_print_newline(rt);
    move_to_column(rt, target);
}

int64_t basalt_pos(BasaltRuntime *rt, double ignored) {
    (void)ignored;
    return (int64_t)output_of(rt)->column;
}

void basalt_beep(BasaltRuntime *rt) {
    basalt_write(rt, BASALT_TEXT("\a"));
}

void basalt_cls(BasaltRuntime *rt) {
    if (basalt_diversion(rt)->clear) {
        basalt_flush(rt);
        basalt_diversion(rt)->clear(rt);
    } else if (rt->io.output_is_terminal) {
        basalt_write(rt, BASALT_TEXT("\033[H\033[2J"));
    }
    output_of(rt)->column = 0;
}
