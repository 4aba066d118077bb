// What the `basalt` program may ask of an interpreter beyond the public API. It is not installed.
#ifndef BASALT_INTERPRETER_HOSTED_H
#define BASALT_INTERPRETER_HOSTED_H

#include "interpreter/basalt.h"
#include "runtime/core/context.h"

// A faster basalt_run, which cannot be resumed unless it ends at a STOP that opens the prompt.
BasaltStatus basalt_run_last(Basalt *basalt);
// For its settings, and the status of END.
BasaltRuntime *basalt_runtime_of(Basalt *basalt);
// As the DIALECT command does, but in silence. A program's own remark still wins.
void basalt_set_usual_dialect(Basalt *basalt, const char *name);
// Each run then ends with a report. The second is for the handler of a timer.
void basalt_start_profile(Basalt *basalt);
void basalt_profile_tick(Basalt *basalt);
// What it loads then draws no note for being in the default dialect.
void basalt_expect_script(Basalt *basalt);
// The last line that was typed, failed or was stopped at.
int32_t basalt_current_line(const Basalt *basalt);
// Whether lines have been typed that wait for the end of their block.
bool basalt_is_in_block(const Basalt *basalt);
void basalt_skip_pass(Basalt *basalt, const char *name);
// Each is zero for the usual.
void basalt_choose_pc(Basalt *basalt, const char *code_page, BasaltMachineName machine);

// Asked before a command drops lines that were never saved. Returns whether it may.
typedef bool Confirmation(void *user);
void basalt_set_confirmation(Basalt *basalt, Confirmation *confirm, void *user);

#endif
