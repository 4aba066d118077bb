// The build generates fonts.c from the console fonts.
#ifndef BASALT_RUNTIME_PC_FONTS_H
#define BASALT_RUNTIME_PC_FONTS_H

#include "runtime/core/base.h"

// The rows of a character of code page 437.
BASALT_RT const uint8_t *basalt_glyph(int height, uint8_t code);

#endif
