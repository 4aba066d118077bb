// Writes the PC's three fonts as C, from the console's PSF fonts on standard input. Where several
// have a character, the first wins.
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { TALLEST = 16, CHARACTER_COUNT = 0x2700 };

static uint8_t glyphs[TALLEST + 1][CHARACTER_COUNT][TALLEST];
static bool is_found[TALLEST + 1][CHARACTER_COUNT];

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
        const uint32_t listed = unit[0] + unit[1] * 256U;
        // The fonts know the PC's two triangles by other names.
        const uint32_t character = listed == 0x25B6 ? 0x25BA : listed == 0x25C0 ? 0x25C4 : listed;
        if (character < CHARACTER_COUNT && !is_found[height][character]) {
            is_found[height][character] = true;
            memcpy(glyphs[height][character], rows + i * height, height);
        }
        i += listed == LIST_END;
    }
    return true;
}

// One that a font lacks is squeezed from the tallest.
static void write_rows(int character, int height) {
    const uint8_t *tallest = glyphs[TALLEST][character];
    for (int row = 0; row < height; row++)
        printf("%d,",
               is_found[height][character]
                   ? glyphs[height][character][row]
                   : tallest[row * TALLEST / height] | tallest[((row + 1) * TALLEST - 1) / height]);
}

int main(void) {
    while (read_font()) {
    }
    puts("// Generated from the fonts of console-setup. See the credit in docs/gwbasic.md.\n"
         "#include \"runtime/pc/fonts.h\"\n\n"
         "const uint8_t *basalt_glyph(int height, uint32_t character) {\n"
         "    static const struct {\n        uint16_t character;\n        uint8_t rows[8 + 14 + "
         "16];\n    } glyphs[] = {");
    for (int character = 0; character < CHARACTER_COUNT; character++) {
        if (character > '~' && !is_found[TALLEST][character])
            continue;
        printf("{%d,{", character);
        write_rows(character, 8);
        write_rows(character, 14);
        write_rows(character, 16);
        puts("}},");
    }
    puts("    };\n    size_t place = character <= '~' ? character : 0;\n"
         "    for (size_t step = character <= '~' ? 0 : 2048; step > 0; step /= 2)\n"
         "        if (place + step < sizeof glyphs / sizeof *glyphs && glyphs[place + "
         "step].character <= character)\n"
         "            place += step;\n"
         "    return glyphs[glyphs[place].character == character ? place : '?'].rows + (height > "
         "8) * 8 + (height > 14) * 14;\n}");
    return !is_found[8]['A'] || !is_found[14]['A'] || !is_found[16]['A'];
}
