#include "frontend/source/encoding.h"

#include "frontend/source/tokenised.h"

#include "frontend/source/code_page.h"
#include "runtime/os/os_encoding.h"
#include "support/ascii.h"

enum { CONTROL_Z = 0x1A };

typedef enum Direction { DECODING, ENCODING } Direction;

bool encoding_is_known(const char *encoding) {
    return *encoding &&
           basalt_os_convert(encoding, "UTF-8", BASALT_TEXT(""), (char[8]){0}, &(size_t){8}) == 0;
}

FileForm plain_file_form(void) {
    return (FileForm){"UTF-8", {"", 0}, {"", 0}, "\n", false};
}

static bool convert(Arena *arena, BasaltText input, const FileForm *form, Direction direction,
                    BasaltText *output) {
    size_t size = input.length * 4 + 16;
    char *out = NEW_ARRAY(arena, char, size + 1);
    const int problem =
        basalt_os_convert(direction == DECODING ? form->encoding : "UTF-8",
                          direction == DECODING ? "UTF-8" : form->encoding, input, out, &size);
    *output = (BasaltText){out, size};
    return problem == 0;
}

static bool starts_with(BasaltText bytes, BasaltText prefix) {
    return bytes.length >= prefix.length && memcmp(bytes.bytes, prefix.bytes, prefix.length) == 0;
}

// Returns the width of a code unit.
static size_t take_mark(BasaltText bytes, const char *forced, FileForm *form) {
    static const struct {
        BasaltText mark;
        const char *encoding;
    } marks[] = {{{"\xEF\xBB\xBF", 3}, "UTF-8"},
                 {{"\xFF\xFE", 2}, "UTF-16LE"},
                 {{"\xFE\xFF", 2}, "UTF-16BE"}};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (starts_with(bytes, marks[i].mark) &&
            (!forced || same_word(text_of(forced), marks[i].encoding))) {
            form->mark = marks[i].mark;
            form->encoding = marks[i].encoding;
        }
    return form->mark.length == 2 ? 2 : 1;
}

static bool is_padding_unit(const char *unit, size_t width) {
    for (size_t i = 0; i < width; i++)
        if (unit[i] != 0 && unit[i] != CONTROL_Z)
            return false;
    return true;
}

static void split_off_padding(BasaltText *bytes, size_t width, FileForm *form) {
    size_t length = bytes->length;
    if (is_padding_unit(bytes->bytes + length - length % width, length % width))
        length -= length % width;
    while (length >= width && is_padding_unit(bytes->bytes + length - width, width))
        length -= width;
    // DOS and CP/M stop at a Ctrl-Z, whatever fills the rest of the sector. One in a string is
    // text.
    bool is_quoted = false;
    for (size_t i = 1; width == 1 && i < length; i++) {
        is_quoted =
            !is_one_of(bytes->bytes[i - 1], "\r\n") && is_quoted != (bytes->bytes[i - 1] == '"');
        const bool is_before_junk =
            !is_quoted && bytes->bytes[i] == CONTROL_Z && memchr(bytes->bytes + i, 0, length - i);
        if (is_before_junk ||
            (bytes->bytes[i] == CONTROL_Z && is_one_of(bytes->bytes[i - 1], "\r\n")))
            length = i;
    }
    form->padding = (BasaltText){bytes->bytes + length, bytes->length - length};
    bytes->length = length;
}

static bool looks_binary(BasaltText text) {
    size_t odd = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (!text.bytes[i])
            return true;
        odd +=
            (unsigned char)text.bytes[i] < ' ' && !is_one_of(text.bytes[i], "\a\b\t\n\v\f\r\033");
    }
    return odd > 2 && odd > text.length / 20;
}

static const char *name_binary(BasaltText bytes) {
    const unsigned char *b = (const unsigned char *)bytes.bytes;

    if (b[0] == 0xFC)
        return "this is in QuickBASIC's binary form; open it there, and save it as text";
    // A load address that ends in 01, then the address of the second line just after it.
    if (bytes.length > 6 && b[0] == 1 && b[1] >= 4 && b[3] >= b[1] && b[3] <= b[1] + 1)
        return "this is a tokenised Commodore program (binary); convert it to text with petcat";
    return "this is a binary file, not BASIC text; for UTF-16 with no mark, give --encoding";
}

static bool fits(const Encodings *encodings, BasaltText text) {
    BasaltCodePage page;
    return !encodings->has_only_code_page || !code_page_load(encodings->code_page, &page) ||
           code_page_covers(&page, text.bytes);
}

static const char *decode_tokenised(Arena *arena, BasaltText bytes, const char *code_page,
                                    Decoded *decoded) {
    BasaltCodePage page;
    code_page_load(code_page, &page);
    decoded->form.is_tokenised = true;
    return detokenise(arena, bytes, &page, &decoded->text);
}

const char *decode(Arena *arena, BasaltText bytes, const Encodings *encodings, Decoded *decoded) {
    FileForm *form = &decoded->form;
    *decoded = (Decoded){.form = plain_file_form()};
    const bool is_wide = encodings->forced && match_prefix(encodings->forced, "UTF-") &&
                         encodings->forced[strlen("UTF-")] != '8';
    if (!is_wide && is_tokenised(bytes))
        return decode_tokenised(arena, bytes, encodings->code_page, decoded);
    const size_t width = take_mark(bytes, encodings->forced, form);
    BasaltText body = {bytes.bytes + form->mark.length, bytes.length - form->mark.length};
    if (!is_wide)
        split_off_padding(&body, width, form);
    form->encoding = encodings->forced ? encodings->forced : form->encoding;
    bool is_valid = convert(arena, body, form, DECODING, &decoded->text);
    const bool is_certain = encodings->forced || form->mark.length > 0;
    if (!is_certain && !(is_valid && fits(encodings, decoded->text))) {
        decoded->unfit = is_valid ? decoded->text : BASALT_TEXT("");
        form->encoding = encodings->code_page;
        is_valid = convert(arena, body, form, DECODING, &decoded->text);
    }
    const bool starts_oddly = !is_certain && body.length > 0 &&
                              (body.bytes[0] == 1 || (unsigned char)body.bytes[0] >= 0xFE);
    if (starts_oddly || looks_binary(is_valid || is_certain ? decoded->text : body))
        return name_binary(bytes);
    if (!is_valid)
        return arena_format(arena, "this is not valid %s text; choose its encoding with --encoding",
                            form->encoding);
    const char *end = decoded->text.bytes + strcspn(decoded->text.bytes, "\r\n");
    if (*end == '\r')
        form->line_end = end[1] == '\n' ? "\r\n" : "\r";
    return NULL;
}

bool encode(Arena *arena, BasaltText text, const FileForm *form, BasaltText *bytes) {
    BasaltText body = text;
    if (strcmp(form->encoding, "UTF-8") != 0 && !convert(arena, text, form, ENCODING, &body))
        return false;
    Buffer file = {0};
    buffer_add(arena, &file, form->mark.bytes, form->mark.length);
    buffer_add(arena, &file, body.bytes, body.length);
    buffer_add(arena, &file, form->padding.bytes, form->padding.length);
    *bytes = buffer_text(&file);
    return true;
}
