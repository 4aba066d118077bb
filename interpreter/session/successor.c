// The one name by which an executable that CHAINs reaches the interpreter.
#include "interpreter/session/chain.h"
#include "interpreter/session/run.h"
#include "runtime/io/console.h"
#include "runtime/start/program.h"

static void swap_parts(BasaltRuntime *a, BasaltRuntime *b) {
    for (int owner = 0; owner < BASALT_OWNER_COUNT; owner++) {
        const BasaltPart part = a->parts[owner];
        a->parts[owner] = b->parts[owner];
        b->parts[owner] = part;
    }
    const size_t used = a->memory_used;
    a->memory_used = b->memory_used;
    b->memory_used = used;
}

static void follow_chain(void *argument) {
    Basalt *b = argument;
    b->rt.outcome.status = run_chained(b, BASALT_QUIT);
}

BasaltStatus basalt_take_over(BasaltRun *run) {
    const BasaltSuccessor *successor = &run->program->successor;
    if (!chain_is_wanted(&run->rt))
        return BASALT_QUIT;
    Basalt *b = basalt_create(&(BasaltConfig){.io = run->rt.io,
                                              .dialect = successor->dialect,
                                              .allow_shell = true,
                                              .lenient = successor->is_lenient});
    if (!b)
        return BASALT_ERROR;
    BasaltStatus status = basalt_load_text(b, run->rt.image->files ? run->rt.image->files[0] : NULL,
                                           successor->listing, strlen(successor->listing));
    b->speed = successor->speed;
    b->budget_left = UINT64_MAX;
    b->rt.settings = run->rt.settings;
    b->rt.catcher = run->rt.catcher;
    swap_parts(&run->rt, &b->rt);
    basalt_guard_run(&b->rt);
    if (status == BASALT_OK)
        status = heap_try(&b->heap, follow_chain, b) ? b->rt.outcome.status : BASALT_ERROR;
    basalt_guard_run(&run->rt);
    swap_parts(&run->rt, &b->rt);
    basalt_destroy(b);
    return status;
}
