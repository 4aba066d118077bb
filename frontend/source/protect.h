// SAVE ,P: lines as GW-BASIC's tokens, in its protected form.
#ifndef BASALT_FRONTEND_SOURCE_PROTECT_H
#define BASALT_FRONTEND_SOURCE_PROTECT_H

#include "frontend/source/line.h"
#include "runtime/core/image.h"

// Returns NULL, or the first line that the form cannot hold.
const Line *protect_lines(Arena *arena, const Lines *lines, const BasaltCodePage *page,
                          BasaltText *bytes);

#endif
