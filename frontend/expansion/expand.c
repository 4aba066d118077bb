// The statements are a call of the preparation, the prompt's lines, the module, each copy of a
// procedure, and then the preparation and the DATA.
#include "frontend/expansion/expand.h"

#include "frontend/expansion/expander.h"
#include "frontend/structured/read.h"
#include "support/ascii.h"

// Copies that only save time may add so many statements, beyond the program's own number.
enum { FREE_GROWTH = 500 };

static const Location NOWHERE = {NO_INDEX, 0};

static void expand_instance(Expander *x, const Instance *instance) {
    const Routine *routine = instance->routine;
    x->instance = instance;
    x->last_line = NO_INDEX;
    begin_node(x, routine->header, routine->header->location);
    place_mark(x, instance->entry);
    emit(x, STATEMENT_EMPTY);
    emit_entrance(x);
    expand_block(x, routine->body);
    begin_node(x, routine->header, routine->end);
    place_mark(x, instance->exit);
    if (routine->is_leaving) {
        const Place flag = place_of_variable(x, instance, routine->is_leaving);
        emit_let(x, leaf_of(x, &flag, 0), flat_number(x, -1, BASALT_KIND_INTEGER));
    }
    emit(x, STATEMENT_RETURN);
}

// One that nothing calls must be checked too.
static void expand_procedures(Expander *x) {
    const Module *module = x->module;
    for (uint32_t done = 1, next = FIRST_PROCEDURE;
         done < x->instances.count || next < module->routines.count;) {
        if (done < x->instances.count)
            expand_instance(x, x->instances.items[done++]);
        else if (x->copies[next++] == 0 && module->routines.items[next - 1]->is_defined)
            plain_instance(x, module->routines.items[next - 1]);
    }
    x->instance = x->instances.items[0];
}

// A prompt sees the variables of the procedure that has stopped, as its caller bound them.
static const Instance *adopt_scope(Expander *x, const Instance *earlier) {
    const Module *module = x->module;
    const Routine *routine = module->opening_scope;
    Instance *scope = NEW(x->arena, Instance);
    *scope = (Instance){routine,
                        earlier->is_for_handlers,
                        NEW_ARRAY(x->arena, Place, routine->parameters.count),
                        x->instance->entry,
                        x->instance->entry,
                        new_marks(x, routine->labels.count)};
    for (uint32_t i = 0; i < routine->parameters.count; i++) {
        Place place = earlier->bound[i];
        if (!place.name || place.variable->number >= module->opening_variables)
            continue;
        place.variable = module->variables.items[place.variable->number];
        place.name = arena_format(x->arena, "%s", place.name);
        place.subscripts = no_exprs();
        FOR_EACH_EXPR (subscript, earlier->bound[i].subscripts)
            place.subscripts =
                add_expr(place.subscripts, flat_variable(x,
                                                         arena_copy(x->arena, subscript->text.bytes,
                                                                    subscript->text.length - 1),
                                                         BASALT_KIND_LONG));
        scope->bound[i] = place;
    }
    return scope;
}

static void expand_module(Expander *x, bool runs_program) {
    Unit *unit = x->unit;
    const Instance *main = x->instance = plain_instance(x, x->module->main);
    begin_node(x, NULL, NOWHERE);
    emit_jump(x, STATEMENT_GOSUB, x->preparation);
    if (unit->settings.exports_procedures)
        emit_exports(x);
    if (x->module->opening_scope != main->routine)
        x->instance = adopt_scope(x, unit->settings.scope);
    x->is_interrupting = unit->settings.scope != NULL;
    expand_block(x, x->module->opening);
    x->is_interrupting = false;
    x->instance = main;
    begin_node(x, NULL, NOWHERE);
    emit(x, runs_program ? STATEMENT_EMPTY : STATEMENT_END);
    unit->program_start = unit->statements.count;
    place_mark(x, main->entry);
    expand_block(x, main->routine->body);
    x->is_rest = false;
    emit(x, STATEMENT_END)->is_implied = true;
    expand_procedures(x);
    emit_preparation(x);
    unit->program_end = unit->statements.count - 1;
    emit(x, STATEMENT_END);
}

static void settle_marks(const Expander *x) {
    Unit *unit = x->unit;
    for (Statement *s = unit->statements.items; s < unit->statements.items + unit->statements.count;
         s++)
        s->partner = s->kind == STATEMENT_IF ? x->marks.items[s->partner] : s->partner;
    for (Mark mark = 0; mark < x->marks.count; mark++)
        if (x->marks.items[mark] != NO_INDEX)
            PUSH(x->arena, unit->targets, (Target){(int32_t)mark + 1, x->marks.items[mark]});
}

// ERL gives the last number above the error.
static void inherit_numbers(const Unit *unit) {
    for (uint32_t i = 1; i < unit->lines.count; i++)
        if (unit->lines.items[i].line.number == UNNUMBERED)
            unit->lines.items[i].line.number = unit->lines.items[i - 1].line.number;
}

static void note_missing_includes(Unit *unit) {
    for (uint32_t i = 0; i < unit->lines.count; i++)
        if (unit->lines.items[i].line.lacks_include)
            PUSH(unit->arena, unit->warnings,
                 (Warning){{i, 0}, "the file to include cannot be found, so it is left out"});
}

static void make_failing(Unit *unit) {
    uint32_t line = 0;
    while (!unit->lines.items[line].verdict.error)
        line++;
    unit->statements.count = unit->targets.count = 0;
    for (int i = 0; i < 3; i++)
        PUSH(unit->arena, unit->statements,
             (Statement){.kind = STATEMENT_END, .line = i ? NO_INDEX : line, .partner = NO_INDEX});
    make_fault(unit->arena, unit->statements.items, BASALT_FAULT_SYNTAX,
               unit->lines.items[line].verdict.error);
    unit->program_start = 0;
    unit->program_end = 1;
}

void expand_unit(Unit *unit, const Source *source) {
    Module *module = read_module(unit, source);
    unit->syntax_errors = unit_error_count(unit);
    if (unit->syntax_errors == 0)
        bind_module(module, unit->settings.scope ? unit->settings.scope->routine->number : 0);
    note_missing_includes(unit);
    if (unit_error_count(unit) > 0) {
        make_failing(unit);
        return;
    }
    if (module->has_erl)
        inherit_numbers(unit);
    Expander x = {.module = module,
                  .unit = unit,
                  .arena = unit->arena,
                  .last_line = NO_INDEX,
                  .copies = NEW_ARRAY(unit->arena, uint32_t, module->routines.count),
                  .growth_left = FREE_GROWTH + source->program.count};
    x.preparation = new_marks(&x, 1);
    x.first_datum = new_marks(&x, module->data.count + 1);
    unit->has_events = module->has_events;
    expand_module(&x, source->runs_program);
    settle_marks(&x);
    if (!x.has_overflowed)
        return;
    verdict_fail(
        x.arena, &unit->lines.items[0].verdict, 0,
        "the program is too large (the limit is %d statements, with the copies of its procedures)",
        BASALT_MAX_EXPANDED_STATEMENTS);
    make_failing(unit);
}
