#include "runtime/start/attempt.h"

#include "runtime/core/control.h"
#include "runtime/os/os_self.h"

#include <stdlib.h>
#include <time.h>

// What an attempt costs is counted in bytes copied, with so many for the rest of its work.
enum {
    ATTEMPT_OVERHEAD = 256,
    ATTEMPT_ALLOWANCE = 2 * 1024 * 1024,
    BYTES_PER_MICROSECOND = 4096, // a tenth or so of what can be copied
    LARGEST_BACKUP = 16 * 1024 * 1024
};

typedef struct Attempts {
    int64_t stack_limit;
    char *backup;
    size_t backup_size;
    size_t spent;
    clock_t since;
} Attempts;

// Half is left for whatever else is on it.
static size_t usable_stack(void) {
    enum { USUAL_STACK = 8 * 1024 * 1024 };
    return (basalt_os_stack_size() < USUAL_STACK ? basalt_os_stack_size() : USUAL_STACK) / 2;
}

static void start_attempts(BasaltRuntime *rt, void *state) {
    (void)rt;
    int64_t top = 0;
    basalt_try_stack(&top, 0);
    *(Attempts *)state = (Attempts){.stack_limit = top - (int64_t)usable_stack(), .since = clock()};
}

static void release_attempts(BasaltRuntime *rt, void *state) {
    (void)rt;
    free(((Attempts *)state)->backup);
}

// After each allowance, asks whether the run took long enough meanwhile to hide the cost.
static bool attempts_pay(Attempts *attempts, size_t cost) {
    if (attempts->spent > ATTEMPT_ALLOWANCE) {
        const clock_t now = clock();
        const double microseconds = (double)(now - attempts->since) * 1e6 / CLOCKS_PER_SEC;
        if (microseconds * BYTES_PER_MICROSECOND < (double)attempts->spent)
            return false;
        attempts->spent = 0;
        attempts->since = now;
    }
    attempts->spent += cost;
    return true;
}

// An array's elements are followed by whether they are packed.
static bool back_up_arrays(const BasaltRuntime *rt, Attempts *attempts,
                           BasaltArray *const *arrays) {
    size_t size = 1;
    for (BasaltArray *const *array = arrays; *array; array++)
        size += basalt_array_bytes(*array) + 1;
    if (size > LARGEST_BACKUP || rt->memory_used + size > rt->memory_limit ||
        !attempts_pay(attempts, size + ATTEMPT_OVERHEAD))
        return false;
    if (size > attempts->backup_size) {
        free(attempts->backup);
        attempts->backup = malloc(size);
        attempts->backup_size = attempts->backup ? size : 0;
    }
    for (char *next = attempts->backup; next && *arrays; arrays++) {
        const size_t bytes = basalt_array_bytes(*arrays);
        if (bytes > 0)
            memcpy(next, (*arrays)->elements, bytes);
        next[bytes] = (char)(*arrays)->is_packed;
        next += bytes + 1;
    }
    return attempts->backup != NULL;
}

static void restore_arrays(const char *backup, BasaltArray *const *arrays) {
    for (; *arrays; arrays++) {
        const size_t bytes = basalt_array_bytes(*arrays);
        if (bytes > 0)
            memcpy((*arrays)->elements, backup, bytes);
        (*arrays)->is_packed = backup[bytes];
        backup += bytes + 1;
    }
}

// Giving up and failing both come back through the runtime's own way out.
static bool gives_up(BasaltRuntime *rt, BasaltAttempt *attempt, BasaltArray *const *arrays,
                     int64_t levels, const Attempts *attempts) {
    jmp_buf escape, *const outer = rt->escape;
    rt->escape = &escape;
    if (setjmp(escape) == 0)
        attempt(levels, attempts->stack_limit);
    rt->escape = outer;
    if (rt->outcome.status == BASALT_OK)
        return false;
    rt->outcome.status = BASALT_OK;
    restore_arrays(attempts->backup, arrays);
    return true;
}

static BASALT_OUTLINED bool prepare_and_attempt(BasaltRuntime *rt, BasaltAttempt *attempt,
                                                BasaltArray *const *arrays, int64_t levels) {
    static const BasaltLifetime lifetime = {
        .size = sizeof(Attempts), .start = start_attempts, .release = release_attempts};
    Attempts *attempts = basalt_part(rt, BASALT_OWNER_ATTEMPTS, &lifetime);
    return !back_up_arrays(rt, attempts, arrays) || gives_up(rt, attempt, arrays, levels, attempts);
}

// A short recursion with no arrays may be attempted millions of times, so it takes a short cut.
bool basalt_attempt_fails(BasaltRuntime *rt, BasaltAttempt *attempt, BasaltArray *const *arrays,
                          int64_t depth) {
    if (rt->has_alarm) // procedures take no events
        return true;
    Attempts *attempts = rt->parts[BASALT_OWNER_ATTEMPTS].state;
    // Inlined procedures do not look at their levels.
    const int64_t levels =
        basalt_whole_min(BASALT_SHALLOW_DEPTH - depth, BASALT_MOST_LEVELS) - BASALT_MOST_INLINED;
    if (!attempts || *arrays || attempts->spent > ATTEMPT_ALLOWANCE)
        return prepare_and_attempt(rt, attempt, arrays, levels);
    attempts->spent += ATTEMPT_OVERHEAD;
    return gives_up(rt, attempt, arrays, levels, attempts);
}
