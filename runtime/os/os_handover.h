// Hands the terminal back to the shell when a signal ends or suspends a screen program.
//
// Curses would do that itself, but its handlers use the heap, which the signal may have found in
// mid-change. These only write bytes that were prepared beforehand.
#ifndef BASALT_RUNTIME_OS_OS_HANDOVER_H
#define BASALT_RUNTIME_OS_OS_HANDOVER_H

#include "runtime/core/base.h"

// Control codes for the terminal.
typedef struct BasaltSequence {
    char bytes[256];
    size_t length;
} BasaltSequence;

// Makes signals wait while the terminal changes hands. The calls do not nest.
BASALT_RT void basalt_hold_signals(void);
BASALT_RT void basalt_release_signals(void);

// These three are called with signals held. The first comes before curses starts, which then
// installs no handlers of its own, and the second once curses has set its modes.
BASALT_RT void basalt_handover_start(void);
BASALT_RT void basalt_handover_prepare(const BasaltSequence *leave, const BasaltSequence *enter);
BASALT_RT void basalt_handover_stop(void);

// Whether the screen has been away since the last call, and must be drawn again.
BASALT_RT bool basalt_handover_happened(void);
BASALT_RT bool basalt_handover_was_interrupted(void);

// Between these two, what is written to a terminal through standard error waits. A signal that
// hands the terminal over shows it too. The second is safe in a signal's handler.
BASALT_RT void basalt_hold_messages(void);
BASALT_RT void basalt_release_messages(void);
// Between these two, standard error is dropped.
BASALT_RT void basalt_mute_messages(bool is_muted);

// As if Ctrl-C were typed. Any thread may call it.
BASALT_RT void basalt_os_interrupt(void);
// Lets Ctrl-S, Ctrl-Q and Ctrl-V through as keys.
BASALT_RT void basalt_pass_control_keys(void);

#endif
