#include "runtime/values/bytes.h"

#include "runtime/values/layout.h"
#include "runtime/values/slices.h"

#include <math.h>
#include <string.h>

void basalt_fill_up(BasaltRuntime *rt, BasaltAt at, BasaltString *string, size_t length,
                    char filler) {
    char block[256];
    memset(block, filler, sizeof block);
    while (string->text.length < length)
        basalt_append(rt, at, string,
                      basalt_slice((BasaltText){block, sizeof block}, 0,
                                   (int64_t)(length - string->text.length)));
}

void basalt_pad(BasaltRuntime *rt, BasaltAt at, BasaltString *out, BasaltText text, int64_t width) {
    basalt_assign(rt, at, out, basalt_slice(text, 0, width));
    basalt_fill_up(rt, at, out, (size_t)width, ' ');
}

static void answer_number(const BasaltRequest *r, BasaltKind kind, const void *value) {
    uint8_t bytes[8];
    basalt_encode_ieee(bytes, kind, value);
    basalt_answer(r, (const char *)bytes, basalt_size_of_kind(kind));
}

void basalt_make_long(BasaltRequest *r) {
    answer_number(r, BASALT_KIND_LONG, &(int32_t){(int32_t)r->slots[0].number});
}

void basalt_make_ieee_single(BasaltRequest *r) {
    answer_number(r, BASALT_KIND_SINGLE, &(float){(float)r->slots[0].number});
}

void basalt_make_ieee_double(BasaltRequest *r) {
    answer_number(r, BASALT_KIND_DOUBLE, &r->slots[0].number);
}

static void take_number(const BasaltRequest *r, BasaltKind kind, void *value) {
    basalt_require(r, r->slots[0].text.length >= basalt_size_of_kind(kind),
                   "the string is too short to hold the number");
    basalt_decode_ieee(value, kind, (const uint8_t *)r->slots[0].text.bytes);
}

void basalt_read_long(BasaltRequest *r) {
    int32_t value = 0;
    take_number(r, BASALT_KIND_LONG, &value);
    r->result = value;
}

void basalt_read_ieee_single(BasaltRequest *r) {
    float value = 0;
    take_number(r, BASALT_KIND_SINGLE, &value);
    r->result = (double)value;
}

void basalt_read_ieee_double(BasaltRequest *r) {
    take_number(r, BASALT_KIND_DOUBLE, &r->result);
}

void basalt_join_bytes(BasaltRequest *r) {
    basalt_append(r->rt, r->at, r->answer, r->slots[0].text);
    basalt_append(r->rt, r->at, r->answer, r->slots[1].text);
}

void basalt_later_bytes(BasaltRequest *r) {
    basalt_append(r->rt, r->at, r->answer,
                  basalt_slice(r->slots[0].text, basalt_option(r, 1, 0), INT32_MAX));
}

void basalt_zero_bytes(BasaltRequest *r) {
    basalt_fill_up(r->rt, r->at, r->answer, (size_t)basalt_option(r, 0, 0), '\0');
}
