// Choosing the dialect of a program that does not name one. docs/dialects.md gives the rules.
#ifndef BASALT_FRONTEND_PROGRAM_CHOOSE_H
#define BASALT_FRONTEND_PROGRAM_CHOOSE_H

#include "frontend/syntax/ast.h"

typedef struct Choice {
    const Dialect *dialect;
    bool is_declared; // by REM DIALECT
    const char *note; // why, if the user should be told
    Line deciding_line;
} Choice;

// Both leave out commands. The second sorts the numbered lines if the dialect runs them by number.
Source source_in_file_order(Arena *arena, const Lines *lines);
Source source_of_lines(Arena *arena, const Lines *lines, const Dialect *dialect);
// Parses and resolves.
Unit *analyse_source(Arena *arena, const Settings *settings, const Source *source);

// The name after REM DIALECT if that is the whole line; else empty.
BasaltText dialect_remark(const Line *line);
Choice choose_dialect(Arena *arena, const Lines *lines, const HostRoutines *host);

#endif
