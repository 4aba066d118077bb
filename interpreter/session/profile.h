// `--profile`: how often each line began, and where a timer found the run.
#ifndef BASALT_INTERPRETER_SESSION_PROFILE_H
#define BASALT_INTERPRETER_SESSION_PROFILE_H

#include "interpreter/session/session.h"

void profile_begin(Basalt *b, const Unit *unit);
void profile_report(Basalt *b, const Unit *unit);

#endif
