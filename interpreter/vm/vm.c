// Each handler runs its step and goes straight to the next one's, which branch predictors like
// better than one shared jump. That needs labels as values; elsewhere each handler is a function.
#include "interpreter/vm/vm.h"

#include "interpreter/vm/fusion.h"
#include "interpreter/vm/steps.h"

#include <stdlib.h>

// WebAssembly has no indirect jump, and a fuzzer's instrumentation takes minutes over so many.
#if defined(__GNUC__) && !defined(__wasm__) && !defined(FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION)
#define JUMPS_TO_LABELS 1
#else
#define JUMPS_TO_LABELS 0
#endif

// Interrupts and the budget are looked at once in this many jumps.
enum { JUMPS_PER_LOOK = 4096 };

// A handler's number is its operation, or one of these.
enum {
    LAST_OPERATION = OP_COUNT - 1,
#define FUSE2(a, i, b) FUSED_##a##_##i##_##b,
#define FUSE3(a, i, b, j, c) FUSED_##a##_##i##_##b##_##j##_##c,
#define FUSE4(a, i, b, j, c, k, d) FUSED_##a##_##i##_##b##_##j##_##c##_##k##_##d,
#include "interpreter/vm/fusions.def"
};

// Returns how many jumps may pass before the next look. A run leaves only at the start of a
// statement, from where it can go on even after an edit; every loop has one.
static BASALT_COLD int64_t look_around(BasaltRuntime *rt, Machine *machine, const Step *step) {
    basalt_os_breathe();
    const bool is_interrupted = atomic_load(machine->interrupt);
    if (!is_interrupted && machine->budget > 0) {
        const uint64_t taken = machine->budget < JUMPS_PER_LOOK ? machine->budget : JUMPS_PER_LOOK;
        machine->budget -= taken;
        return (int64_t)taken - 1;
    }
    if (!is_interrupted && machine->is_strict) {
        machine->step = step;
        basalt_run_out_of_steps(rt, step->at);
    }
    const uint32_t statement = machine->info[step - machine->steps].starts;
    if (statement == NO_INDEX)
        return 0;
    const uint32_t line = machine->ir->unit->statements.items[statement].line;
    machine->step = step;
    basalt_leave(rt, line == NO_INDEX ? BASALT_NOWHERE : (BasaltAt)line,
                 is_interrupted ? BASALT_INTERRUPTED : BASALT_PAUSED);
}

static int compare_values(const void *left, const void *right) {
    const int64_t a = *(const int64_t *)left, b = *(const int64_t *)right;
    return (a > b) - (a < b);
}

static int32_t search_table(const JumpTable *table, int64_t value, int32_t otherwise) {
    const int64_t *found =
        bsearch(&value, table->values, table->count, sizeof value, compare_values);
    return found ? table->jumps[found - table->values] : otherwise;
}

// A processor predicts these branches and runs ahead. For jumps[index] it would have to wait, and
// with it every step that follows.
BASALT_INLINE int32_t one_of_four(const int32_t *jumps, uint64_t index) {
    if (index & 2)
        return index & 1 ? jumps[3] : jumps[2];
    return index & 1 ? jumps[1] : jumps[0];
}

BASALT_INLINE int32_t choose_jump(const JumpTable *table, int64_t value, int32_t otherwise) {
    if (BASALT_RARELY(table->values))
        return search_table(table, value, otherwise);
    const uint64_t index = (uint64_t)(value - table->lowest);
    if (BASALT_RARELY(index >= table->count))
        return otherwise;
    if (index < 4)
        return one_of_four(table->jumps, index);
    return index < 8 ? one_of_four(table->jumps + 4, index) : table->jumps[index];
}

BASALT_INLINE const Step *moved(const Step *step, int32_t bytes) {
    return (const Step *)(const void *)((const char *)step + bytes);
}

// Naming an operand as the step before named its result lets a compiler keep it in a register.
BASALT_INLINE Step linked(const Step *step, uint32_t result, Link link, uint32_t previous) {
    return (Step){.result = result,
                  .a = link == LINK_A ? previous : step->a,
                  .b = link == LINK_B ? previous : step->b,
                  .c = link == LINK_C ? previous : step->c,
                  .d = step->d};
}

// clang-format off
#if JUMPS_TO_LABELS
#pragma GCC diagnostic ignored "-Wpedantic"
#define HANDLER(name) handle_##name:
#define HANDLER_OF(name) &&handle_##name,
#define DISPATCH goto *step->handler.address
#define JUMPS_LEFT jumps_left
#else
#define HANDLER(name) static const Step *handle_##name(BasaltRuntime *rt, Machine *machine, char *frame, const Step *step)
#define HANDLER_OF(name) handle_##name,
#define DISPATCH return step
#define JUMPS_LEFT machine->jumps_left
#endif

#define JUMP(bytes)                                      \
    {                                                    \
        step = moved(step, bytes);                       \
        if (BASALT_RARELY(--JUMPS_LEFT < 0))             \
            JUMPS_LEFT = look_around(rt, machine, step); \
        DISPATCH;                                        \
    }

#define RUN_WITH(name, operands)                                                   \
    if (run_##name(rt, machine, frame, step, operands))                            \
        JUMP(OP_##name == OP_SWITCH                                                \
                 ? choose_jump(&machine->tables.items[step->b], *(int64_t *)(void *)(frame + (operands)->a), step->jump) \
                 : step->jump)                                                     \
    step++;

// Where a processor makes each load wait for the addresses of earlier stores, it pays to know them all at once.
#define BEGIN_FUSED(length)                                                        \
    const uint32_t results[] = {0, step[0].result, step[1].result, step[length > 2 ? 2 : 1].result, step[length - 1].result}; \
    Step copy;
#define RUN_FUSED(position, link, name)                                            \
    copy = linked(step, results[position], LINK_##link, results[position - 1]);    \
    RUN_WITH(name, &copy)

// What the operations of the CONTROL form do beyond their functions in steps.h.
#define BEFORE_INFIX(name)
#define BEFORE_PREFIX(name)
#define BEFORE_PURE(name)
#define BEFORE_CHECKED(name)
#define BEFORE_STATEFUL(name)
#define BEFORE_ACTION(name)
#define BEFORE_FINAL(name)
#define BEFORE_IF(name)
#define BEFORE_UNLESS(name)
#define BEFORE_GUARD(name)
#define BEFORE_CONTROL(name) \
    if (OP_##name == OP_END) {                                                             \
        machine->step = step;                                                              \
        return NULL;                                                                       \
    }                                                                                      \
    if (OP_##name == OP_ENTER_LOOP) {                                                      \
        step = moved(step, step->jump);                                                    \
        DISPATCH;                                                                          \
    }                                                                                      \
    if (OP_##name == OP_START && machine->first_statement != NO_INDEX) {                   \
        step = &machine->steps[machine->step_of_label[machine->first_statement]];          \
        DISPATCH;                                                                          \
    }                                                                                      \
    if (OP_##name == OP_OPEN_SCREEN)                                                       \
        basalt_open_screen(rt, rt->settings.screen);

// clang-format on

#if JUMPS_TO_LABELS
// Without a machine, returns the handlers' addresses by number.
// NOLINTNEXTLINE(readability-function-size,readability-function-cognitive-complexity): generated
static const void *const *execute(BasaltRuntime *rt, Machine *machine) {
    static const void *const addresses[] = {
#define EACH(name, ...) HANDLER_OF(name)
#include "interpreter/vm/handlers.def"
    };
    if (!machine)
        return addresses;
    char *const frame = machine->frame;
    const Step *step = machine->steps;
    int64_t jumps_left = 0;
    DISPATCH;
#define EACH(name, ...)                                                                            \
    HANDLER(name) {                                                                                \
        __VA_ARGS__ DISPATCH;                                                                      \
    }
#include "interpreter/vm/handlers.def"
}

void vm_set_handler(Step *step, uint32_t number) {
    step->handler.address = execute(NULL, NULL)[number];
}
#else
#define EACH(name, ...)                                                                            \
    HANDLER(name) {                                                                                \
        __VA_ARGS__ DISPATCH;                                                                      \
    }
#include "interpreter/vm/handlers.def"

static void execute(BasaltRuntime *rt, Machine *machine) {
    char *const frame = machine->frame;
    machine->jumps_left = 0;
    for (const Step *step = machine->steps; step;)
        step = step->handler.function(rt, machine, frame, step);
}

void vm_set_handler(Step *step, uint32_t number) {
    static Handler *const functions[] = {
#define EACH(name, ...) HANDLER_OF(name)
#include "interpreter/vm/handlers.def"
    };
    step->handler.function = functions[number];
}
#endif

void vm_run(BasaltRuntime *rt, void *machine) {
    if (!rt->control.bottom)
        basalt_control_reset(rt);
    execute(rt, machine);
}
