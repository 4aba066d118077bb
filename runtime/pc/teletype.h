// Printing on the PC's screen: the cursor, wrapping, scrolling and control characters.
#ifndef BASALT_RUNTIME_PC_TELETYPE_H
#define BASALT_RUNTIME_PC_TELETYPE_H

#include "runtime/pc/pc.h"

BASALT_RT void basalt_type_text(BasaltRuntime *rt, BasaltAt at, BasaltChannel *channel,
                                BasaltText text);
BASALT_RT void basalt_type_line_end(BasaltRuntime *rt, BasaltAt at, BasaltChannel *channel,
                                    bool is_last);
// With no regard to control characters, and not to the stream.
BASALT_RT void basalt_type_glyph(BasaltPc *pc, uint8_t code);
BASALT_RT void basalt_move_cursor(BasaltPc *pc, int row, int column);
// Ends the stream's line, if it has one open and is in use.
BASALT_RT void basalt_break_stream(BasaltRuntime *rt, const BasaltPc *pc);
BASALT_RT void basalt_clear_text(BasaltPc *pc, bool is_whole_screen);
// Draws row 25, if KEY is ON.
BASALT_RT void basalt_draw_macros(BasaltPc *pc);
BASALT_RT uint8_t basalt_macro_glyph(char byte);

// TRON shows each line's number in brackets.
BASALT_RT void basalt_trace_on(BasaltRequest *r);
BASALT_RT void basalt_trace_off(BasaltRequest *r);
BASALT_RT void basalt_trace_line(BasaltRuntime *rt, BasaltAt at, int64_t line);

#endif
