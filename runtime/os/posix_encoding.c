#include "runtime/os/os_encoding.h"

#include <errno.h>
#include <iconv.h>

int basalt_os_convert(const char *from, const char *to, BasaltText input, char *out, size_t *size) {
    char *in = (char *)input.bytes;
    size_t room = *size;
    iconv_t converter = iconv_open(to, from);
    *size = 0;
    if ((intptr_t)converter == -1)
        return EINVAL;
    const size_t whole = room;
    bool is_valid = iconv(converter, &in, &input.length, &out, &room) != (size_t)-1;
    // Some converters hold a letter back, in case an accent follows.
    is_valid &= iconv(converter, NULL, NULL, &out, &room) != (size_t)-1;
    iconv_close(converter);
    *size = whole - room;
    return is_valid ? 0 : EILSEQ;
}
