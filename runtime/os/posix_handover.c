#include "runtime/os/os_handover.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <termios.h>
#include <unistd.h>

enum { BASALT_HANDED_SIGNAL_COUNT = 8 };
static const int handed_signals[BASALT_HANDED_SIGNAL_COUNT] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM,
                                                               SIGTSTP, SIGXCPU, SIGUSR1, SIGUSR2};

typedef struct BasaltTerminalState {
    struct termios modes;
    BasaltSequence sequence;
} BasaltTerminalState;

typedef struct BasaltHandover {
    struct sigaction previous[BASALT_HANDED_SIGNAL_COUNT];
    sigset_t mask_before_holding;
    BasaltTerminalState shell, program;
    volatile sig_atomic_t is_away, was_away, was_interrupted;
    bool holds_messages; // standard error leads to a file
    int real_error;
    off_t shown;
} BasaltHandover;

// A handler can reach its state only through a global, and a process has one terminal.
static BasaltHandover handover;

static sigset_t handed_signal_set(void) {
    sigset_t set;
    sigemptyset(&set);
    for (size_t i = 0; i < BASALT_HANDED_SIGNAL_COUNT; i++)
        sigaddset(&set, handed_signals[i]);
    return set;
}

static void bring_terminal_into(const BasaltTerminalState *state) {
    if (write(STDOUT_FILENO, state->sequence.bytes, state->sequence.length) >= 0)
        tcsetattr(STDIN_FILENO, TCSADRAIN, &state->modes);
}

// A job in the background stops in tcdrain. Signals must be free then, or it could not be killed.
static void await_foreground(void) {
    tcdrain(STDIN_FILENO);
}

// Lets the signal do what it would have done: end the process, stop it, or call another handler.
static void pass_signal_on(int number) {
    size_t index = 0;
    while (handed_signals[index] != number)
        index++;
    const sigset_t handed = handed_signal_set();
    struct sigaction ours;
    sigaction(number, &handover.previous[index], &ours);
    raise(number);
    sigprocmask(SIG_UNBLOCK, &handed, NULL);
    await_foreground();
    sigprocmask(SIG_BLOCK, &handed, NULL);
    sigaction(number, &ours, NULL);
}

static void show_held_messages(void) {
    char bytes[512];
    for (ssize_t count = 0;
         handover.holds_messages &&
         (count = pread(STDERR_FILENO, bytes, sizeof bytes, handover.shown)) > 0 &&
         write(handover.real_error, bytes, (size_t)count) > 0;)
        handover.shown += count;
}

void basalt_hold_messages(void) {
    if (handover.holds_messages || !isatty(STDERR_FILENO))
        return;
    FILE *file = tmpfile();
    handover.real_error = file ? fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 3) : -1;
    handover.shown = 0;
    if (file && handover.real_error >= 0 && dup2(fileno(file), STDERR_FILENO) >= 0)
        handover.holds_messages = true;
    if (file)
        fclose(file);
}

void basalt_release_messages(void) {
    if (!handover.holds_messages)
        return;
    show_held_messages();
    handover.holds_messages = false;
    dup2(handover.real_error, STDERR_FILENO);
    close(handover.real_error);
}

void basalt_mute_messages(bool is_muted) {
    static int former;
    const int target = is_muted ? open("/dev/null", O_WRONLY) : former;
    if (is_muted)
        former = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 3);
    if (target < 0)
        return;
    dup2(target, STDERR_FILENO);
    close(target);
}

void basalt_os_interrupt(void) {
    kill(getpid(), SIGINT);
}

void basalt_pass_control_keys(void) {
    struct termios modes;
    if (tcgetattr(STDIN_FILENO, &modes) != 0)
        return;
    modes.c_iflag &= ~(tcflag_t)IXON;
    modes.c_lflag &= ~(tcflag_t)IEXTEN;
    tcsetattr(STDIN_FILENO, TCSANOW, &modes);
}

static void hand_terminal_over(int number) {
    const int interrupted_errno = errno;
    const bool is_nested = handover.is_away;
    if (!is_nested)
        bring_terminal_into(&handover.shell);
    show_held_messages();
    handover.is_away = handover.was_away = true;
    handover.was_interrupted |= number == SIGINT;
    pass_signal_on(number);
    if (!is_nested)
        bring_terminal_into(&handover.program);
    handover.is_away = is_nested;
    errno = interrupted_errno;
}

void basalt_hold_signals(void) {
    const sigset_t handed = handed_signal_set();
    await_foreground();
    sigprocmask(SIG_BLOCK, &handed, &handover.mask_before_holding);
}

void basalt_release_signals(void) {
    sigprocmask(SIG_SETMASK, &handover.mask_before_holding, NULL);
}

void basalt_handover_start(void) {
    struct sigaction action = {.sa_mask = handed_signal_set(), .sa_flags = SA_RESTART};
    action.sa_handler = hand_terminal_over;
    handover.was_away = handover.was_interrupted = false;
    tcgetattr(STDIN_FILENO, &handover.shell.modes);
    for (size_t i = 0; i < BASALT_HANDED_SIGNAL_COUNT; i++) {
        sigaction(handed_signals[i], NULL, &handover.previous[i]);
        if (handover.previous[i].sa_handler != SIG_IGN)
            sigaction(handed_signals[i], &action, NULL);
    }
}

void basalt_handover_prepare(const BasaltSequence *leave, const BasaltSequence *enter) {
    tcgetattr(STDIN_FILENO, &handover.program.modes);
    handover.shell.sequence = *leave;
    handover.program.sequence = *enter;
}

void basalt_handover_stop(void) {
    for (size_t i = 0; i < BASALT_HANDED_SIGNAL_COUNT; i++)
        sigaction(handed_signals[i], &handover.previous[i], NULL);
}

bool basalt_handover_happened(void) {
    if (!handover.was_away)
        return false;
    handover.was_away = false;
    return true;
}

bool basalt_handover_was_interrupted(void) {
    return handover.was_interrupted;
}
