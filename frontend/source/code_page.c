#include "frontend/source/code_page.h"

#include "runtime/os/os_encoding.h"
#include "runtime/values/codepage.h"
#include "support/ascii.h"

bool code_page_load(const char *name, BasaltCodePage *page) {
    enum { DELETE = 127, HOUSE = 0x2302, REPLACEMENT = 0xFFFD };
    // To iconv, as to a printer, these are control codes.
    static const uint16_t pictures[] = {
        0x0020, 0x263A, 0x263B, 0x2665, 0x2666, 0x2663, 0x2660, 0x2022, 0x25D8, 0x25CB, 0x25D9,
        0x2642, 0x2640, 0x266A, 0x266B, 0x263C, 0x25BA, 0x25C4, 0x2195, 0x203C, 0x00B6, 0x00A7,
        0x25AC, 0x21A8, 0x2191, 0x2193, 0x2192, 0x2190, 0x221F, 0x2194, 0x25B2, 0x25BC};
    for (int code = 0; code <= UINT8_MAX; code++)
        page->characters[code] = (uint16_t)(code < ' '       ? pictures[code]
                                            : code < DELETE  ? code
                                            : code == DELETE ? HOUSE
                                                             : REPLACEMENT);
    int found = 0;
    for (int code = DELETE + 1; code <= UINT8_MAX; code++) {
        uint8_t unit[2];
        size_t size = sizeof unit;
        basalt_os_convert(name, "UTF-16BE", (BasaltText){&(char){(char)code}, 1}, (char *)unit,
                          &size);
        if (size == sizeof unit)
            page->characters[code] = (uint16_t)(unit[0] << 8 | unit[1]);
        found += size == sizeof unit;
    }
    return found > 96;
}

bool code_page_covers(const BasaltCodePage *page, const char *text) {
    uint32_t character = 0, missing = 0;
    for (bool is_quoted = false, is_remark = false; *text; text++) {
        const bool ends_line = is_one_of(*text, "\r\n");
        is_remark = !ends_line &&
                    (is_remark || (!is_quoted && (*text == '\'' || match_prefix(text, "REM"))));
        is_quoted = !ends_line && is_quoted != (*text == '"');
        if (basalt_decode_byte(&character, &missing, *text) && !is_remark &&
            basalt_pc_code(page, character) < 0)
            return false;
    }
    return true;
}
