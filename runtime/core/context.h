// One running program: how it fails, and the parts of its state.
//
// Each owner keeps its state in a part whose type only it knows, and which exists from its first
// use. So a file sees no more than it needs, and an executable links only the owners that it uses.
//
// An error unwinds to the engine with longjmp. That leaks nothing, because every allocation
// belongs to a part or to a variable and never to a half-evaluated expression.
#ifndef BASALT_RUNTIME_CORE_CONTEXT_H
#define BASALT_RUNTIME_CORE_CONTEXT_H

#include "runtime/core/image.h"
#include "runtime/core/settings.h"

#include <setjmp.h>
#include <signal.h>

// An error's number, as ERR gives it.
typedef enum BasaltFault {
    BASALT_FAULT_UNTRAPPABLE = 0,
    BASALT_FAULT_STRAY_NEXT = 1,
    BASALT_FAULT_SYNTAX = 2,
    BASALT_FAULT_STRAY_RETURN = 3,
    BASALT_FAULT_OUT_OF_DATA = 4,
    BASALT_FAULT_ILLEGAL_CALL = 5,
    BASALT_FAULT_OVERFLOW = 6,
    BASALT_FAULT_MEMORY = 7,
    BASALT_FAULT_MISSING_LINE = 8,
    BASALT_FAULT_SUBSCRIPT = 9,
    BASALT_FAULT_DUPLICATE = 10,
    BASALT_FAULT_DIVISION = 11,
    BASALT_FAULT_TYPE = 13,
    BASALT_FAULT_LONG_STRING = 15,
    BASALT_FAULT_UNDEFINED_FUNCTION = 18,
    BASALT_FAULT_NO_RESUME = 19,
    BASALT_FAULT_STRAY_RESUME = 20,
    BASALT_FAULT_OPERAND = 22,
    BASALT_FAULT_NO_NEXT = 26,
    BASALT_FAULT_STACK = 28,
    BASALT_FAULT_NO_WEND = 29,
    BASALT_FAULT_STRAY_WEND = 30,
    BASALT_FAULT_FIELD = 50,
    BASALT_FAULT_FILE_NUMBER = 52,
    BASALT_FAULT_NO_FILE = 53,
    BASALT_FAULT_FILE_MODE = 54,
    BASALT_FAULT_ALREADY_OPEN = 55,
    BASALT_FAULT_FIELD_ACTIVE = 56,
    BASALT_FAULT_DEVICE = 57,
    BASALT_FAULT_FILE_EXISTS = 58,
    BASALT_FAULT_RECORD_LENGTH = 59,
    BASALT_FAULT_DISK_FULL = 61,
    BASALT_FAULT_PAST_END = 62,
    BASALT_FAULT_RECORD = 63,
    BASALT_FAULT_FILE_NAME = 64,
    BASALT_FAULT_DIRECT_STATEMENT = 66,
    BASALT_FAULT_MANY_FILES = 67,
    BASALT_FAULT_NO_DEVICE = 68,
    BASALT_FAULT_PERMISSION = 70,
    BASALT_FAULT_ADVANCED = 73,
    BASALT_FAULT_ACROSS_DISKS = 74,
    BASALT_FAULT_ACCESS = 75,
    BASALT_FAULT_NO_PATH = 76,
    BASALT_FAULT_LAST = 255
} BasaltFault;

typedef struct BasaltFrame {
    int32_t key;     // which loop this is; see control.h
    int32_t address; // the statement that opened it
    double limit, step;
} BasaltFrame;

// Not a part, because every GOSUB reaches it.
typedef struct BasaltControl {
    BasaltFrame *bottom, *top, *last;
    size_t open_gosubs;
} BasaltControl;

typedef struct BasaltRuntime BasaltRuntime;

// The parts end in the opposite order, so that output is the last to go.
typedef enum BasaltOwner {
    BASALT_OWNER_OUTPUT,
    BASALT_OWNER_INPUT,
    BASALT_OWNER_REPLIES,
    BASALT_OWNER_RANDOM,
    BASALT_OWNER_DATA,
    BASALT_OWNER_STASH,
    BASALT_OWNER_ATTEMPTS,
    BASALT_OWNER_SHELL,
    BASALT_OWNER_DOS,
    BASALT_OWNER_TRAP,
    BASALT_OWNER_CHANNEL,
    BASALT_OWNER_VOLUME,
    BASALT_OWNER_FOLDERS,
    BASALT_OWNER_DRIVES,
    BASALT_OWNER_MATCHES,
    BASALT_OWNER_ENVIRONMENT,
    BASALT_OWNER_ORIGINALS,
    BASALT_OWNER_FILES,
    BASALT_OWNER_DEFAULTS,
    BASALT_OWNER_OFFERS,
    BASALT_OWNER_SUCCESSION,
    BASALT_OWNER_ADDRESSES,
    BASALT_OWNER_CALENDAR,
    BASALT_OWNER_PACE,
    BASALT_OWNER_PC,
    BASALT_OWNER_KEYBOARD,
    BASALT_OWNER_JOYSTICK,
    BASALT_OWNER_ANSWERS,
    BASALT_OWNER_EVENTS,
    BASALT_OWNER_PEN,
    BASALT_OWNER_FLOOD,
    BASALT_OWNER_SOUND,
    BASALT_OWNER_MEMORY,
    BASALT_OWNER_PORTS,
    BASALT_OWNER_MOUSE,
    BASALT_OWNER_DICE,
    BASALT_OWNER_SCREEN,
    BASALT_OWNER_COUNT
} BasaltOwner;

// How an owner's state lives and ends. It starts as zeroes, and any hook may be NULL.
typedef struct BasaltLifetime {
    size_t size;
    void (*start)(BasaltRuntime *rt, void *state);
    // Whenever control goes back to the engine, and before a warning. It may fail.
    void (*flush)(BasaltRuntime *rt, void *state);
    // When a run is over, before its error is reported.
    void (*finish)(BasaltRuntime *rt, void *state, BasaltStatus status);
    // From a signal's handler, as the process ends.
    void (*rescue)(BasaltRuntime *rt, void *state);
    void (*release)(BasaltRuntime *rt, void *state);
} BasaltLifetime;

typedef struct BasaltPart {
    void *state;
    const BasaltLifetime *lifetime;
} BasaltPart;

// How the last run left.
typedef struct BasaltOutcome {
    BasaltStatus status;
    BasaltAt at;
    BasaltFault fault;
    int32_t blamed_line; // the line to name in place of `at`'s, or 0
    int exit_code;       // of END n
    char cause[256];
} BasaltOutcome;

struct BasaltRuntime {
    BasaltControl control;
    int32_t *return_addresses; // the open GOSUBs of a program that keeps no frames
    const BasaltImage *image;
    BasaltPart parts[BASALT_OWNER_COUNT];
    BasaltAt caller;
    volatile sig_atomic_t is_alerted; // an event may be due; another thread sets it
    bool has_alarm;
    uint64_t skipped_delays;          // iterations of empty loops that took no time
    bool is_paced, is_in_round;       // see io/pace.h
    size_t memory_used, memory_limit; // of strings, arrays and the control stack

    uint64_t *steps_left; // of a run that has a limit, or NULL

    // Returns whether the program has a handler for the error, which it reaches by starting again.
    bool (*catcher)(BasaltRuntime *rt);

    // The engine sets these.
    BasaltSettings settings;
    BasaltIo io;
    bool (*interrupted)(void *engine); // NULL if nothing polls for interrupts
    void *engine;

    bool is_running; // rather than flushing its parts on the way out
    jmp_buf *escape; // where an error goes
    BasaltOutcome outcome;
};

BASALT_RT void basalt_runtime_init(BasaltRuntime *rt, const BasaltImage *image, const BasaltIo *io);
BASALT_RT void basalt_runtime_release(BasaltRuntime *rt);
// Runs `body` and flushes its output. Everything that can fail must run inside this.
BASALT_RT BasaltStatus basalt_protect(BasaltRuntime *rt, void (*body)(BasaltRuntime *, void *),
                                      void *argument);

BASALT_RT BASALT_COLD void *basalt_create_part(BasaltRuntime *rt, BasaltOwner owner,
                                               const BasaltLifetime *lifetime);
// The owner starts afresh at its next use.
BASALT_RT void basalt_drop_part(BasaltRuntime *rt, BasaltOwner owner);
// Forgets handlers, DEFtypes and addresses, and starts RND again, for RUN and CLEAR.
BASALT_RT void basalt_start_afresh(BasaltRuntime *rt);
BASALT_RT void basalt_flush_parts(BasaltRuntime *rt);
BASALT_RT void basalt_finish_parts(BasaltRuntime *rt, BasaltStatus status);

BASALT_INLINE void *basalt_part(BasaltRuntime *rt, BasaltOwner owner,
                                const BasaltLifetime *lifetime) {
    void *state = rt->parts[owner].state;
    return BASALT_LIKELY(state) ? state : basalt_create_part(rt, owner, lifetime);
}

// Zeroed memory that counts against the limit. It is given back with the same size.
BASALT_RT void *basalt_allocate(BasaltRuntime *rt, BasaltAt at, size_t size);
BASALT_RT void basalt_deallocate(BasaltRuntime *rt, const void *memory, size_t size);
// Returns the `count` items, moved if need be, with room for one more.
BASALT_RT void *basalt_make_room(BasaltRuntime *rt, BasaltAt at, void *items, size_t count,
                                 size_t *capacity, size_t item_size);
// Room for the deepest recursion, so that no call need ask for more. Only the part that is used
// takes up memory, so it does not count against the limit.
BASALT_RT void basalt_reserve_returns(BasaltRuntime *rt);

BASALT_RT BASALT_FAILS void basalt_leave(BasaltRuntime *rt, BasaltAt at, BasaltStatus status);
BASALT_RT BASALT_FAILS BASALT_PRINTF(4, 5) void basalt_fail(BasaltRuntime *rt, BasaltAt at,
                                                            BasaltFault fault, const char *format,
                                                            ...);
BASALT_RT BASALT_FAILS void basalt_raise(BasaltRuntime *rt, BasaltAt at, int64_t fault,
                                         BasaltText cause);
// For after anything that may have waited. It charges for the seconds, and looks for an interrupt.
BASALT_RT void basalt_poll(BasaltRuntime *rt, BasaltAt at, double seconds);
BASALT_RT BASALT_FAILS void basalt_run_out_of_steps(BasaltRuntime *rt, BasaltAt at);
BASALT_RT void basalt_spend(BasaltRuntime *rt, BasaltAt at, uint64_t steps);

BASALT_INLINE void basalt_blame(BasaltRuntime *rt, int64_t line) {
    rt->outcome.blamed_line = (int32_t)line;
}

// Errors inside a function's body name the line that called it.
BASALT_INLINE void basalt_note_caller(BasaltRuntime *rt, BasaltAt at) {
    rt->caller = at;
}

#endif
