// PAINT.
#ifndef BASALT_RUNTIME_PC_PAINT_H
#define BASALT_RUNTIME_PC_PAINT_H

#include "runtime/pc/pen.h"

// Fills from the pen's last point up to the border, with the tile if it has any bytes.
BASALT_RT void basalt_flood(const BasaltRequest *r, const BasaltPen *pen, uint8_t color,
                            BasaltText tile, uint8_t border);
BASALT_RT void basalt_paint(BasaltRequest *r);

#endif
