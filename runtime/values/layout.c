#include "runtime/values/layout.h"

#include "runtime/values/defaults.h"
#include "runtime/values/numeral.h"

#include <string.h>

size_t basalt_size_of_kind(BasaltKind kind) {
    static const size_t sizes[] = {
        [BASALT_KIND_INTEGER] = 2, [BASALT_KIND_SINGLE] = 4, [BASALT_KIND_DOUBLE] = 8,
        [BASALT_KIND_LOOSE] = 8,   [BASALT_KIND_TEXT] = 3,   [BASALT_KIND_LONG] = 4};
    return sizes[kind];
}

// A PC's float has its exponent in the top byte, and 2 higher. The three exponents that do not
// carry over take the free ones, so that any four bytes survive.
static uint32_t single_to_pc(uint32_t bits) {
    const uint32_t ours = bits >> 23 & 0xFF, theirs = ours == 0     ? 0
                                                      : ours >= 254 ? ours - 253
                                                                    : ours + 2;
    return theirs << 24 | (bits >> 31) << 23 | (bits & 0x7FFFFF);
}

static uint32_t single_from_pc(uint32_t bits) {
    const uint32_t theirs = bits >> 24, ours = theirs == 0   ? 0
                                               : theirs <= 2 ? theirs + 253
                                                             : theirs - 2;
    return (bits >> 23 & 1) << 31 | ours << 23 | (bits & 0x7FFFFF);
}

static uint64_t little_endian(const uint8_t *bytes, size_t count) {
    uint64_t value = 0;
    while (count-- > 0)
        value = value << 8 | bytes[count];
    return value;
}

// With no exponent it is zero to a PC. Ours is too small to matter, but tells such bytes apart.
static double double_from_pc(const uint8_t *bytes) {
    return bytes[7] ? basalt_from_binary(bytes, 8) : ldexp((double)little_endian(bytes, 7), -1074);
}

void basalt_encode_number(uint8_t *bytes, BasaltKind kind, const void *value,
                          const uint8_t *exact) {
    if (kind == BASALT_KIND_DOUBLE) {
        if (exact && double_from_pc(exact) == *(const double *)value)
            memmove(bytes, exact, 8);
        else
            basalt_to_binary(bytes, 8, *(const double *)value);
        return;
    }
    uint32_t bits = 0;
    memcpy(&bits, value, sizeof bits);
    bits = kind == BASALT_KIND_SINGLE ? single_to_pc(bits) : bits;
    for (size_t i = 0; i < basalt_size_of_kind(kind); i++)
        bytes[i] = (uint8_t)(bits >> 8 * i);
}

void basalt_decode_number(void *value, BasaltKind kind, const uint8_t *bytes) {
    if (kind == BASALT_KIND_DOUBLE) {
        *(double *)value = double_from_pc(bytes);
        return;
    }
    const uint32_t bits = kind == BASALT_KIND_SINGLE
                              ? single_from_pc((uint32_t)little_endian(bytes, 4))
                              : (uint32_t)(int16_t)little_endian(bytes, 2);
    memcpy(value, &bits, sizeof bits);
}

void basalt_encode_ieee(uint8_t *bytes, BasaltKind kind, const void *value) {
    uint64_t bits = 0;
    uint32_t word = 0;
    memcpy(kind == BASALT_KIND_DOUBLE ? (void *)&bits : &word, value,
           kind == BASALT_KIND_DOUBLE ? sizeof bits : sizeof word);
    for (size_t i = 0; i < basalt_size_of_kind(kind); i++)
        bytes[i] = (uint8_t)((bits | word) >> 8 * i);
}

void basalt_decode_ieee(void *value, BasaltKind kind, const uint8_t *bytes) {
    const uint64_t bits = little_endian(bytes, basalt_size_of_kind(kind));
    const uint32_t word = kind == BASALT_KIND_INTEGER ? (uint32_t)(int16_t)bits : (uint32_t)bits;
    memcpy(value, kind == BASALT_KIND_DOUBLE ? (const void *)&bits : &word,
           kind == BASALT_KIND_DOUBLE ? sizeof bits : sizeof word);
}

BasaltLayout basalt_lay_out(BasaltRuntime *rt, BasaltArray *array) {
    const BasaltKind kind = array->element == BASALT_ELEMENT_STRING ? BASALT_KIND_TEXT
                            : array->element == BASALT_ELEMENT_WORD
                                ? array->width ? BASALT_KIND_LONG : BASALT_KIND_INTEGER
                            : basalt_is_single_element(array->element) ? BASALT_KIND_SINGLE
                                                                       : BASALT_KIND_DOUBLE;
    const bool is_ieee = rt->image->rules.has_ieee_numbers;
    BasaltLayout layout = {array,
                           kind,
                           (size_t)basalt_defaults(rt)->base,
                           array->width
                               ? array->width
                               : basalt_size_of_kind(kind) + (is_ieee && kind == BASALT_KIND_TEXT),
                           0,
                           is_ieee};
    basalt_unpack(array);
    layout.size = array->count > 0 ? layout.element_size : 0;
    for (uint32_t i = 0; i < array->rank; i++)
        layout.size *= array->extents[i] - layout.base;
    return layout;
}

size_t basalt_place_of_element(const BasaltLayout *layout, int64_t offset) {
    const uint32_t *extents = layout->array->extents;
    size_t index = 0;
    for (uint32_t i = layout->array->rank; i-- > 0; offset /= extents[i])
        index = index * (extents[i] - layout->base) + (size_t)offset % extents[i] - layout->base;
    return index * layout->element_size;
}

int64_t basalt_element_at_place(const BasaltLayout *layout, size_t place) {
    const uint32_t *extents = layout->array->extents;
    size_t index = place / layout->element_size, offset = 0;
    for (uint32_t i = 0; i < layout->array->rank; index /= extents[i++] - layout->base)
        offset = offset * extents[i] + index % (extents[i] - layout->base) + layout->base;
    return (int64_t)offset;
}

// The part of one element that a run of bytes covers.
typedef struct BasaltPiece {
    void *value;
    uint8_t *exact;
    size_t start, count;
    uint8_t bytes[8];
} BasaltPiece;

static BasaltPiece piece_at(const BasaltLayout *layout, size_t place, size_t count) {
    const BasaltArray *array = layout->array;
    const size_t stride = layout->kind == BASALT_KIND_DOUBLE ? sizeof(double) : sizeof(int32_t),
                 distance = (size_t)basalt_element_at_place(layout, place) * stride,
                 start = place % layout->element_size, left = layout->element_size - start;
    BasaltPiece piece = {(char *)array->elements + distance,
                         array->exact_bytes ? array->exact_bytes + distance : NULL,
                         start,
                         count < left ? count : left,
                         {0}};
    if (layout->is_ieee)
        basalt_encode_ieee(piece.bytes, layout->kind, piece.value);
    else
        basalt_encode_number(piece.bytes, layout->kind, piece.value, piece.exact);
    return piece;
}

static char *byte_of_fixed_string(const BasaltLayout *layout, size_t place) {
    const BasaltText text = basalt_text_at(layout->array, basalt_element_at_place(layout, place));
    return (char *)text.bytes + place % layout->element_size;
}

void basalt_load_bytes(const BasaltLayout *layout, size_t place, uint8_t *bytes, size_t count) {
    if (layout->kind == BASALT_KIND_INTEGER &&
        layout->array->rank == 1) { // as most pictures are kept
        const int32_t *words = (const int32_t *)layout->array->elements + layout->base;
        for (size_t i = place; i < place + count; i++)
            *bytes++ = (uint8_t)((uint32_t)words[i / 2] >> i % 2 * 8);
        return;
    }
    for (size_t i = 0; layout->kind == BASALT_KIND_TEXT && i < count; i++)
        bytes[i] = (uint8_t)*byte_of_fixed_string(layout, place + i);
    for (size_t done = 0; layout->kind != BASALT_KIND_TEXT && done < count;) {
        const BasaltPiece piece = piece_at(layout, place + done, count - done);
        for (size_t i = 0; i < piece.count; i++)
            bytes[done++] = piece.bytes[piece.start + i];
    }
}

void basalt_store_bytes(const BasaltRequest *r, const BasaltLayout *layout, size_t place,
                        const uint8_t *bytes, size_t count) {
    BasaltArray *array = layout->array;
    basalt_doubt_moderation(array);
    if (layout->kind == BASALT_KIND_INTEGER && array->rank == 1) {
        int32_t *words = (int32_t *)array->elements + layout->base;
        for (size_t i = place; i < place + count; i++, bytes++)
            words[i / 2] = (int16_t)(i % 2 ? (words[i / 2] & 0xFF) | *bytes << 8
                                           : (words[i / 2] & 0xFF00) | *bytes);
        return;
    }
    for (size_t i = 0; layout->kind == BASALT_KIND_TEXT && i < count; i++)
        *byte_of_fixed_string(layout, place + i) = (char)bytes[i];
    if (layout->kind == BASALT_KIND_DOUBLE && !layout->is_ieee && !array->exact_bytes)
        array->exact_bytes = basalt_allocate(r->rt, r->at, basalt_array_bytes(array));
    for (size_t done = 0; layout->kind != BASALT_KIND_TEXT && done < count;) {
        BasaltPiece piece = piece_at(layout, place + done, count - done);
        for (size_t i = 0; i < piece.count; i++)
            piece.bytes[piece.start + i] = bytes[done++];
        (layout->is_ieee ? basalt_decode_ieee : basalt_decode_number)(piece.value, layout->kind,
                                                                      piece.bytes);
        if (piece.exact)
            memcpy(piece.exact, piece.bytes, sizeof piece.bytes);
    }
}
