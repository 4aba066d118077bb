#include "runtime/os/os_encoding.h"
#include "runtime/os/windows_base.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { BASALT_UTF_16LE = 1200, BASALT_UTF_16BE = 1201 };

// Returns 0 if there is none.
static UINT windows_code_page(const char *name) {
    static const struct {
        const char *prefix;
        UINT base;
    } families[] = {{"UTF-8", CP_UTF8},
                    {"UTF-16LE", BASALT_UTF_16LE},
                    {"UTF-16BE", BASALT_UTF_16BE},
                    {"CP", 0},
                    {"IBM", 0},
                    {"WINDOWS-", 0},
                    {"ISO-8859-", 28590},
                    {"LATIN", 28590},
                    {"KOI8-R", 20866}};
    for (size_t i = 0; i < sizeof families / sizeof *families; i++) {
        const size_t length = strlen(families[i].prefix);
        if (_strnicmp(name, families[i].prefix, length) != 0)
            continue;
        const UINT page = families[i].base + strtoul(name + length, NULL, 10);
        return page == BASALT_UTF_16LE || page == BASALT_UTF_16BE || IsValidCodePage(page) ? page
                                                                                           : 0;
    }
    return 0;
}

// Returns the number of bytes.
static int copy_units(char *to, const char *from, int size, UINT page) {
    for (int i = 0; i < size; i++)
        to[i] = from[i ^ (page == BASALT_UTF_16BE)];
    return size;
}

static bool is_utf_16(UINT page) {
    return page == BASALT_UTF_16LE || page == BASALT_UTF_16BE;
}

int basalt_os_convert(const char *from, const char *to, BasaltText input, char *out, size_t *size) {
    const UINT source = windows_code_page(from), target = windows_code_page(to);
    const int length = (int)input.length, room = *size > INT32_MAX ? INT32_MAX : (int)*size;
    wchar_t *wide = source && target ? calloc(input.length + 1, sizeof *wide) : NULL;
    BOOL is_lossy = false;
    *size = 0;
    if (!wide)
        return EINVAL;
    const int units =
        is_utf_16(source)
            ? copy_units((char *)wide, input.bytes, length % 2 ? 0 : length, source) / 2
            : MultiByteToWideChar(source, MB_ERR_INVALID_CHARS, input.bytes, length, wide, length);
    *size = (size_t)(is_utf_16(target)   ? copy_units(out, (const char *)wide,
                                                    2 * units > room ? 0 : 2 * units, target)
                     : target == CP_UTF8 ? WideCharToMultiByte(target, WC_ERR_INVALID_CHARS, wide,
                                                               units, out, room, NULL, NULL)
                                         : WideCharToMultiByte(target, WC_NO_BEST_FIT_CHARS, wide,
                                                               units, out, room, NULL, &is_lossy));
    free(wide);
    return is_lossy || (*size == 0 && length > 0) ? EILSEQ : 0;
}
