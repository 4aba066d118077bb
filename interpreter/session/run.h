// Starting a run, and what happens when it leaves.
#ifndef BASALT_INTERPRETER_SESSION_RUN_H
#define BASALT_INTERPRETER_SESSION_RUN_H

#include "interpreter/session/session.h"

// Translates `source`, whose lines it copies. Reports errors, and leaves `machine` NULL if any.
Run run_prepare(Basalt *b, Source source, LowerOptions options);
// Takes over the run. `statement` is NO_INDEX to start at the top.
BasaltStatus run_from(Basalt *b, Run run, uint32_t statement);
BasaltStatus run_program(Basalt *b, const Lines *opening, bool clears_variables);
BasaltStatus run_immediately(Basalt *b, Line line);

// In a dialect with blocks. They see the variables of the procedure that has stopped.
BasaltStatus run_lines(Basalt *b, const Lines *lines);
const Unit *analyse_typed(Basalt *b, Arena *arena, Source *source);

BasaltStatus run_subroutine(Basalt *b, int32_t line);
// The run that it returns calls the procedure that the variables of Export choose.
Run prepare_procedures(Basalt *b);

// While the program that has just left with `status` asks for another, runs that.
BasaltStatus run_chained(Basalt *b, BasaltStatus status);

#endif
