// One line of source, as it was typed.
#ifndef BASALT_FRONTEND_SOURCE_LINE_H
#define BASALT_FRONTEND_SOURCE_LINE_H

#include "support/reporter.h"

enum { UNNUMBERED = -1 };

typedef struct Line {
    const char *text; // UTF-8, with its number and without its line end
    const char *file; // NULL if typed
    uint32_t row;
    int32_t number;
    bool is_included;   // so it is no part of the file that SAVE writes
    bool lacks_include; // its $INCLUDE names no file that exists
    // Set by the interpreter, to know a line again after edits. A line that replaces another gets
    // a new id, and the other's lineage.
    uint64_t id, lineage;
} Line;

typedef VECTOR(Line) Lines;

// Fills in the number. Returns a message if the line is beyond a limit, else NULL.
const char *line_inspect(Line *line);
// Where the text goes on after the number.
const char *line_body(const Line *line);

// What a person calls it by: its number, or else its row in its file.
static inline int32_t line_label(const Line *line) {
    return line->number == UNNUMBERED ? (int32_t)line->row : line->number;
}

// Puts numbered lines in order, and keeps only the last of each number.
void lines_sort(Arena *scratch, Line *lines, uint32_t *count);

// A report with a caret at byte `offset` of the line.
void report_in_line(Reporter *reporter, BasaltSeverity severity, const Line *line, uint32_t offset,
                    const char *message);

#endif
