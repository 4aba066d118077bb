#include "runtime/values/strings.h"

#include "runtime/values/format.h"
#include "runtime/values/numeral.h"

// STRING$, and SPACE$ when there is no second argument.
void basalt_repeat(BasaltRequest *r) {
    char block[256];
    const bool is_text = basalt_given(r, 1) && r->slots[1].kind == BASALT_KIND_TEXT;
    basalt_require(r, !is_text || r->slots[1].text.length > 0, "STRING$ of an empty string");
    if (basalt_given(r, 1) && !is_text && !(fabs(r->slots[1].number) < INT16_MAX + 0.5))
        basalt_fail(r->rt, r->at, BASALT_FAULT_OVERFLOW, "overflow");
    const double code =
        basalt_given(r, 1) && !is_text
            ? (r->rt->image->rules.has_ieee_numbers ? rint : round)(r->slots[1].number)
            : ' ';
    basalt_require(r, code >= 0 && code <= UINT8_MAX, "a character's code is from 0 to 255");
    memset(block, is_text ? r->slots[1].text.bytes[0] : (int)code, sizeof block);
    for (size_t left = (size_t)r->slots[0].number; left > 0;
         left -= left < sizeof block ? left : sizeof block)
        basalt_answer(r, block, left < sizeof block ? left : sizeof block);
}

static void answer_in_radix(const BasaltRequest *r, uint64_t rest, unsigned bits) {
    char digits[BASALT_NUMBER_SIZE], *start = digits + sizeof digits;
    do
        *--start = "0123456789ABCDEF"[rest & ((1U << bits) - 1)];
    while (rest >>= bits);
    basalt_answer(r, start, (size_t)(digits + sizeof digits - start));
}

void basalt_hex(BasaltRequest *r) {
    answer_in_radix(r, (uint64_t)(int64_t)r->slots[0].number, 4);
}

void basalt_octal(BasaltRequest *r) {
    answer_in_radix(r, (uint64_t)(int64_t)r->slots[0].number, 3);
}

static uint32_t bits_of_argument(const BasaltRequest *r) {
    const double whole = rint(r->slots[0].number);
    if (!(whole >= INT32_MIN && whole <= INT32_MAX))
        basalt_fail(r->rt, r->at, BASALT_FAULT_OVERFLOW, "overflow");
    return (uint32_t)(int32_t)whole &
           (r->slots[0].kind == BASALT_KIND_INTEGER ? UINT16_MAX : UINT32_MAX);
}

void basalt_long_hex(BasaltRequest *r) {
    answer_in_radix(r, bits_of_argument(r), 4);
}

void basalt_long_octal(BasaltRequest *r) {
    answer_in_radix(r, bits_of_argument(r), 3);
}

static void change_case(const BasaltRequest *r, char first, char changed_first) {
    basalt_append(r->rt, r->at, r->answer, r->slots[0].text);
    char *bytes = (char *)r->answer->text.bytes;
    for (size_t i = 0; i < r->answer->text.length; i++)
        bytes[i] =
            (char)(bytes[i] >= first && bytes[i] < first + 26 ? bytes[i] - first + changed_first
                                                              : bytes[i]);
}

void basalt_upper_case(BasaltRequest *r) {
    change_case(r, 'a', 'A');
}

void basalt_lower_case(BasaltRequest *r) {
    change_case(r, 'A', 'a');
}

void basalt_trim_left(BasaltRequest *r) {
    const BasaltText text = r->slots[0].text;
    size_t start = 0;
    while (start < text.length && text.bytes[start] == ' ')
        start++;
    basalt_answer(r, text.bytes + start, text.length - start);
}

void basalt_trim_right(BasaltRequest *r) {
    BasaltText text = r->slots[0].text;
    while (text.length > 0 && text.bytes[text.length - 1] == ' ')
        text.length--;
    basalt_answer(r, text.bytes, text.length);
}

void basalt_kind_to_text(BasaltRequest *r) {
    char text[BASALT_NUMBER_SIZE];
    basalt_answer(
        r, text,
        basalt_format_by_rules(text, r->slots[0].number, r->slots[0].kind, &r->rt->image->rules));
}

void basalt_make_integer(BasaltRequest *r) {
    const uint16_t x = (uint16_t)(int64_t)r->slots[0].number;
    basalt_answer(r, (const char[]){(char)(x & 0xFF), (char)(x >> 8)}, 2);
}

static void make_float(const BasaltRequest *r, size_t size) {
    uint8_t bytes[8];
    if (!(fabs(r->slots[0].number) <= BASALT_LARGEST_DOUBLE))
        basalt_fail(r->rt, r->at, BASALT_FAULT_OVERFLOW, "overflow");
    basalt_to_binary(bytes, size,
                     size == 4 ? (double)(float)r->slots[0].number : r->slots[0].number);
    basalt_answer(r, (const char *)bytes, size);
}

void basalt_make_single(BasaltRequest *r) {
    make_float(r, 4);
}

void basalt_make_double(BasaltRequest *r) {
    make_float(r, 8);
}

static const uint8_t *leading_bytes(const BasaltRequest *r, size_t count) {
    basalt_require(r, r->slots[0].text.length >= count,
                   "the string is too short to hold the number");
    return (const uint8_t *)r->slots[0].text.bytes;
}

void basalt_read_integer(BasaltRequest *r) {
    const uint8_t *bytes = leading_bytes(r, 2);
    r->result = (bytes[0] | bytes[1] << 8) - (bytes[1] & 0x80 ? 65536 : 0);
}

void basalt_read_single(BasaltRequest *r) {
    r->result = basalt_from_binary(leading_bytes(r, 4), 4);
}

void basalt_read_double(BasaltRequest *r) {
    r->result = basalt_from_binary(leading_bytes(r, 8), 8);
}

// Byte by byte from the left, which shows when a string is copied into itself.
void basalt_set_middle(BasaltRequest *r) {
    basalt_overwrite(r->rt, r->at, r->slots[0].string, basalt_option(r, 1, 1),
                     basalt_option(r, 2, -1), r->slots[3].text);
}

static void justify(const BasaltRequest *r, bool is_right) {
    const BasaltText target = r->slots[0].string->text, text = r->slots[1].text;
    const size_t count = text.length < target.length ? text.length : target.length,
                 spare = target.length - count;
    char *bytes = (char *)target.bytes;
    if (target.length == 0)
        return;
    memmove(bytes + (is_right ? spare : 0), text.bytes, count);
    memset(bytes + (is_right ? 0 : count), ' ', spare);
}

void basalt_set_left(BasaltRequest *r) {
    justify(r, false);
}

void basalt_set_right(BasaltRequest *r) {
    justify(r, true);
}
