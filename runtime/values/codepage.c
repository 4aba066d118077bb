#include "runtime/values/codepage.h"

#include "runtime/values/real.h"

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

bool basalt_decode_byte(uint32_t *character, uint32_t *missing_bytes, char byte) {
    const uint32_t bits = (unsigned char)byte;
    if (*missing_bytes > 0 && basalt_continues_character(byte)) {
        *character = *character << 6 | (bits & 0x3F);
        return --*missing_bytes == 0;
    }
    *missing_bytes = (uint32_t)((bits >= 0xC0) + (bits >= 0xE0) + (bits >= 0xF0));
    *character = *missing_bytes ? bits & (0x3FU >> *missing_bytes) : bits;
    return *missing_bytes == 0;
}

size_t basalt_encode_character(char *out, uint32_t character) {
    static const uint32_t lead_bits[] = {0, 0xC0, 0xE0, 0xF0};
    const int following = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    for (int i = following; i > 0; i--, character >>= 6)
        out[i] = (char)(0x80 | (character & 0x3F));
    out[0] = (char)(lead_bits[following] | character);
    return (size_t)following + 1;
}

BasaltText basalt_code_as_text(char *out, int64_t code) {
    return (BasaltText){out, basalt_encode_character(out, basalt_code_to_unicode((uint8_t)code))};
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

uint32_t basalt_pc_character(uint8_t code) {
    static const uint16_t pictures[] = {
        0x0020, 0x263A, 0x263B, 0x2665, 0x2666, 0x2663, 0x2660, 0x2022, 0x25D8, 0x25CB, 0x25D9,
        0x2642, 0x2640, 0x266A, 0x266B, 0x263C, 0x25BA, 0x25C4, 0x2195, 0x203C, 0x00B6, 0x00A7,
        0x25AC, 0x21A8, 0x2191, 0x2193, 0x2192, 0x2190, 0x221F, 0x2194, 0x25B2, 0x25BC};
    static const uint16_t upper_half[] = {
        0x2302, 0x00C7, 0x00FC, 0x00E9, 0x00E2, 0x00E4, 0x00E0, 0x00E5, 0x00E7, 0x00EA, 0x00EB,
        0x00E8, 0x00EF, 0x00EE, 0x00EC, 0x00C4, 0x00C5, 0x00C9, 0x00E6, 0x00C6, 0x00F4, 0x00F6,
        0x00F2, 0x00FB, 0x00F9, 0x00FF, 0x00D6, 0x00DC, 0x00A2, 0x00A3, 0x00A5, 0x20A7, 0x0192,
        0x00E1, 0x00ED, 0x00F3, 0x00FA, 0x00F1, 0x00D1, 0x00AA, 0x00BA, 0x00BF, 0x2310, 0x00AC,
        0x00BD, 0x00BC, 0x00A1, 0x00AB, 0x00BB, 0x2591, 0x2592, 0x2593, 0x2502, 0x2524, 0x2561,
        0x2562, 0x2556, 0x2555, 0x2563, 0x2551, 0x2557, 0x255D, 0x255C, 0x255B, 0x2510, 0x2514,
        0x2534, 0x252C, 0x251C, 0x2500, 0x253C, 0x255E, 0x255F, 0x255A, 0x2554, 0x2569, 0x2566,
        0x2560, 0x2550, 0x256C, 0x2567, 0x2568, 0x2564, 0x2565, 0x2559, 0x2558, 0x2552, 0x2553,
        0x256B, 0x256A, 0x2518, 0x250C, 0x2588, 0x2584, 0x258C, 0x2590, 0x2580, 0x03B1, 0x00DF,
        0x0393, 0x03C0, 0x03A3, 0x03C3, 0x00B5, 0x03C4, 0x03A6, 0x0398, 0x03A9, 0x03B4, 0x221E,
        0x03C6, 0x03B5, 0x2229, 0x2261, 0x00B1, 0x2265, 0x2264, 0x2320, 0x2321, 0x00F7, 0x2248,
        0x00B0, 0x2219, 0x00B7, 0x221A, 0x207F, 0x00B2, 0x25A0, 0x00A0};
    return code < ' ' ? pictures[code] : code < 127 ? code : upper_half[code - 127];
}

int basalt_pc_code(uint32_t character) {
    if (character < 128)
        return (int)character;
    for (int code = UINT8_MAX; code > 0; code--)
        if (basalt_pc_character((uint8_t)code) == character)
            return code;
    return -1;
}

void basalt_append_for_system(BasaltRuntime *rt, BasaltAt at, BasaltString *out, BasaltText text) {
    for (size_t i = 0; i < text.length; i++) {
        char bytes[4] = {text.bytes[i]};
        const uint8_t code = (uint8_t)text.bytes[i];
        const bool differs = code >= 0x80 && rt->image->rules.has_pc_characters;
        basalt_append(
            rt, at, out,
            (BasaltText){bytes,
                         differs ? basalt_encode_character(bytes, basalt_pc_character(code)) : 1});
    }
}

void basalt_append_from_system(BasaltRuntime *rt, BasaltAt at, BasaltString *out, BasaltText text) {
    uint32_t character = 0, missing = 0;
    if (!rt->image->rules.has_pc_characters) {
        basalt_append(rt, at, out, text);
        return;
    }
    for (size_t i = 0; i < text.length; i++)
        if (basalt_decode_byte(&character, &missing, text.bytes[i]))
            basalt_append(rt, at, out,
                          basalt_initial_text(
                              basalt_pc_code(character) < 0 ? '?' : basalt_pc_code(character)));
}
