// A megabyte of zeroes, in which the screen, a few bytes of the BIOS and the variables that have
// addresses are live.
#ifndef BASALT_RUNTIME_PC_MEMORY_H
#define BASALT_RUNTIME_PC_MEMORY_H

#include "runtime/pc/segment.h"
#include "runtime/values/request.h"

BASALT_RT void basalt_set_segment(BasaltRequest *r);
// For after a change of the mode, or of what has an address.
BASALT_RT void basalt_refresh_segment(BasaltRuntime *rt);
// The slow ways of PEEK and POKE.
BASALT_RT int64_t basalt_peek_live(BasaltRuntime *rt, BasaltAt at, int64_t offset);
BASALT_RT void basalt_poke_live(BasaltRuntime *rt, BasaltAt at, int64_t offset, int64_t byte);
BASALT_RT void basalt_load_memory(BasaltRequest *r);
BASALT_RT void basalt_save_memory(BasaltRequest *r);
BASALT_RT void basalt_free_memory(BasaltRequest *r);

// The sizes that CLEAR takes are checked, though nothing is set aside.
BASALT_RT void basalt_check_sizes(BasaltRequest *r);

BASALT_INLINE int64_t basalt_peek(BasaltRuntime *rt, BasaltAt at, int64_t offset) {
    const BasaltSegment *segment = rt->parts[BASALT_OWNER_MEMORY].state;
    if (BASALT_RARELY(!segment) || BASALT_RARELY(offset >= segment->plain_size))
        return (uint8_t)basalt_peek_live(rt, at, offset);
    return segment->bytes[offset];
}

BASALT_INLINE void basalt_poke(BasaltRuntime *rt, BasaltAt at, int64_t offset, int64_t byte) {
    const BasaltSegment *segment = rt->parts[BASALT_OWNER_MEMORY].state;
    if (BASALT_RARELY(!segment) || BASALT_RARELY(offset >= segment->plain_size))
        basalt_poke_live(rt, at, offset, byte);
    else
        segment->bytes[offset] = (uint8_t)byte;
}

BASALT_INLINE int64_t basalt_has_byte(const BasaltRuntime *rt, int64_t offset) {
    const BasaltSegment *segment = rt->parts[BASALT_OWNER_MEMORY].state;
    return segment && offset >= 0 && offset <= UINT16_MAX && offset < segment->plain_size;
}

// These three are for a byte that basalt_has_byte has passed.
BASALT_INLINE int64_t basalt_segment_start(const BasaltRuntime *rt) {
    return (intptr_t)((const BasaltSegment *)rt->parts[BASALT_OWNER_MEMORY].state)->bytes;
}

// NOLINTBEGIN(performance-no-int-to-ptr): the IR keeps an address as an integer
BASALT_INLINE int64_t basalt_peek_within(int64_t offset, int64_t start) {
    return ((const uint8_t *)(intptr_t)start)[offset];
}

BASALT_INLINE void basalt_poke_within(int64_t offset, int64_t byte, int64_t start) {
    ((uint8_t *)(intptr_t)start)[offset] = (uint8_t)byte;
}
// NOLINTEND(performance-no-int-to-ptr)

#endif
