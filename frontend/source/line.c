#include "frontend/source/line.h"

#include "frontend/language/command.h"
#include "runtime/values/text.h"
#include "support/ascii.h"

#include <stdlib.h>

const char *line_inspect(Line *line) {
    const char *text = skip_blanks(line->text);
    line->number = read_line_number(&text);
    if (strlen(line->text) > BASALT_MAX_LINE_BYTES)
        return "the line is too long (the limit is 131072 bytes)";
    if (line->number < UNNUMBERED)
        return "the line number is too large (the limit is 2147483647)";
    return NULL;
}

const char *line_body(const Line *line) {
    const char *text = skip_blanks(line->text);
    read_line_number(&text);
    return skip_blanks(text);
}

typedef struct Ranked {
    Line line;
    uint32_t position;
} Ranked;

static int compare_ranked(const void *left, const void *right) {
    const Ranked *a = left, *b = right;
    if (a->line.number != b->line.number)
        return a->line.number < b->line.number ? -1 : 1;
    return a->position < b->position ? -1 : 1;
}

void lines_sort(Arena *scratch, Line *lines, uint32_t *count) {
    const uint32_t total = *count;
    Ranked *ranked = NEW_ARRAY(scratch, Ranked, total);
    for (uint32_t i = 0; i < total; i++)
        ranked[i] = (Ranked){lines[i], i};
    qsort(ranked, total, sizeof *ranked, compare_ranked);
    *count = 0;
    for (uint32_t i = 0; i < total; i++)
        if (i + 1 == total || ranked[i + 1].line.number != ranked[i].line.number)
            lines[(*count)++] = ranked[i].line;
}

void report_in_line(Reporter *reporter, BasaltSeverity severity, const Line *line, uint32_t offset,
                    const char *message) {
    BasaltReport report = {severity, line->file, line->row, 1, message, line->text};
    for (uint32_t i = 0; i < offset; i++)
        report.column += !basalt_continues_character(line->text[i]);
    report_send(reporter, &report, line->number < 0 ? UNNUMBERED : line->number);
}
