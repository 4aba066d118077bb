// Each handler runs its step and goes straight to the next one's, which branch predictors like
// better than one shared switch. That needs labels as values; other compilers get the switch.
#include "interpreter/vm/vm.h"

#include "interpreter/vm/steps.h"

#include <stdlib.h>

// Under a fuzzer's instrumentation, clang takes minutes over so many indirect jumps.
#if defined(__GNUC__) && !defined(FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION)
#define JUMPS_TO_LABELS 1
#else
#define JUMPS_TO_LABELS 0
#endif

// Interrupts and the budget are looked at once in this many jumps.
enum { JUMPS_PER_LOOK = 4096 };

// A handler's number is its operation, or one of these.
enum {
    LAST_OPERATION = OP_COUNT - 1,
#define FUSE2(a, b) FUSED_##a##_##b,
#define FUSE_ACCESS FUSE2
#define FUSE3(a, b, c) FUSED_##a##_##b##_##c,
#define FUSE_SWITCH(a, b) FUSE3(a, b, SWITCH)
#include "interpreter/vm/fusions.def"
};

// Returns how many jumps may pass before the next look. A run leaves only at the start of a
// statement, from where it can go on even after an edit; every loop has one.
static BASALT_COLD int64_t look_around(BasaltRuntime *rt, Machine *machine, const Step *step) {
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

BASALT_INLINE int32_t choose_jump(const JumpTable *table, int64_t value, int32_t otherwise) {
    if (BASALT_RARELY(table->values))
        return search_table(table, value, otherwise);
    return (uint64_t)(value - table->lowest) < table->count ? table->jumps[value - table->lowest]
                                                            : otherwise;
}

BASALT_INLINE const Step *moved(const Step *step, int32_t bytes) {
    return (const Step *)(const void *)((const char *)step + bytes);
}

// clang-format off
#if JUMPS_TO_LABELS
#pragma GCC diagnostic ignored "-Wpedantic"
#define HANDLER(name) handle_##name:
#define DISPATCH goto *step->handler.address
#else
#define HANDLER(name) case name:
#define DISPATCH continue
#endif

#define JUMP(bytes)                                      \
    {                                                    \
        step = moved(step, bytes);                       \
        if (BASALT_RARELY(--jumps_left < 0)  )           \
            jumps_left = look_around(rt, machine, step); \
        DISPATCH;                                        \
    }

#define CHOOSE JUMP(choose_jump(&machine->tables.items[step->b], GET_INT(a), step->jump))

#define RUN(name)                               \
    if (run_##name(rt, machine, frame, step))   \
        JUMP(step->jump)                        \
    step++;

// Naming the offset as the step before did lets a compiler keep it in a register.
#define RUN_AT_OFFSET(name)                                                                    \
    run_##name(rt, machine, frame,                                                             \
               &(Step){.result = step->result, .a = step->a, .b = step[-1].result, .c = step->c}); \
    step++;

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
    if (OP_##name == OP_SWITCH)                                                            \
        CHOOSE                                                                             \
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

// Without a machine, returns the handlers' addresses by number.
// NOLINTNEXTLINE(readability-function-size,readability-function-cognitive-complexity): generated handlers
static const void *const *execute(BasaltRuntime *rt, Machine *machine) {
#if JUMPS_TO_LABELS
    static const void *const addresses[] = {
#define OP(name, ...) &&handle_OP_##name,
#include "frontend/language/operations.def"
#define FUSE2(a, b) &&handle_FUSED_##a##_##b,
#define FUSE_ACCESS FUSE2
#define FUSE3(a, b, c) &&handle_FUSED_##a##_##b##_##c,
#define FUSE_SWITCH(a, b) FUSE3(a, b, SWITCH)
#include "interpreter/vm/fusions.def"
#undef OP
    };
    if (!machine)
        return addresses;
#endif
    char *const frame = machine->frame;
    const Step *step = machine->steps;
    int64_t jumps_left = 0;
#if JUMPS_TO_LABELS
    DISPATCH;
#else
    for (;;) switch (step->handler.number)
#endif
    {
#define OP(name, form, ...) HANDLER(OP_##name) BEFORE_##form(name) RUN(name) DISPATCH;
#include "frontend/language/operations.def"
#define FUSE2(a, b) HANDLER(FUSED_##a##_##b) RUN(a) RUN(b) DISPATCH;
#define FUSE_ACCESS(a, b) HANDLER(FUSED_##a##_##b) RUN(a) RUN_AT_OFFSET(b) DISPATCH;
#define FUSE3(a, b, c) HANDLER(FUSED_##a##_##b##_##c) RUN(a) RUN(b) RUN(c) DISPATCH;
#define FUSE_SWITCH(a, b) HANDLER(FUSED_##a##_##b##_SWITCH) RUN(a) RUN(b) CHOOSE
#include "interpreter/vm/fusions.def"
#undef OP
    }
}
// clang-format on

static uint32_t handler_number(const Step *step, const Op *ops) {
    static const struct {
        Op ops[LONGEST_FUSION];
        bool passes_offset;
    } fusions[] = {
#define FUSE2(a, b) {{OP_##a, OP_##b, OP_COUNT}, false},
#define FUSE_ACCESS(a, b) {{OP_##a, OP_##b, OP_COUNT}, true},
#define FUSE3(a, b, c) {{OP_##a, OP_##b, OP_##c}, false},
#define FUSE_SWITCH(a, b) FUSE3(a, b, SWITCH)
#include "interpreter/vm/fusions.def"
    };
    for (uint32_t i = 0; i < COUNT_OF(fusions); i++) {
        const Op *fused = fusions[i].ops;
        if (ops[0] == fused[0] && ops[1] == fused[1] &&
            (fused[2] == OP_COUNT || ops[2] == fused[2]) &&
            (!fusions[i].passes_offset || step[1].b == step[0].result))
            return OP_COUNT + i;
    }
    return ops[0];
}

void vm_choose_handler(Step *step, const Op *ops) {
#if JUMPS_TO_LABELS
    step->handler.address = execute(NULL, NULL)[handler_number(step, ops)];
#else
    step->handler.number = handler_number(step, ops);
#endif
}

void vm_run(BasaltRuntime *rt, void *machine) {
    if (!rt->control.bottom)
        basalt_control_reset(rt);
    execute(rt, machine);
}
