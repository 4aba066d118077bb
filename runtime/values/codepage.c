#include "runtime/values/codepage.h"

int basalt_pc_code(const BasaltCodePage *page, uint32_t character) {
    if (character < 128)
        return (int)character;
    for (int code = UINT8_MAX; code > 0; code--)
        if (page->characters[code] == character)
            return code;
    return -1;
}

void basalt_append_for_system(BasaltRuntime *rt, BasaltAt at, BasaltString *out, BasaltText text) {
    const BasaltCodePage *page = rt->image->code_page;
    for (size_t i = 0; i < text.length; i++) {
        char bytes[4] = {text.bytes[i]};
        const uint8_t code = (uint8_t)text.bytes[i];
        const size_t length =
            page && code >= 0x80 ? basalt_encode_character(bytes, page->characters[code]) : 1;
        basalt_append(rt, at, out, (BasaltText){bytes, length});
    }
}

void basalt_append_from_system(BasaltRuntime *rt, BasaltAt at, BasaltString *out, BasaltText text) {
    uint32_t character = 0, missing = 0;
    if (!rt->image->code_page) {
        basalt_append(rt, at, out, text);
        return;
    }
    for (size_t i = 0; i < text.length; i++) {
        if (!basalt_decode_byte(&character, &missing, text.bytes[i]))
            continue;
        const int code = basalt_pc_code(rt->image->code_page, character);
        basalt_append(rt, at, out, basalt_initial_text(code < 0 ? '?' : code));
    }
}
