#include "runtime/values/slices.h"

#include "runtime/core/report.h"
#include "runtime/values/scan.h"

double basalt_val(BasaltText text) {
    int64_t whole = 0;
    return basalt_is_plain_numeral(text, &whole) ? (double)whole : basalt_scan_val(text);
}

double basalt_scan_val(BasaltText text) {
    double value = 0;
    basalt_scan_spaced_number(basalt_trim(text), &value);
    return value;
}

static bool is_blank_byte(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\r';
}

static bool is_no_break_space(const char *bytes) {
    return bytes[0] == '\xC2' && bytes[1] == '\xA0';
}

BasaltText basalt_trim(BasaltText text) {
    for (;;) {
        size_t leading = 0;
        if (text.length > 0 && is_blank_byte(text.bytes[0]))
            leading = 1;
        else if (text.length > 1 && is_no_break_space(text.bytes))
            leading = 2;
        else if (text.length > 0 && is_blank_byte(text.bytes[text.length - 1]))
            text.length--;
        else if (text.length > 1 && is_no_break_space(text.bytes + text.length - 2))
            text.length -= 2;
        else
            return text;
        text.bytes += leading;
        text.length -= leading;
    }
}

int64_t basalt_search(int64_t first, BasaltText text, BasaltText part) {
    for (size_t i = (size_t)first - 1; i < text.length && part.length <= text.length - i; i++)
        if (part.length == 0 || (text.bytes[i] == part.bytes[0] &&
                                 basalt_order_bytes(text.bytes + i, part.bytes, part.length) == 0))
            return (int64_t)i + 1;
    return 0;
}
