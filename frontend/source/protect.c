// Decimal numbers, but for those of lines, stay digits. The original reads them so too, and they
// then list as they were typed.
#include "frontend/source/protect.h"

#include "frontend/language/reserved.h"
#include "frontend/source/tokenised.h"
#include "runtime/values/codepage.h"
#include "support/ascii.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_ADDRESS = 0x126E };

typedef struct Cruncher {
    Arena *arena;
    const BasaltCodePage *page;
    Buffer bytes;
    bool expects_line, fits;
} Cruncher;

static void add_byte(Cruncher *c, long byte) {
    buffer_add(c->arena, &c->bytes, &(char){(char)byte}, 1);
}

static void add_pair(Cruncher *c, long number) {
    add_byte(c, number & 0xFF);
    add_byte(c, number >> 8 & 0xFF);
}

static const char *add_plain(Cruncher *c, const char *text, size_t length) {
    uint32_t character = 0, missing = 0;
    for (size_t i = 0; i < length; i++)
        if (basalt_decode_byte(&character, &missing, text[i])) {
            c->fits &= basalt_pc_code(c->page, character) > 0;
            add_byte(c, basalt_pc_code(c->page, character));
        }
    return text + length;
}

static size_t length_of_data(const char *text) {
    size_t length = 0;
    for (bool is_quoted = false; text[length] && (is_quoted || text[length] != ':'); length++)
        is_quoted ^= text[length] == '"';
    return length;
}

static const char *add_keyword(Cruncher *c, BasaltText word, int token) {
    const char *after = word.bytes + word.length;
    const bool is_apostrophe = same_word(word, "'");
    if (is_apostrophe || same_word(word, "ELSE"))
        add_byte(c, ':');
    if (is_apostrophe)
        add_byte(c, token_of_word(BASALT_TEXT("REM")));
    if (token > UINT8_MAX)
        add_byte(c, token >> 8);
    add_byte(c, token & 0xFF);
    if (same_word(word, "WHILE"))
        add_byte(c, token_of_word(BASALT_TEXT("+")));
    if (is_letter(*word.bytes))
        c->expects_line =
            is_listed(word, "GOTO GOSUB THEN ELSE RESTORE RESUME RETURN RUN DELETE LIST LLIST");
    return add_plain(c, after,
                     is_apostrophe || same_word(word, "REM") ? strlen(after)
                     : same_word(word, "DATA")               ? length_of_data(after)
                                                             : 0);
}

// A keyword may take the '$' or the '(' after it, and FN and USR start a longer word.
static const char *add_word(Cruncher *c, const char *text) {
    size_t length = 0;
    while (is_name_character(text[length]) || text[length] == '.')
        length++;
    const size_t tries[] = {length + is_one_of(text[length], "$("), length,
                            match_prefix(text, "FN"), match_prefix(text, "USR")};
    for (size_t i = 0; i < COUNT_OF(tries); i++)
        if (tries[i] > 0 && token_of_word((BasaltText){text, tries[i]}))
            return add_keyword(c, (BasaltText){text, tries[i]},
                               token_of_word((BasaltText){text, tries[i]}));
    c->expects_line = false;
    for (size_t i = 0; i < length; i++)
        add_byte(c, ascii_upper(text[i]));
    return text + length;
}

static const char *add_number(Cruncher *c, const char *text) {
    char *end = NULL;
    if (c->expects_line && is_digit(*text)) {
        const long line = strtol(text, &end, 10);
        c->fits &= line <= UINT16_MAX;
        add_byte(c, LINE_TOKEN);
        add_pair(c, line);
        return end;
    }
    size_t length = strspn(text, "0123456789.");
    if (is_one_of(text[length], "EDed") &&
        (is_digit(text[length + 1]) || is_one_of(text[length + 1], "+-")))
        length += 2 + strspn(text + length + 2, "0123456789");
    return add_plain(c, text, length);
}

static const char *add_radix_number(Cruncher *c, const char *text) {
    const bool is_hexadecimal = is_one_of(text[1], "Hh");
    const char *digits = text + 1 + is_one_of(text[1], "HhOo");
    const size_t length = strspn(digits, is_hexadecimal ? "0123456789ABCDEFabcdef" : "01234567");
    const long number = strtol(arena_copy(c->arena, digits, length), NULL, is_hexadecimal ? 16 : 8);
    c->fits &= number <= UINT16_MAX;
    add_byte(c, is_hexadecimal ? HEXADECIMAL_TOKEN : OCTAL_TOKEN);
    add_pair(c, number);
    return digits + length;
}

static const char *add_item(Cruncher *c, const char *text) {
    const BasaltText sign = *text == '?' ? BASALT_TEXT("PRINT") : (BasaltText){text, 1};
    size_t length = 1;
    if (is_letter(*text))
        return add_word(c, text);
    if (is_digit(*text) || *text == '.')
        return add_number(c, text);
    if (*text == '&')
        return add_radix_number(c, text);
    c->expects_line &= is_one_of(*text, " ,-");
    if (token_of_word(sign))
        return add_keyword(c, (BasaltText){text, 1}, token_of_word(sign));
    if (*text == '"')
        length += strcspn(text + 1, "\"") + (strchr(text + 1, '"') != NULL);
    while (basalt_continues_character(text[length]))
        length++;
    return add_plain(c, text, length);
}

const Line *protect_lines(Arena *arena, const Lines *lines, const BasaltCodePage *page,
                          BasaltText *bytes) {
    Cruncher c = {.arena = arena, .page = page, .fits = true};
    add_byte(&c, 0);
    for (const Line *line = lines->items; line && line < lines->items + lines->count; line++) {
        add_pair(&c, FIRST_ADDRESS); // of the next line, which is worked out again on loading
        add_pair(&c, line->number);
        c.expects_line = false;
        for (const char *text = line_body(line); *text;)
            text = add_item(&c, text);
        add_byte(&c, 0);
        if (!c.fits || line->number == UNNUMBERED || line->number > LAST_DOS_LINE)
            return line;
    }
    add_pair(&c, 0);
    protect_tokens((uint8_t *)c.bytes.items, c.bytes.count);
    add_byte(&c, '\032');
    *bytes = buffer_text(&c.bytes);
    return NULL;
}
