// Lets a string variable point at the text that it is given, in place of a copy, where that text
// stays as it is for as long as the variable may be read. Such a view is a TEXT register.
//
// Needs:      code that no caller or error handler can look into; else it does nothing.
// Guarantees: no string or array changes while a view into it is live. A later pass must not make
//             one change, as `moves` does.
// Costs:      one search for live variables, and one sweep each time that a view is ruled out.
#ifndef BASALT_IR_PASSES_VIEWS_H
#define BASALT_IR_PASSES_VIEWS_H

#include "ir/ir.h"

void borrow_texts(Ir *ir);

#endif
