// DEFINT and its kin. Gives each name the mark of its type, by the statement that is in force
// where it is used. A single has none.
//
// A statement that may run under several types becomes one variant for each:
//
//     IF the letters have these types THEN variant ELSE IF ... ELSE last variant
#ifndef BASALT_FRONTEND_ANALYSIS_LETTERS_H
#define BASALT_FRONTEND_ANALYSIS_LETTERS_H

#include "frontend/syntax/ast.h"

void mark_names(Unit *unit);

#endif
