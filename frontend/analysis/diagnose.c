#include "frontend/analysis/diagnose.h"

#include "frontend/analysis/foreign.h"
#include "frontend/analysis/loops.h"
#include "runtime/pc/ports.h"
#include "support/ascii.h"

#include <math.h>

typedef struct Linter {
    const Unit *unit;
    Reporter *reporter;
} Linter;

static void name_other_basic(const char *name, Reporter *reporter) {
    if (name)
        report(reporter, BASALT_SEVERITY_NOTE, NULL, 0,
               "this looks like %s, which Basalt does not read", name);
}

uint32_t report_errors(const Unit *unit, Reporter *reporter) {
    const BasaltSeverity severity =
        unit->settings.is_lenient ? BASALT_SEVERITY_WARNING : BASALT_SEVERITY_ERROR;
    const char *other = unit->settings.dialect->has_blocks ? NULL : other_basic_of(unit);
    uint32_t count = 0;
    Names shown = {0}; // a line has a copy in each copy of its procedure
    for (uint32_t i = 0; i < unit->lines.count; i++) {
        const UnitLine *line = &unit->lines.items[i];
        const char *key = line->verdict.error
                              ? arena_format(unit->arena, "%p", (const void *)line->line.text)
                              : NULL;
        if (!key || names_find(&shown, key) != NO_INDEX)
            continue;
        names_put(unit->arena, &shown, key, i);
        if (++count <= BASALT_MAX_REPORTED_ERRORS)
            report_in_line(reporter, severity, &line->line, line->verdict.offset,
                           line->verdict.error);
    }
    if (count > BASALT_MAX_REPORTED_ERRORS)
        report(reporter, BASALT_SEVERITY_NOTE, NULL, 0, "%u more not shown",
               count - BASALT_MAX_REPORTED_ERRORS);
    name_other_basic(other, reporter);
    if (count > 0 && !other && !unit->settings.is_lenient &&
        unit->settings.dialect->faults_by_statement && unit->lines.count > 1)
        report(reporter, BASALT_SEVERITY_NOTE, NULL, 0,
               "with --lenient such a line fails only if it is reached, as in `basalt run`");
    return unit->settings.is_lenient ? 0 : count;
}

uint32_t report_errors_for_run(const Unit *unit, bool is_resumed, Reporter *reporter) {
    const UnitLine *first = NULL;
    bool may_wait = unit->settings.dialect->faults_by_statement && !unit->settings.is_lenient;
    for (uint32_t i = unit->lines.count; i-- > 0;) {
        const UnitLine *line = &unit->lines.items[i];
        first = line->verdict.error ? line : first;
        may_wait &= !line->verdict.error || line->line.number != UNNUMBERED;
    }
    if (!may_wait || !first)
        return report_errors(unit, reporter);
    const uint32_t count = unit_error_count(unit);
    if (is_resumed)
        return 0;
    report(reporter, BASALT_SEVERITY_WARNING, first->line.file, first->line.row,
           "%u line%s not parse, and will fail if reached; the first is %ld, and `basalt check` "
           "says why",
           count, count == 1 ? " does" : "s do", (long)first->line.number);
    name_other_basic(other_basic_of(unit), reporter);
    return 0;
}

static BASALT_PRINTF(3, 4) void warn(Linter *l, Location location, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(l->unit->arena, format, arguments);
    va_end(arguments);
    report_in_line(l->reporter, BASALT_SEVERITY_WARNING, &l->unit->lines.items[location.line].line,
                   location.offset, message);
}

void warn_of_missing_lines(const Unit *unit, Reporter *reporter) {
    Linter l = {unit, reporter};
    for (uint32_t i = 0; i < unit->program_end; i++) {
        const Statement *statement = &unit->statements.items[i];
        if (statement_lists_lines(statement))
            FOR_EACH_EXPR (line, statement->list)
                if (line->index == NO_INDEX && !names_no_line(statement, line))
                    warn(&l, (Location){statement->line, line->offset}, "line %.*s does not exist",
                         (int)line->text.length, line->text.bytes);
    }
}

void warn_of_unset_arrays(const Unit *unit, uint32_t line_count, Reporter *reporter) {
    Linter l = {unit, reporter};
    for (uint32_t i = 0; i < unit->arrays.list.count; i++) {
        const Symbol *array = &unit->arrays.list.items[i];
        if (array->first_use.line >= line_count || unit->settings.dialect->has_blocks ||
            !symbol_is_unset_array(unit, array))
            continue;
        Suggestion nearest = {.typed = text_of(array->name)};
        builtin_suggest(&nearest, unit->settings.dialect, false);
        for (size_t k = 0; service_at(k); k++)
            if (service_at(k)->statement == STATEMENT_EMPTY &&
                dialect_accepts(unit->settings.dialect, &service_at(k)->construct))
                suggestion_consider(&nearest, service_at(k)->construct.name);
        warn(&l, array->first_use, "array %.40s is read but never set or dimensioned%s",
             array->name, suggestion_text(unit->arena, &nearest));
    }
}

void warn_of_wiped_variables(const Unit *unit, Reporter *reporter) {
    Linter l = {unit, reporter};
    const Symbols *const kinds[] = {&unit->variables, &unit->arrays};
    for (size_t kind = 0; kind < COUNT_OF(kinds) && unit->settings.dialect->run_zeroes_variables &&
                          !unit->settings.dialect->has_blocks;
         kind++)
        for (uint32_t i = 0; i < kinds[kind]->list.count; i++) {
            const Symbol *symbol = &kinds[kind]->list.items[i];
            if (symbol->is_set_by_opening && symbol->is_used_by_program)
                warn(&l, symbol->first_use,
                     "RUN will wipe %.40s before the program uses it, because this is %s; give the "
                     "line a number",
                     symbol->name, unit->settings.dialect->name);
        }
}

void warn_before_running(const Unit *unit, Reporter *reporter) {
    for (uint32_t i = 0; i < unit->warnings.count; i++)
        warn(&(Linter){unit, reporter}, unit->warnings.items[i].location, "%s",
             unit->warnings.items[i].message);
    warn_of_missing_lines(unit, reporter);
    warn_of_unset_arrays(unit, unit->lines.count, reporter);
    warn_of_wiped_variables(unit, reporter);
}

static void check_symbols(Linter *l, const Symbols *symbols, const char *kind) {
    for (uint32_t i = 0; i < symbols->list.count; i++) {
        const Symbol *symbol = &symbols->list.items[i];
        // The name is shown as the program spells it.
        const char *name =
            l->unit->lines.items[symbol->first_use.line].line.text + symbol->first_use.offset;
        const size_t bare = strcspn(symbol->name, "$%#");
        const int length = (int)bare + (symbol->name[bare] && symbol->name[bare] == name[bare]);
        if (!symbol->is_set && symbol->rank == 0)
            warn(l, symbol->first_use, "%s %.*s is read but never set", kind, length, name);
        else if (!symbol->is_read)
            warn(l, symbol->first_use, "%s %.*s is set but never used", kind, length, name);
    }
}

static bool matters_if_unreachable(const Unit *unit, const Statement *statement) {
    switch (statement->kind) {
    case STATEMENT_EMPTY:
    case STATEMENT_DATA:
    case STATEMENT_OPTION:
    case STATEMENT_END: return false;
    case STATEMENT_DIM:
    case STATEMENT_DEF: return !unit->settings.dialect->has_declarations;
    default: return true;
    }
}

// One warning for each stretch of lines.
static void check_reachable(Linter *l, const Flow *flow) {
    bool is_in_stretch = false;
    for (uint32_t i = 0; i < l->unit->lines.count; i++) {
        const UnitLine *line = &l->unit->lines.items[i];
        const Statement *first = &l->unit->statements.items[line->first_statement];
        if (flow->is_reachable[line->first_statement]) {
            is_in_stretch = false;
        } else if (!is_in_stretch && line->line.number != UNNUMBERED &&
                   matters_if_unreachable(l->unit, first)) {
            warn(l, (Location){i, first->offset}, "line %ld is unreachable",
                 (long)line->line.number);
            is_in_stretch = true;
        }
    }
}

static const char *missing_partner(const Statement *statement, bool is_paired) {
    switch (statement->kind) {
    case STATEMENT_FOR:
        return is_paired || statement->partner != NO_INDEX ? NULL : "FOR without NEXT";
    case STATEMENT_NEXT: return is_paired ? NULL : "NEXT without FOR";
    case STATEMENT_DO: return is_paired ? NULL : "DO without LOOP";
    case STATEMENT_LOOP_WHILE:
    case STATEMENT_LOOP_UNTIL: return is_paired ? NULL : "LOOP without DO";
    case STATEMENT_WHILE: return statement->partner != NO_INDEX ? NULL : "WHILE without WEND";
    case STATEMENT_WEND: return statement->partner != NO_INDEX ? NULL : "WEND without WHILE";
    default: return NULL;
    }
}

static void check_partners(Linter *l, const Flow *flow) {
    const Unit *unit = l->unit;
    const Loops loops = loops_pair(unit->arena, flow);
    bool *is_paired = NEW_ARRAY(unit->arena, bool, unit->program_end);
    for (uint32_t i = 0; i < unit->program_end; i++)
        if (loops.opener[i] != NO_INDEX)
            is_paired[i] = is_paired[loops.opener[i]] = true;
    for (uint32_t i = 0; i < unit->program_end; i++) {
        const Statement *statement = &unit->statements.items[i];
        const char *problem = missing_partner(statement, is_paired[i]);
        if (problem)
            warn(l, (Location){statement->line, statement->offset}, "%s", problem);
    }
}

static void check_ports(Linter *l, uint32_t line, const Expr *expr) {
    if (!expr)
        return;
    const Expr *port = expr->operands.first;
    if (expr->kind == EXPR_SERVICE && expr->service->construct.traits & USES_PORT && port &&
        port->kind == EXPR_NUMBER && fabs(port->number) <= UINT16_MAX &&
        !basalt_has_port((int64_t)port->number))
        warn(l, (Location){line, port->offset},
             "the PC has no port &H%X: it reads as 0, and takes no notice of OUT",
             (unsigned)(uint16_t)(int64_t)port->number);
    FOR_EACH_EXPR (operand, expr->operands)
        check_ports(l, line, operand);
}

void warn_of_likely_mistakes(const Unit *unit, Reporter *reporter) {
    Linter l = {unit, reporter};
    for (uint32_t i = 0; i < unit->doubts.count; i++)
        warn(&l, unit->doubts.items[i].location, "%s", unit->doubts.items[i].message);
    if (!unit->settings.dialect->has_blocks) { // whose binder has found its doubts
        const Flow flow = flow_build(unit->arena, unit, unit->is_open);
        check_symbols(&l, &unit->variables, "variable");
        check_symbols(&l, &unit->arrays, "array");
        check_reachable(&l, &flow);
        check_partners(&l, &flow);
    }
    for (const Statement *s = unit->statements.items;
         s < unit->statements.items + unit->program_end; s++) {
        check_ports(&l, s->line, s->target);
        check_ports(&l, s->line, s->value);
        FOR_EACH_EXPR (item, s->list)
            check_ports(&l, s->line, item);
    }
}
