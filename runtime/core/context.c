#include "runtime/core/context.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void basalt_runtime_init(BasaltRuntime *rt, const BasaltImage *image, const BasaltIo *io) {
    memset(rt, 0, sizeof *rt);
    rt->image = image;
    rt->memory_limit = SIZE_MAX;
    if (io)
        rt->io = *io;
}

void basalt_runtime_release(BasaltRuntime *rt) {
    for (int owner = BASALT_OWNER_COUNT; owner-- > 0;)
        basalt_drop_part(rt, (BasaltOwner)owner);
    free(rt->control.bottom);
    free(rt->return_addresses);
}

static BASALT_FAILS void run_out_of_memory(BasaltRuntime *rt, BasaltAt at) {
    basalt_fail(rt, at, BASALT_FAULT_MEMORY, "out of memory");
}

void *basalt_create_part(BasaltRuntime *rt, BasaltOwner owner, const BasaltLifetime *lifetime) {
    void *state = calloc(1, lifetime->size);
    if (!state)
        run_out_of_memory(rt, BASALT_NOWHERE);
    rt->parts[owner].lifetime = lifetime;
    rt->parts[owner].state = state;
    if (lifetime->start)
        lifetime->start(rt, state);
    return state;
}

void basalt_drop_part(BasaltRuntime *rt, BasaltOwner owner) {
    const BasaltPart part = rt->parts[owner];
    rt->parts[owner].state = NULL;
    if (part.state && part.lifetime->release)
        part.lifetime->release(rt, part.state);
    free(part.state);
}

void basalt_start_afresh(BasaltRuntime *rt) {
    basalt_drop_part(rt, BASALT_OWNER_TRAP);
    basalt_drop_part(rt, BASALT_OWNER_EVENTS);
    basalt_drop_part(rt, BASALT_OWNER_DICE);
    basalt_drop_part(rt, BASALT_OWNER_DEFAULTS);
}

void basalt_flush_parts(BasaltRuntime *rt) {
    for (const BasaltPart *part = rt->parts + BASALT_OWNER_COUNT; part-- > rt->parts;)
        if (part->state && part->lifetime->flush)
            part->lifetime->flush(rt, part->state);
}

void basalt_finish_parts(BasaltRuntime *rt, BasaltStatus status) {
    for (const BasaltPart *part = rt->parts + BASALT_OWNER_COUNT; part-- > rt->parts;)
        if (part->state && part->lifetime->finish)
            part->lifetime->finish(rt, part->state, status);
}

BasaltStatus basalt_protect(BasaltRuntime *rt, void (*body)(BasaltRuntime *, void *),
                            void *argument) {
    jmp_buf escape, *const outer = rt->escape;
    rt->escape = &escape;
    rt->outcome.status = BASALT_OK;
    (void)setjmp(escape);
    if (rt->outcome.status == BASALT_ERROR && rt->catcher && rt->catcher(rt))
        rt->outcome.status = BASALT_OK;
    if (rt->outcome.status == BASALT_OK) {
        rt->outcome.blamed_line = 0;
        rt->is_running = true;
        body(rt, argument);
    }
    // A part whose flush fails drops what it held, so the others get their turn.
    volatile int attempts = 0;
    rt->is_running = false;
    (void)setjmp(escape);
    attempts = attempts + 1;
    if (attempts <= BASALT_OWNER_COUNT)
        basalt_flush_parts(rt);
    rt->escape = outer;
    return rt->outcome.status;
}

void *basalt_allocate(BasaltRuntime *rt, BasaltAt at, size_t size) {
    enum { SMALL = 1024 }; // below this, malloc has a fast path that calloc lacks
    if (rt->memory_used > rt->memory_limit || size > rt->memory_limit - rt->memory_used)
        basalt_fail(rt, at, BASALT_FAULT_MEMORY, "out of memory (the limit is %.0f bytes)",
                    (double)rt->memory_limit);
    basalt_spend(rt, at, size / 64);
    void *memory = size < SMALL ? malloc(size) : calloc(1, size);
    if (!memory)
        run_out_of_memory(rt, at);
    rt->memory_used += size;
    return size < SMALL ? memset(memory, 0, size) : memory;
}

void basalt_deallocate(BasaltRuntime *rt, const void *memory, size_t size) {
    rt->memory_used -= size;
    free((void *)memory);
}

void *basalt_make_room(BasaltRuntime *rt, BasaltAt at, void *items, size_t count, size_t *capacity,
                       size_t item_size) {
    if (count < *capacity)
        return items;
    void *moved = basalt_allocate(rt, at, (2 * count + 4) * item_size);
    if (count > 0)
        memcpy(moved, items, count * item_size);
    basalt_deallocate(rt, items, *capacity * item_size);
    *capacity = 2 * count + 4;
    return moved;
}

void basalt_reserve_returns(BasaltRuntime *rt) {
    if (!rt->return_addresses)
        rt->return_addresses = malloc(BASALT_MAX_OPEN_GOSUBS * sizeof *rt->return_addresses);
    if (!rt->return_addresses)
        run_out_of_memory(rt, BASALT_NOWHERE);
}

void basalt_leave(BasaltRuntime *rt, BasaltAt at, BasaltStatus status) {
    rt->outcome.status = status;
    rt->outcome.at = at == BASALT_AT_CALLER ? rt->caller : at;
    longjmp(*rt->escape, 1);
}

void basalt_fail(BasaltRuntime *rt, BasaltAt at, BasaltFault fault, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(rt->outcome.cause, sizeof rt->outcome.cause, format, arguments);
    va_end(arguments);
    rt->outcome.fault = fault;
    basalt_leave(rt, at, BASALT_ERROR);
}

void basalt_raise(BasaltRuntime *rt, BasaltAt at, int64_t fault, BasaltText cause) {
    basalt_fail(rt, at, (BasaltFault)fault, "%.*s", (int)cause.length, cause.bytes);
}

void basalt_run_out_of_steps(BasaltRuntime *rt, BasaltAt at) {
    basalt_fail(rt, at, BASALT_FAULT_UNTRAPPABLE, "the budget of steps has run out");
}

void basalt_spend(BasaltRuntime *rt, BasaltAt at, uint64_t steps) {
    if (rt->steps_left && *rt->steps_left < steps)
        basalt_run_out_of_steps(rt, at);
    if (rt->steps_left)
        *rt->steps_left -= steps;
}

void basalt_poll(BasaltRuntime *rt, BasaltAt at, double seconds) {
    enum { STEPS_PER_SECOND = 2000000 };
    basalt_spend(rt, at, 1 + (uint64_t)(seconds * STEPS_PER_SECOND));
    if (rt->interrupted && rt->interrupted(rt->engine))
        basalt_leave(rt, at, BASALT_INTERRUPTED);
}
