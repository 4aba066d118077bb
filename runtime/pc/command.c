#include "runtime/pc/command.h"

#include "runtime/io/dos.h"
#include "runtime/io/shell.h"
#include "runtime/os/os_process.h"
#include "runtime/pc/pc.h"

void basalt_run_command(BasaltRequest *r) {
    BasaltPc *pc = basalt_pc(r->rt);
    const char *shell = basalt_os_own_shell();
    if (!shell)
        basalt_fail(r->rt, r->at, BASALT_FAULT_ADVANCED, "SHELL cannot run commands in a browser");
    const BasaltText command =
        basalt_given(r, 0) ? r->slots[0].text : (BasaltText){shell, strlen(shell)};
    basalt_require(r, basalt_given(r, 0) || r->rt->io.input_is_terminal,
                   "SHELL needs a command, or a terminal");
    if (basalt_run_dos_command(r, command))
        return;
    const bool had_terminal = pc->terminal.state != NULL;
    if (had_terminal)
        basalt_leave_terminal(r->rt, pc);
    basalt_shell(r->rt, r->at, command);
    if (had_terminal)
        basalt_show_pc(r->rt, basalt_watched_pc(r->rt), true);
}
