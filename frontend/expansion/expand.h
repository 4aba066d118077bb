// From lines with blocks and procedures to the flat statements that the other dialects have.
#ifndef BASALT_FRONTEND_EXPANSION_EXPAND_H
#define BASALT_FRONTEND_EXPANSION_EXPAND_H

#include "frontend/syntax/ast.h"

// As parse_unit. After an error the whole program is one FAULT.
void expand_unit(Unit *unit, const Source *source);

#endif
