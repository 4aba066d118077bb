#include "frontend/analysis/slips.h"

#include "frontend/language/command.h"
#include "support/ascii.h"

static void check_numbers(const Unit *unit, const Lines *lines, Reporter *reporter) {
    Names rows = {0};
    for (uint32_t i = 0; i < lines->count; i++) {
        const Line *line = &lines->items[i];
        const char *key =
            arena_format(unit->arena, "%ld %s", (long)line->number, line->file ? line->file : "");
        const uint32_t earlier = names_find(&rows, key);
        const bool is_between = i > 0 && i + 1 < lines->count && line[-1].number != UNNUMBERED &&
                                line[1].number != UNNUMBERED && line[-1].file == line[1].file;
        if (line->number != UNNUMBERED && earlier != NO_INDEX)
            report_in_line(reporter, BASALT_SEVERITY_WARNING, line, 0,
                           arena_format(unit->arena, "line %ld is repeated; it was first on row %u",
                                        (long)line->number, earlier));
        else if (line->number != UNNUMBERED)
            names_put(unit->arena, &rows, key, line->row);
        else if (is_between && unit->program_start > 1 &&
                 command_read(line->text, false).kind == COMMAND_NONE &&
                 !match_prefix(line_body(line), "REM") && *line_body(line) != '\'')
            report_in_line(
                reporter, BASALT_SEVERITY_WARNING, line, 0,
                "this line has no number, so it runs before the program; was one forgotten?");
    }
}

void warn_of_typing_slips(const Unit *unit, const Lines *lines, Reporter *reporter) {
    if (unit->settings.dialect->has_blocks)
        return;
    check_numbers(unit, lines, reporter);
    for (uint32_t i = 0; i < unit->program_end; i++) {
        const Statement *statement = &unit->statements.items[i];
        if (statement->kind == STATEMENT_IF && statement->partner == i + 1)
            report_in_line(reporter, BASALT_SEVERITY_WARNING,
                           &unit->lines.items[statement->line].line, statement->offset,
                           "nothing follows THEN, so this IF does nothing");
    }
}
