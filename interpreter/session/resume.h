// CONTINUE.
#ifndef BASALT_INTERPRETER_SESSION_RESUME_H
#define BASALT_INTERPRETER_SESSION_RESUME_H

#include "interpreter/session/session.h"

BasaltStatus resume_program(Basalt *b);
// What GOTO does when it is typed at a stopped program.
void resume_at_line(BasaltRuntime *rt, BasaltAt at, int64_t line);

#endif
