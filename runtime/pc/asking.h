// INPUT and LINE INPUT at the PC's keyboard.
#ifndef BASALT_RUNTIME_PC_ASKING_H
#define BASALT_RUNTIME_PC_ASKING_H

#include "runtime/values/request.h"

// INPUT is called with a BasaltKind, as a digit, for each variable, and asks until the reply suits
// them all. Then it is called for each value.
BASALT_RT void basalt_ask_values(BasaltRequest *r);
BASALT_RT void basalt_ask_line(BasaltRequest *r);
BASALT_RT BasaltText basalt_take_answer(BasaltRuntime *rt);

#endif
