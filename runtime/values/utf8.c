#include "runtime/values/utf8.h"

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
