// Typing in a dialect with blocks. A block waits for its last line and then runs. What declares
// or defines something joins the stored program, so that later lines know it.
#ifndef BASALT_INTERPRETER_SESSION_BLOCKS_H
#define BASALT_INTERPRETER_SESSION_BLOCKS_H

#include "interpreter/session/session.h"

BasaltStatus take_block_line(Basalt *b, Line line);
void drop_open_block(Basalt *b);
// The label or the procedure of that name, or NULL.
const Landmark *find_landmark(const Unit *unit, BasaltText name);

#endif
