// Choosing the dialect of a program that does not name one. docs/dialects.md gives the rules.
#ifndef BASALT_FRONTEND_PROGRAM_CHOOSE_H
#define BASALT_FRONTEND_PROGRAM_CHOOSE_H

#include "frontend/program/source.h"

typedef struct Choice {
    const Dialect *dialect;
    bool is_declared; // by REM DIALECT
    const char *note; // why, if the user should be told
    Line deciding_line;
} Choice;

// The name after REM DIALECT if that is the whole line; else empty.
BasaltText dialect_remark(const Line *line);
Choice choose_dialect(Arena *arena, const Lines *lines, const HostRoutines *host, bool is_script);

// The same, but only if that is the dialect with blocks; else the choice has no dialect.
Choice choose_blocks(Arena *arena, const Lines *lines, const HostRoutines *host, bool is_script);

#endif
