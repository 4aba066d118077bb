#include "tests/support/tmux.h"

const char *const pc_engines[PC_ENGINE_COUNT] = {"basalt --dialect gwbasic p.bas", "./p"};

void build_for_pc(const char *program) {
    write_file("p.bas", program);
    expect_output("basalt build --dialect gwbasic p.bas", "");
}

// Each run has a socket of its own, because the last run's server may still be closing.
Outcome in_tmux(const char *command, const char *steps) {
    write_file(
        "steps.sh",
        FORMAT("t() { tmux -u -f /dev/null -S \"$PWD/socket-$$\" \"$@\"; }\n"
               "keys() { t send-keys \"$@\"; }\n"
               "shows() { for i in $(seq 600); do t capture-pane -e -p | grep -qF -- \"$1\" && "
               "return; sleep 0.05; done\n"
               "  echo \"no $1 in:\"; t capture-pane -p; exit 1; }\n"
               "trap 't kill-server' EXIT\n"
               "LC_ALL=C.UTF-8 t new-session -d -x 80 -y 25 '%s; echo \"status $?\"; cat'\n%s\n",
               command, steps));
    return run("sh steps.sh");
}

void expect_in_tmux(const char *setting, const char *steps) {
    for (size_t i = 0; i < PC_ENGINE_COUNT; i++) {
        const Outcome outcome = in_tmux(FORMAT("%s %s", setting, pc_engines[i]), steps);
        cr_expect_eq(outcome.status, 0, "%s: %s%s", pc_engines[i], outcome.out, outcome.err);
    }
}

const char *start_x_server(void) {
    expect_output(
        "(timeout 100 Xvfb -displayfd 1 -screen 0 1024x768x24 -noreset >display 2>/dev/null & "
        "echo $! >server); until [ -s display ]; do sleep 0.05; done",
        "");
    return "ASAN_OPTIONS=detect_leaks=0 SDL_RENDER_DRIVER=software SDL_FRAMEBUFFER_ACCELERATION=0 "
           "DISPLAY=:$(cat display)";
}

void stop_x_server(void) {
    run("kill $(cat server)");
}
