// Characters as codes of page 850 kept in the cells of an array.
#ifndef BASALT_RUNTIME_IO_CELL_TEXT_H
#define BASALT_RUNTIME_IO_CELL_TEXT_H

#include "runtime/values/array.h"

// Gives '?' for a character that the code page lacks.
BASALT_RT uint8_t basalt_code_from_unicode(uint32_t character);
BASALT_RT void basalt_out(BasaltRuntime *rt, int64_t code);
// Stores the codes of `text` from cell `start` on, and returns the cell after them.
BASALT_RT int64_t basalt_store_codes(BasaltRuntime *rt, BasaltAt at, BasaltArray *cells,
                                     int64_t start, BasaltText text);
// Appends the text that starts at cell `start` and ends before a zero.
BASALT_RT void basalt_load_codes(BasaltRuntime *rt, BasaltAt at, const BasaltArray *cells,
                                 int64_t start, BasaltString *text);

#endif
