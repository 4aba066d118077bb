// Runs a program of GW-BASIC on a real terminal, in both engines.
#ifndef BASALT_TESTS_SUPPORT_TMUX_H
#define BASALT_TESTS_SUPPORT_TMUX_H

#include "tests/support/command.h"

enum { PC_ENGINE_COUNT = 2 };
extern const char *const pc_engines[PC_ENGINE_COUNT];

// Writes p.bas and compiles it to p.
void build_for_pc(const char *program);
// `steps` may use `shows TEXT`, which waits for it, `keys`, and `t` for any command of tmux.
Outcome in_tmux(const char *command, const char *steps);
// `setting` goes before each engine's command.
void expect_in_tmux(const char *setting, const char *steps);
// Starts an X server, and returns the setting that leads to it.
const char *start_x_server(void);
void stop_x_server(void);

#endif
