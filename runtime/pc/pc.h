// The PC of a running program: its screen, and who is looking at it.
//
// Until a program first uses the screen as a screen, what it prints goes to standard output too,
// as plain text. With no terminal it always does.
#ifndef BASALT_RUNTIME_PC_PC_H
#define BASALT_RUNTIME_PC_PC_H

#include "runtime/io/channel.h"
#include "runtime/pc/devices.h"
#include "runtime/pc/machine.h"
#include "runtime/values/request.h"

enum { BASALT_MACRO_COUNT = 12, BASALT_MACRO_SIZE = 16 };

typedef struct BasaltView {
    const BasaltDisplay *display;
    void *state; // NULL while it is closed
    bool is_tried;
} BasaltView;

typedef struct BasaltPc {
    BasaltChannel channel;
    const BasaltMachine *machine;
    BasaltCodePage code_page;
    BasaltView terminal, window; // the first only takes keys while the second is open
    bool has_told_of_hiding, is_resting, was_closed;
    bool has_only_window; // that stands in for a terminal, so the stream gets nothing
    bool is_muted;        // the stream does not get what is printed
    bool traces;
    double shown_at;

    uint8_t attribute;
    int top, bottom; // the rows that scroll
    bool has_text_view, is_past_edge, shows_macros, has_color_burst;
    uint32_t mode_changes, clearings; // so that the pen knows when to start afresh
    char macros[BASALT_MACRO_COUNT][BASALT_MACRO_SIZE];
    void (*ring)(BasaltRuntime *rt, BasaltAt at); // set by a program that may make sound
    BasaltVideo video;
} BasaltPc;

BASALT_RT BasaltPc *basalt_pc(BasaltRuntime *rt);
// The same, having opened the display that suits the mode if there is one.
BASALT_RT BasaltPc *basalt_watched_pc(BasaltRuntime *rt);
// For after a change. Pictures are shown only so often, unless it `must`.
BASALT_RT void basalt_show_pc(BasaltRuntime *rt, BasaltPc *pc, bool must);

// For when keys are wanted. Beside a prompt's window, the terminal is taken only then.
BASALT_RT void basalt_listen(BasaltRuntime *rt, BasaltPc *pc);
// For the start of a run. It drops what was typed in a window that rested, or that itself if it was
// closed.
BASALT_RT void basalt_wake_window(BasaltRuntime *rt, BasaltPc *pc);
// Waits so long for one, from either display.
BASALT_RT BasaltKey basalt_next_key(BasaltPc *pc, int wait_milliseconds);
// Gives the terminal back in its ordinary mode, with the screen's text and any messages on it.
BASALT_RT void basalt_leave_terminal(BasaltRuntime *rt, BasaltPc *pc);
// Raises a syntax error, as a PC did, unless the machine is a PCjr or a Tandy.
BASALT_RT void basalt_require_junior(BasaltRequest *r);

BASALT_INLINE bool basalt_is_watched(const BasaltPc *pc) {
    return pc->terminal.state || pc->window.state;
}

// Whether what is printed goes to standard output too.
BASALT_INLINE bool basalt_has_stream(const BasaltPc *pc) {
    return !pc->terminal.state && !pc->is_muted && !pc->has_only_window;
}

// Whether a person is there to see and hear.
BASALT_INLINE bool basalt_is_attended(const BasaltRuntime *rt) {
    return rt->io.output_is_terminal || rt->settings.wants_window;
}

#endif
