// The screen as the bytes of a video card.
#ifndef BASALT_RUNTIME_PC_VIDEO_MEMORY_H
#define BASALT_RUNTIME_PC_VIDEO_MEMORY_H

#include "runtime/pc/pc.h"

enum { BASALT_VIDEO_START = 0xA0000, BASALT_VIDEO_END = 0xC0000 };

// Returns -1 where the mode has nothing.
BASALT_RT int basalt_read_video(BasaltRuntime *rt, BasaltVideo *video, uint32_t address);
BASALT_RT void basalt_write_video(BasaltRuntime *rt, BasaltVideo *video, uint32_t address,
                                  uint8_t byte);

#endif
