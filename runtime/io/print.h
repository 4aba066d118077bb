// PRINT: the output buffer, the column, zones and the margin.
#ifndef BASALT_RUNTIME_IO_PRINT_H
#define BASALT_RUNTIME_IO_PRINT_H

#include "runtime/values/mixed.h"

// How a screen takes part in printing and reading.
typedef struct BasaltDiversion {
    void (*draw)(BasaltRuntime *rt, BasaltText text);
    void (*clear)(BasaltRuntime *rt);
    // These are NULL for a screen that nobody looks at. Output then goes to the stream as well.
    void (*show)(BasaltRuntime *rt);
    int (*read)(BasaltRuntime *rt);
} BasaltDiversion;

// NULL undoes it.
BASALT_RT void basalt_divert(BasaltRuntime *rt, const BasaltDiversion *diversion);
// Never NULL, though all of its hooks may be.
BASALT_RT const BasaltDiversion *basalt_diversion(BasaltRuntime *rt);
// For when something else, such as a typed reply, has ended the line.
BASALT_RT void basalt_note_line_end(BasaltRuntime *rt);
BASALT_RT bool basalt_line_is_open(const BasaltRuntime *rt);

BASALT_RT void basalt_flush(BasaltRuntime *rt);
// Writes without regard to the margin.
BASALT_RT void basalt_write(BasaltRuntime *rt, BasaltText text);

BASALT_RT void basalt_print_text(BasaltRuntime *rt, BasaltText text);
BASALT_RT void basalt_print_real(BasaltRuntime *rt, double x);
BASALT_RT void basalt_print_integer(BasaltRuntime *rt, int64_t x);
BASALT_RT void basalt_print_mixed(BasaltRuntime *rt, BasaltMixed x);
BASALT_RT void basalt_print_newline(BasaltRuntime *rt);
BASALT_RT void basalt_print_zone(BasaltRuntime *rt);
BASALT_RT void basalt_spc(BasaltRuntime *rt, BasaltAt at, int64_t count);
// Counts from 0 and never moves back.
BASALT_RT void basalt_tab(BasaltRuntime *rt, BasaltAt at, int64_t column);
// Counts from 1, wraps at the margin, and starts a new line to move back.
BASALT_RT void basalt_wrapping_tab(BasaltRuntime *rt, BasaltAt at, int64_t column);
BASALT_RT int64_t basalt_pos(BasaltRuntime *rt, double ignored);
BASALT_RT void basalt_beep(BasaltRuntime *rt);
BASALT_RT void basalt_cls(BasaltRuntime *rt);

#endif
