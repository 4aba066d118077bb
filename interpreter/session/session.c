#include "interpreter/session/session.h"

#include "frontend/analysis/diagnose.h"
#include "runtime/io/print.h"
#include "runtime/values/random.h"
#include "support/ascii.h"

Settings session_settings(const Basalt *b) {
    return (Settings){.dialect = b->dialect,
                      .host = &b->host.routines,
                      .live_variables = &b->store.variable_index,
                      .is_lenient = b->config.lenient,
                      .refuses_commands = !b->config.allow_shell};
}

bool session_is_sorted(const Basalt *b) {
    return !b->dialect->keeps_file_order;
}

void session_set_dialect(Basalt *b, const Dialect *dialect) {
    if (dialect == b->dialect)
        return;
    if (!dialect->keeps_file_order && !session_is_sorted(b))
        listing_merge(&b->listing, &(Lines){0}, true);
    if (dialect->number != b->dialect->number)
        store_drop_variables(&b->store);
    store_drop_definitions(&b->store, false);
    run_discard(&b->suspension.run);
    b->dialect = dialect;
    b->idle_image.rules = dialect->rules;
    basalt_random_start(&b->rt);
}

static void write_text(BasaltRuntime *rt, void *text) {
    basalt_write(rt, text_of(text));
}

BasaltStatus session_write(Basalt *b, const char *text) {
    const BasaltStatus status = basalt_protect(&b->rt, write_text, (void *)text);
    if (status == BASALT_ERROR)
        report_error(&b->reporter, "%s", b->rt.cause);
    return status;
}

static bool has_good_syntax(Basalt *b, Line line) {
    Arena *scratch = arena_create(&b->heap);
    Settings settings = session_settings(b);
    Source source = {0};
    PUSH(scratch, source.program, line);
    settings.is_fragment = true;
    const Unit *unit = analyse_source(scratch, &settings, &source);
    const bool is_good = report_errors(unit, &b->reporter) == 0;
    arena_destroy(scratch);
    return is_good;
}

static BasaltStatus take_numbered_line(Basalt *b, Line line) {
    if (!*line_body(&line))
        listing_delete(&b->listing, line.number, line.number);
    else if (!has_good_syntax(b, line))
        return BASALT_ERROR;
    else
        listing_store(&b->listing, line, session_is_sorted(b));
    return BASALT_OK;
}

BasaltStatus session_take_line(Basalt *b, Line line, bool is_typed) {
    const char *problem = line_inspect(&line);
    if (problem) {
        report_in_line(&b->reporter, BASALT_SEVERITY_ERROR, &line, 0, problem);
        return BASALT_ERROR;
    }
    const Dialect *declared =
        is_typed && !b->forced_dialect ? dialect_named(dialect_remark(&line)) : NULL;
    if (declared)
        session_set_dialect(b, declared);
    if (line.number != UNNUMBERED)
        return take_numbered_line(b, line);
    if (!*line_body(&line))
        return BASALT_OK;
    const Command command = command_read(line.text, is_typed && b->dialect->has_letter_commands);
    return command.kind == COMMAND_NONE ? run_immediately(b, line)
                                        : command_run(b, &command, is_typed);
}
