#include "interpreter/session/session.h"

#include "runtime/core/control.h"
#include "runtime/io/print.h"
#include "runtime/pc/addresses.h"
#include "support/ascii.h"

void run_discard(Basalt *b, Run *run) {
    if (run->machine) {
        machine_release(run->machine, &b->rt);
        arena_destroy(run->machine->ir->arena);
    }
    basalt_control_release(&b->rt, &run->control);
    *run = (Run){0};
}

void session_drop_prepared(Basalt *b) {
    for (size_t i = 0; i < MOST_PREPARED; i++)
        run_discard(b, &b->prepared[i]);
}

bool basalt_has_unsaved_changes(const Basalt *basalt) {
    return listing_lines((Listing *)&basalt->listing)->count > 0 &&
           basalt->listing.revision != basalt->saved_revision;
}

bool session_may_drop_lines(const Basalt *b) {
    return !b->confirm || !basalt_has_unsaved_changes(b) || b->confirm(b->confirmer);
}

Settings session_settings(const Basalt *b) {
    const BasaltDefaults *defaults =
        b->dialect->has_type_marks ? b->rt.parts[BASALT_OWNER_DEFAULTS].state : NULL;
    return (Settings){.dialect = b->dialect,
                      .pc = b->pc,
                      .host = &b->host.routines,
                      .live_variables = &b->store.variable_index,
                      .addressed = basalt_addressed(&b->rt),
                      .defaults = defaults ? *defaults : (BasaltDefaults){0, 0},
                      .is_trapping = b->rt.parts[BASALT_OWNER_TRAP].state != NULL,
                      .is_lenient = b->config.lenient,
                      .exports_procedures = b->is_called_by_name,
                      .refuses_commands = !b->config.allow_shell};
}

bool session_is_sorted(const Basalt *b) {
    return !b->dialect->keeps_file_order && !b->dialect->has_blocks && !b->is_sparse;
}

void session_set_dialect(Basalt *b, const Dialect *dialect) {
    if (dialect == b->dialect)
        return;
    if (!dialect->keeps_file_order && b->dialect->keeps_file_order && !b->is_sparse)
        listing_merge(&b->listing, &(Lines){0}, true);
    if (dialect->number != b->dialect->number)
        store_drop_variables(&b->store);
    store_drop_definitions(&b->store, false);
    run_discard(b, &b->suspension.run);
    b->is_sparse |= b->dialect->has_blocks && listing_lines(&b->listing)->count > 0;
    b->dialect = dialect;
    b->idle_image.rules = dialect->rules;
    basalt_drop_part(&b->rt, BASALT_OWNER_RANDOM);
    basalt_drop_part(&b->rt, BASALT_OWNER_PEN);
    basalt_drop_part(&b->rt, BASALT_OWNER_PC);
}

static void write_text(BasaltRuntime *rt, void *text) {
    basalt_write(rt, text_of(text));
}

BasaltStatus session_write(Basalt *b, const char *text) {
    const BasaltStatus status = basalt_protect(&b->rt, write_text, (void *)text);
    if (status == BASALT_ERROR)
        report_error(&b->reporter, "%s", b->rt.outcome.cause);
    return status;
}
