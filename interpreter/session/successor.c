// The one name by which an executable that CHAINs reaches the interpreter.
#include "interpreter/session/chain.h"
#include "interpreter/session/run.h"
#include "runtime/io/console.h"
#include "runtime/start/takeover.h"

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

typedef struct Takeover {
    Basalt *basalt;
    const BasaltSuccessor *successor;
} Takeover;

static void adopt_program(Basalt *b, const BasaltListedLine *listed,
                          const BasaltTable *definitions) {
    Arena *scratch = arena_create(&b->heap);
    Lines lines = {0};
    for (; listed->text; listed++)
        PUSH(scratch, lines,
             (Line){.text = listed->text,
                    .file = listed->file,
                    .row = listed->row,
                    .number = listed->number});
    listing_merge(&b->listing, &lines, !b->dialect->has_blocks);
    for (size_t i = 0; i < definitions->count; i++) {
        const BasaltDefinition *definition = definitions->entries[i]->value;
        const uint32_t index = listing_find(&b->listing, definition->line);
        if (index != NO_INDEX)
            store_keep_definition(&b->store, definitions->entries[i]->key,
                                  &listing_lines(&b->listing)->items[index], definition->ordinal);
    }
    arena_destroy(scratch);
}

static void follow_chain(void *argument) {
    const Takeover *takeover = argument;
    Basalt *b = takeover->basalt;
    adopt_program(b, takeover->successor->listing,
                  &basalt_wanted_succession(&b->rt, BASALT_QUIT)->definitions);
    b->rt.outcome.status = run_chained(b, BASALT_QUIT);
}

BasaltStatus basalt_take_over(BasaltRun *run) {
    const BasaltSuccessor *successor = &run->program->successor;
    if (!basalt_wanted_succession(&run->rt, BASALT_QUIT))
        return BASALT_QUIT;
    Basalt *b = basalt_create(&(BasaltConfig){.io = run->rt.io,
                                              .dialect = successor->dialect,
                                              .allow_shell = true,
                                              .lenient = successor->is_lenient});
    if (!b)
        return BASALT_ERROR;
    b->memory_limit = run->program->memory_limit;
    b->pc = (PcChoices){successor->code_page, successor->machine};
    b->is_last_run = true;
    b->rt.is_paced = run->rt.is_paced;
    b->budget_left = UINT64_MAX;
    b->rt.settings = run->rt.settings;
    b->rt.catcher = run->rt.catcher;
    swap_parts(&run->rt, &b->rt);
    basalt_guard_run(&b->rt);
    const BasaltStatus status = heap_try(&b->heap, follow_chain, &(Takeover){b, successor})
                                    ? b->rt.outcome.status
                                    : BASALT_ERROR;
    basalt_guard_run(&run->rt);
    swap_parts(&run->rt, &b->rt);
    basalt_destroy(b);
    return status;
}
