// From lines to a unit of statements.
#ifndef BASALT_FRONTEND_SYNTAX_PARSE_H
#define BASALT_FRONTEND_SYNTAX_PARSE_H

#include "frontend/syntax/ast.h"

// With no lines yet.
Unit *create_unit(Arena *arena, const Settings *settings);

// Reports nothing: each line's verdict holds its error. A line with an error is one FAULT.
void parse_unit(Unit *unit, const Source *source);

#endif
