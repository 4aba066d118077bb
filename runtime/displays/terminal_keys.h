// The keys of a terminal on which curses has started.
#ifndef BASALT_RUNTIME_DISPLAYS_TERMINAL_KEYS_H
#define BASALT_RUNTIME_DISPLAYS_TERMINAL_KEYS_H

#include "runtime/pc/devices.h"

// Teaches curses the sequences that xterm and its kin send for keys with Ctrl, Shift and Alt.
BASALT_RT void basalt_define_terminal_keys(void);
BASALT_RT BasaltKey basalt_terminal_key(void *display, int wait_milliseconds);

#endif
