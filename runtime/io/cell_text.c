#include "runtime/io/cell_text.h"

#include "runtime/io/print.h"
#include "runtime/values/real.h"
#include "runtime/values/utf8.h"

// A table rather than iconv, so that a standalone program needs nothing but libc anywhere.
static const uint16_t upper_half_of_850[128] = {
    0x00C7, 0x00FC, 0x00E9, 0x00E2, 0x00E4, 0x00E0, 0x00E5, 0x00E7, 0x00EA, 0x00EB, 0x00E8, 0x00EF,
    0x00EE, 0x00EC, 0x00C4, 0x00C5, 0x00C9, 0x00E6, 0x00C6, 0x00F4, 0x00F6, 0x00F2, 0x00FB, 0x00F9,
    0x00FF, 0x00D6, 0x00DC, 0x00F8, 0x00A3, 0x00D8, 0x00D7, 0x0192, 0x00E1, 0x00ED, 0x00F3, 0x00FA,
    0x00F1, 0x00D1, 0x00AA, 0x00BA, 0x00BF, 0x00AE, 0x00AC, 0x00BD, 0x00BC, 0x00A1, 0x00AB, 0x00BB,
    0x2591, 0x2592, 0x2593, 0x2502, 0x2524, 0x00C1, 0x00C2, 0x00C0, 0x00A9, 0x2563, 0x2551, 0x2557,
    0x255D, 0x00A2, 0x00A5, 0x2510, 0x2514, 0x2534, 0x252C, 0x251C, 0x2500, 0x253C, 0x00E3, 0x00C3,
    0x255A, 0x2554, 0x2569, 0x2566, 0x2560, 0x2550, 0x256C, 0x00A4, 0x00F0, 0x00D0, 0x00CA, 0x00CB,
    0x00C8, 0x0131, 0x00CD, 0x00CE, 0x00CF, 0x2518, 0x250C, 0x2588, 0x2584, 0x00A6, 0x00CC, 0x2580,
    0x00D3, 0x00DF, 0x00D4, 0x00D2, 0x00F5, 0x00D5, 0x00B5, 0x00FE, 0x00DE, 0x00DA, 0x00DB, 0x00D9,
    0x00FD, 0x00DD, 0x00AF, 0x00B4, 0x00AD, 0x00B1, 0x2017, 0x00BE, 0x00B6, 0x00A7, 0x00F7, 0x00B8,
    0x00B0, 0x00A8, 0x00B7, 0x00B9, 0x00B3, 0x00B2, 0x25A0, 0x00A0};

static uint32_t basalt_code_to_unicode(uint8_t code) {
    return code < 128 ? code : upper_half_of_850[code - 128];
}

uint8_t basalt_code_from_unicode(uint32_t character) {
    if (character < 128)
        return (uint8_t)character;
    for (int code = 128; code < 256; code++)
        if (upper_half_of_850[code - 128] == character)
            return (uint8_t)code;
    return '?';
}

// `out` has room for four bytes.
static BasaltText basalt_code_as_text(char *out, int64_t code) {
    return (BasaltText){out, basalt_encode_character(out, basalt_code_to_unicode((uint8_t)code))};
}

void basalt_out(BasaltRuntime *rt, int64_t code) {
    char bytes[4];
    basalt_write(rt, basalt_code_as_text(bytes, code));
}

int64_t basalt_store_codes(BasaltRuntime *rt, BasaltAt at, BasaltArray *cells, int64_t start,
                           BasaltText text) {
    uint32_t character = 0, missing_bytes = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (!basalt_decode_byte(&character, &missing_bytes, text.bytes[i]))
            continue;
        const uint8_t code = basalt_code_from_unicode(character);
        if (cells->element == BASALT_ELEMENT_WORD)
            basalt_set_word_cell(rt, at, cells, (int32_t)start++, code);
        else
            basalt_set_real_at(cells, basalt_offset1(rt, at, cells, start++), code);
    }
    return start;
}

void basalt_load_codes(BasaltRuntime *rt, BasaltAt at, const BasaltArray *cells, int64_t start,
                       BasaltString *text) {
    for (;; start++) {
        const int64_t code = cells->element == BASALT_ELEMENT_WORD
                                 ? basalt_word_cell(cells, (int32_t)start)
                                 : basalt_to_integer(basalt_real_cell(cells, start));
        if (code == 0)
            return;
        char bytes[4];
        basalt_append(rt, at, text, basalt_code_as_text(bytes, code));
    }
}
