// From lines to a module.
#ifndef BASALT_FRONTEND_STRUCTURED_READ_H
#define BASALT_FRONTEND_STRUCTURED_READ_H

#include "frontend/structured/module.h"

// Fills the unit's lines, whose verdicts hold any errors.
Module *read_module(Unit *unit, const Source *source);

#endif
