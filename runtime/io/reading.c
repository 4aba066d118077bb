#include "runtime/io/reading.h"

#include "runtime/io/bounded.h"
#include "runtime/io/file.h"
#include "runtime/io/print.h"
#include "runtime/io/typing.h"

static BasaltFile *readable_file(const BasaltRequest *r, int slot) {
    BasaltFile *file = basalt_choose_file(r, basalt_option(r, slot, 0));
    if (file->mode != BASALT_FILE_INPUT && !basalt_has_places(file->mode))
        basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_MODE, "%.200s is open for writing",
                    file->path.text);
    return file;
}

// The keyboard is asked for one key at a time.
static int peek_next(const BasaltRequest *r, BasaltFile *file) {
    if (file->device == BASALT_ON_KEYBOARD && file->taken == file->held) {
        file->buffer[0] = (char)basalt_console_channel(r->rt)->await_key(r->rt, r->at);
        file->taken = 0;
        file->held = 1;
    }
    return basalt_peek_file(r, file);
}

static int take_next(const BasaltRequest *r, BasaltFile *file) {
    peek_next(r, file);
    return basalt_take_from_file(r, file);
}

static void require_more(const BasaltRequest *r, BasaltFile *file) {
    if (peek_next(r, file) < 0)
        basalt_fail(r->rt, r->at,
                    file->mode == BASALT_FILE_RANDOM ? BASALT_FAULT_FIELD : BASALT_FAULT_PAST_END,
                    "%.200s has no more to read", file->path.text);
}

static bool is_line_end(int byte) {
    return byte == '\r' || byte == '\n';
}

// CR LF is one end of a line.
static void take_partner(const BasaltRequest *r, BasaltFile *file, int byte) {
    if (byte == '\r' && file->device != BASALT_ON_KEYBOARD && basalt_peek_file(r, file) == '\n')
        basalt_take_from_file(r, file);
}

static size_t longest_item(const BasaltRequest *r) {
    return r->rt->image->rules.longest_string ? r->rt->image->rules.longest_string : SIZE_MAX;
}

static void skip_separator(const BasaltRequest *r, BasaltFile *file) {
    while (peek_next(r, file) == ' ')
        take_next(r, file);
    if (peek_next(r, file) == ',' || is_line_end(peek_next(r, file)))
        take_partner(r, file, take_next(r, file));
}

static void read_quoted(const BasaltRequest *r, BasaltFile *file) {
    for (int byte = 0; r->answer->text.length < longest_item(r) &&
                       (byte = take_next(r, file)) >= 0 && byte != '"';)
        basalt_answer(r, &(char){(char)byte}, byte != 0);
    skip_separator(r, file);
}

static void read_bare(const BasaltRequest *r, BasaltFile *file, bool is_number) {
    for (int byte = 0; r->answer->text.length < longest_item(r) &&
                       (byte = take_next(r, file)) >= 0 && byte != ',';) {
        take_partner(r, file, byte);
        if (is_number && byte == ' ')
            skip_separator(r, file);
        if (is_line_end(byte) || (is_number && byte == ' '))
            break;
        basalt_answer(r, &(char){(char)byte}, byte != 0);
    }
    BasaltText *text = &r->answer->text;
    while (text->length > 0 && text->bytes[text->length - 1] == ' ')
        text->length--;
}

// The answer is always text, which the caller makes a number if it wants one.
void basalt_input_item(BasaltRequest *r) {
    if (basalt_given(r, 0)) {
        readable_file(r, 0);
        return;
    }
    BasaltFile *file = basalt_chosen_file(r);
    const bool is_number = r->slots[1].kind != BASALT_KIND_TEXT;
    require_more(r, file);
    while (peek_next(r, file) == ' ' || peek_next(r, file) == 0)
        take_next(r, file);
    if (!is_number && peek_next(r, file) == '"' && take_next(r, file))
        read_quoted(r, file);
    else
        read_bare(r, file, is_number);
}

void basalt_input_file_line(BasaltRequest *r) {
    BasaltFile *file = readable_file(r, 0);
    require_more(r, file);
    for (int byte = 0;
         r->answer->text.length < longest_item(r) && (byte = take_next(r, file)) >= 0;) {
        if (is_line_end(byte)) {
            take_partner(r, file, byte);
            return;
        }
        basalt_answer(r, &(char){(char)byte}, 1);
    }
}

void basalt_input_bytes(BasaltRequest *r) {
    BasaltFile *file = basalt_given(r, 1) ? readable_file(r, 1) : NULL;
    const BasaltChannel *console = basalt_console_channel(r->rt);
    for (int count = basalt_option(r, 0, 0); count > 0; count--) {
        if (file && file->mode == BASALT_FILE_BINARY && peek_next(r, file) < 0)
            return;
        if (file)
            require_more(r, file);
        basalt_answer(
            r, &(char){(char)(file ? take_next(r, file) : console->await_key(r->rt, r->at))}, 1);
    }
}

void basalt_input_line(BasaltRequest *r) {
    if (basalt_given(r, 1))
        basalt_write(r->rt, r->slots[1].text);
    if (basalt_given(r, 1) || r->rt->io.input_is_terminal)
        basalt_flush(r->rt);
    if (!basalt_read_raw_line(r->rt, r->at, r->answer))
        basalt_fail(r->rt, r->at, BASALT_FAULT_PAST_END, "end of input");
    if (r->rt->io.input_is_terminal)
        basalt_note_line_end(r->rt);
}
