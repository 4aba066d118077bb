// The build generates fonts.c from the console fonts.
#ifndef BASALT_RUNTIME_PC_FONTS_H
#define BASALT_RUNTIME_PC_FONTS_H

#include "runtime/core/base.h"

// The rows of a character, or of '?' if the fonts lack it.
BASALT_RT const uint8_t *basalt_glyph(int height, uint32_t character);

#endif
