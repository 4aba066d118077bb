// From lines, as they were read, to a resolved unit.
#ifndef BASALT_FRONTEND_PROGRAM_SOURCE_H
#define BASALT_FRONTEND_PROGRAM_SOURCE_H

#include "frontend/syntax/ast.h"

// Whether only the lines that jumps land on are numbered. Then all of them run in file order.
bool lines_are_sparse(const Lines *lines);
// The unnumbered jump that shows this, or NULL.
const Line *first_unnumbered_jump(const Lines *lines);
// The first command other than a closing RUN, or NULL.
const Line *first_command(const Lines *lines);
bool ends_with_run(const Lines *lines);

// Both leave out commands. The second sorts the numbered lines if the dialect runs them by number.
Source source_in_file_order(Arena *arena, const Lines *lines);
Source source_of_lines(Arena *arena, const Lines *lines, const Dialect *dialect);
// Parses and resolves.
Unit *analyse_source(Arena *arena, const Settings *settings, const Source *source);

#endif
