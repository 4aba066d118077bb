// After the first byte, each line is a link to the next, its number, its tokens and a zero. A link
// of zero ends the program.
#include "frontend/source/tokenised.h"

#include "frontend/language/reserved.h"
#include "runtime/values/format.h"
#include "runtime/values/numeral.h"
#include "runtime/values/utf8.h"
#include "support/ascii.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    PLAIN = 0xFF,
    PROTECTED = 0xFE,
    END_OF_FILE = 0x1A,
    DATA_TOKEN = 0x84,
    REM_TOKEN = 0x8F,
    ELSE_TOKEN = 0xA1,
    WHILE_TOKEN = 0xB1,
    APOSTROPHE_TOKEN = 0xD9,
    PLUS_TOKEN = 0xE9
};

typedef struct Lister {
    Arena *arena;
    const BasaltCodePage *page;
    const uint8_t *bytes;
    size_t length, place;
    Buffer text;
    bool is_quoted, is_remark, is_data, follows_word;
} Lister;

// UTF-16 starts with the same bytes, but then has a zero in every other place.
bool is_tokenised(BasaltText bytes) {
    const uint8_t *b = (const uint8_t *)bytes.bytes;
    if (bytes.length < 3 || b[0] < PROTECTED || (b[0] == PLAIN && b[1] == 0xD8 && b[2] == 0xFF))
        return false;
    const bool has_mark = b[1] == (b[0] ^ 1);
    return !has_mark || (bytes.length > 8 && b[2] && b[3] &&
                         (b[0] == PLAIN ? bytes.length % 2 || b[5] > 0x7E || b[7] : b[4] && b[6]));
}

static uint8_t key_at(size_t index) {
    static const uint8_t eleven[] = {0x1E, 0x1D, 0xC4, 0x77, 0x26, 0x97,
                                     0xE0, 0x74, 0x59, 0x88, 0x7C},
                         thirteen[] = {0xA9, 0x84, 0x8D, 0xCD, 0x75, 0x83, 0x43,
                                       0x63, 0x24, 0x83, 0x19, 0xF7, 0x9A};
    return eleven[index % 11] ^ thirteen[index % 13];
}

static const uint8_t *unprotect(Arena *arena, const uint8_t *bytes, size_t length) {
    uint8_t *plain = NEW_ARRAY(arena, uint8_t, length);
    for (size_t i = 0; i + 1 < length; i++)
        plain[i + 1] = (uint8_t)(((bytes[i + 1] - (11 - i % 11)) ^ key_at(i)) + 13 - i % 13);
    return plain;
}

void protect_tokens(uint8_t *bytes, size_t length) {
    bytes[0] = PROTECTED;
    for (size_t i = 0; i + 1 < length; i++)
        bytes[i + 1] = (uint8_t)(((bytes[i + 1] - (13 - i % 13)) ^ key_at(i)) + 11 - i % 11);
}

static int byte_ahead(const Lister *l, size_t distance) {
    return l->place + distance < l->length ? l->bytes[l->place + distance] : 0;
}

// Two words that stood together as tokens must stand apart as text.
static void add_text(Lister *l, BasaltText text, bool is_word) {
    const char last = l->text.items[l->text.count - 1];
    const bool starts_name =
        is_letter(*text.bytes) || is_digit(*text.bytes) || is_one_of(*text.bytes, ".&");
    if (starts_name &&
        (l->follows_word || (is_word && (is_letter(last) || is_digit(last) || last == '.'))))
        buffer_add(l->arena, &l->text, " ", 1);
    buffer_add(l->arena, &l->text, text.bytes, text.length);
    l->follows_word = false;
}

// A control character that is part of a string or a remark shows as its picture.
static void list_character(Lister *l, uint8_t byte) {
    char bytes[4];
    const bool is_text = l->is_quoted || l->is_remark || l->is_data;
    const uint32_t character = byte == '\t' || byte == 127                       ? byte
                               : (byte == '\n' || byte == '\r') && !l->is_quoted ? ' '
                               : is_text ? l->page->characters[byte]
                                         : byte;
    add_text(l, (BasaltText){bytes, basalt_encode_character(bytes, character)}, false);
    l->is_quoted ^= byte == '"' && !l->is_remark;
    l->is_data &= l->is_quoted || byte != ':';
}

// As the original lists it, unless that would read back as another number. Its own reading of a
// fraction was often one bit out, and then the short form is what the author typed.
static void list_float(Lister *l, size_t size) {
    const double x = basalt_from_binary(l->bytes + l->place + 1, size);
    char digits[BASALT_NUMBER_SIZE + 1];
    BasaltKind kind = size == 4 ? BASALT_KIND_SINGLE : BASALT_KIND_DOUBLE;
    size_t length = basalt_format_kind(digits, x, kind);
    double listed = 0;
    basalt_scan_kind((BasaltText){digits, length}, &listed, &kind);
    const double bit = ldexp(1, x != 0 ? ilogb(x) - (size == 4 ? 23 : 52) : 0);
    const bool is_exact = listed == x || (bit < 1 && fabs(listed - x) <= bit);
    // With more than seven digits a single keeps its kind by a '!', which no exponent may precede.
    for (int places = 0; !is_exact && size == 4 && (float)listed != (float)x && places < 48;
         places++) {
        length = (size_t)snprintf(digits, sizeof digits, "%.*f", places, x);
        listed = strtod(digits, NULL);
    }
    digits[length] = '\0';
    if (!strpbrk(digits, size == 4 ? ".E" : "D") || (!is_exact && size == 4))
        digits[length++] = size == 4 ? '!' : '#';
    add_text(l, (BasaltText){digits + (*digits == ' '), length - (*digits == ' ')}, false);
}

// Returns the number of bytes that it takes, or 0 if this is no number.
static size_t list_number(Lister *l, int token) {
    enum { BYTE = 0x0F, ZERO = 0x11, TEN = 0x1B, INTEGER, SINGLE, DOUBLE = 0x1F };
    const int word = byte_ahead(l, 1) | byte_ahead(l, 2) << 8;
    char digits[16];
    const size_t size = token == SINGLE ? 5 : token == DOUBLE ? 9 : token == BYTE ? 2 : 3;
    if (token == SINGLE || token == DOUBLE) {

        if (l->place + size <= l->length)
            list_float(l, size - 1);
        return size;
    }
    const bool is_digit_token = token >= ZERO && token <= TEN;
    if (token == OCTAL_TOKEN || token == HEXADECIMAL_TOKEN)
        snprintf(digits, sizeof digits, token == OCTAL_TOKEN ? "&O%o" : "&H%X", (unsigned)word);
    else if (token == LINE_TOKEN || token == BYTE)
        snprintf(digits, sizeof digits, "%d", token == LINE_TOKEN ? word : word & 0xFF);
    else if (token == INTEGER || is_digit_token)
        snprintf(digits, sizeof digits, "%d", is_digit_token ? token - ZERO : (int16_t)word);
    else
        return 0;
    add_text(l, text_of(digits), false);
    return is_digit_token ? 1 : size;
}

// ELSE and the apostrophe are stored after a colon, and WHILE before a plus. LIST hides them.
static size_t list_word(Lister *l, int token) {
    const bool is_apostrophe =
        token == ':' && byte_ahead(l, 1) == REM_TOKEN && byte_ahead(l, 2) == APOSTROPHE_TOKEN;
    const bool is_long = token >= 0xFD || (token == ':' && byte_ahead(l, 1) == ELSE_TOKEN);
    const int code = is_apostrophe ? APOSTROPHE_TOKEN : is_long ? byte_ahead(l, 1) : token;
    const BasaltText word = reserved_word_of(token >= 0xFD ? token : 0, code);
    if (word.length == 0)
        return 0;
    add_text(l, word, true);
    l->follows_word = is_letter(word.bytes[word.length - 1]) && !is_listed(word, "FN USR");
    l->is_remark = token < 0xFD && (code == REM_TOKEN || code == APOSTROPHE_TOKEN);
    l->is_data = token == DATA_TOKEN;
    return is_apostrophe
               ? 3
               : 1U + (is_long || (token == WHILE_TOKEN && byte_ahead(l, 1) == PLUS_TOKEN));
}

// A byte that is no token is listed as it is. It is then an error of syntax in its line alone.
static void list_line(Lister *l) {
    buffer_format(l->arena, &l->text, "%d%s", byte_ahead(l, 2) | byte_ahead(l, 3) << 8,
                  byte_ahead(l, 4) == '\t' ? "" : " ");
    l->is_quoted = l->is_remark = l->is_data = l->follows_word = false;
    for (l->place += 4; byte_ahead(l, 0) != 0;) {
        const int token = byte_ahead(l, 0);
        const size_t size = l->is_quoted || l->is_remark || l->is_data ? 0
                            : token < ' '                              ? list_number(l, token)
                                                                       : list_word(l, token);
        if (size == 0) {
            const bool was_remark = l->is_remark;
            l->is_remark |= token >= 0x80 || token < ' ';
            list_character(l, (uint8_t)token);
            l->is_remark = was_remark;
        }
        l->place += size ? size : 1;
    }
    buffer_add(l->arena, &l->text, "\n", 1);
}

const char *detokenise(Arena *arena, BasaltText bytes, const BasaltCodePage *page,
                       BasaltText *text) {
    Lister l = {.arena = arena,
                .page = page,
                .bytes = (const uint8_t *)bytes.bytes,
                .length = bytes.length,
                .place = 1};
    if (l.bytes[0] == PROTECTED)
        l.bytes = unprotect(arena, l.bytes, l.length);
    while ((byte_ahead(&l, 0) | byte_ahead(&l, 1)) != 0 &&
           !(l.place + 2 >= l.length && byte_ahead(&l, 0) == END_OF_FILE)) {
        const size_t start = l.place;
        list_line(&l);
        if (l.place++ >= l.length)
            return arena_format(arena,
                                "this tokenised program is damaged: it ends at byte %zu, inside "
                                "the line that starts at byte %zu",
                                l.length, start);
    }
    *text = buffer_text(&l.text);
    return NULL;
}
