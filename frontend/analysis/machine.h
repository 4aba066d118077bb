// Which computer a program was written for.
#ifndef BASALT_FRONTEND_ANALYSIS_MACHINE_H
#define BASALT_FRONTEND_ANALYSIS_MACHINE_H

#include "frontend/syntax/ast.h"

BasaltMachineName choose_machine_for(const Unit *unit);

#endif
