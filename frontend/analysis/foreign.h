// Recognises a program for a BASIC that Basalt does not read.
#ifndef BASALT_FRONTEND_ANALYSIS_FOREIGN_H
#define BASALT_FRONTEND_ANALYSIS_FOREIGN_H

#include "frontend/syntax/ast.h"

// Its name, by the lines that have errors; or NULL.
const char *other_basic_of(const Unit *unit);
// The first line that has DEC's '\' before a statement, which could pass for a division; or NULL.
const Line *first_line_for_dec(const Lines *lines);

#endif
