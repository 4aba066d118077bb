// Writes the PC's three fonts as C, from the console's PSF fonts on standard input. Where several
// have a character, the first wins.
#include "runtime/values/codepage.h"

#include <stdio.h>

enum { TALLEST = 16 };

static uint8_t glyphs[TALLEST + 1][256][TALLEST];
static bool is_found[TALLEST + 1][256];

static bool read_font(void) {
    enum { HAS_512 = 1, LIST_END = 0xFFFF };
    static uint8_t rows[512 * TALLEST];
    uint8_t header[4], unit[2];
    if (fread(header, 1, 4, stdin) != 4 || header[0] != 0x36 || header[3] > TALLEST)
        return false;
    const size_t height = header[3], count = header[2] & HAS_512 ? 512 : 256;
    if (fread(rows, height, count, stdin) != count)
        return false;
    for (size_t i = 0; i < count && fread(unit, 1, 2, stdin) == 2;) {
        const uint32_t character = unit[0] + unit[1] * 256U;
        const int code = character == LIST_END ? -1
                         : character == 0x25B6 ? 16
                         : character == 0x25C0 ? 17
                                               : basalt_pc_code(character);
        if (code > 0 && !is_found[height][code]) {
            is_found[height][code] = true;
            memcpy(glyphs[height][code], rows + i * height, height);
        }
        i += character == LIST_END;
    }
    return true;
}

int main(void) {
    static const int heights[] = {8, 14, 16};
    while (read_font()) {
    }
    puts("// Generated from the fonts of console-setup. See the credit in "
         "docs/gwbasic.md.\n#include \"runtime/pc/fonts.h\"\n\n"
         "const uint8_t *basalt_glyph(int height, uint8_t code) {\n    static const uint8_t "
         "rows[3][256][16] = {");
    for (int font = 0; font < 3; font++) {
        const int height = heights[font];
        puts("{");
        for (int code = 0; code < 256; code++) {
            // One that a font lacks is squeezed from the tallest.
            for (int row = 0; !is_found[height][code] && row < height; row++)
                glyphs[height][code][row] =
                    glyphs[TALLEST][code][row * TALLEST / height] |
                    glyphs[TALLEST][code][((row + 1) * TALLEST - 1) / height];
            for (int row = 0; row < height; row++)
                printf("%s%d%s", row ? "" : "{", glyphs[height][code][row],
                       row + 1 < height ? "," : "},\n");
        }
        puts("},");
        if (!is_found[height]['A'])
            return 1;
    }
    puts("    };\n    return rows[(height > 8) + (height > 14)][code];\n}");
    return 0;
}
