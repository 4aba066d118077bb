// Numbers and arrays as the bytes that they had on a PC, where the first subscript runs fastest.
//
// Any bytes that are stored read back the same. A PC's double has three more bits than ours, so
// its bytes are kept beside it, and hold for as long as it has the value that they gave it.
#ifndef BASALT_RUNTIME_VALUES_LAYOUT_H
#define BASALT_RUNTIME_VALUES_LAYOUT_H

#include "runtime/values/request.h"

// Of a variable, or of a string's descriptor.
BASALT_RT size_t basalt_size_of_kind(BasaltKind kind);
// `value` is an int32_t, a float or a double. `exact` has its kept bytes, or is NULL.
BASALT_RT void basalt_encode_number(uint8_t *bytes, BasaltKind kind, const void *value,
                                    const uint8_t *exact);
BASALT_RT void basalt_decode_number(void *value, BasaltKind kind, const uint8_t *bytes);

// The same where floats are IEEE.
BASALT_RT void basalt_encode_ieee(uint8_t *bytes, BasaltKind kind, const void *value);
BASALT_RT void basalt_decode_ieee(void *value, BasaltKind kind, const uint8_t *bytes);

typedef struct BasaltLayout {
    BasaltArray *array;
    BasaltKind kind;
    size_t base, element_size, size; // the sizes are in bytes
    bool is_ieee;
} BasaltLayout;

BASALT_RT BasaltLayout basalt_lay_out(BasaltRuntime *rt, BasaltArray *array);
// From an element's offset to the place of its first byte, and from any of its bytes back.
BASALT_RT size_t basalt_place_of_element(const BasaltLayout *layout, int64_t offset);
BASALT_RT int64_t basalt_element_at_place(const BasaltLayout *layout, size_t place);
// For an array of numbers or of fixed strings.
BASALT_RT void basalt_load_bytes(const BasaltLayout *layout, size_t place, uint8_t *bytes,
                                 size_t count);
BASALT_RT void basalt_store_bytes(const BasaltRequest *r, const BasaltLayout *layout, size_t place,
                                  const uint8_t *bytes, size_t count);

#endif
