// The segment that DEF SEG has chosen.
#ifndef BASALT_RUNTIME_PC_SEGMENT_H
#define BASALT_RUNTIME_PC_SEGMENT_H

#include <stdint.h>

// The start of the memory's part. The first `plain_size` bytes of the segment are simply these.
typedef struct BasaltSegment {
    uint8_t *bytes;
    int64_t plain_size;
} BasaltSegment;

#endif
