// A megabyte of zeroes, in which the screen, a few bytes of the BIOS and the variables that have
// addresses are live.
#ifndef BASALT_RUNTIME_PC_MEMORY_H
#define BASALT_RUNTIME_PC_MEMORY_H

#include "runtime/values/request.h"

BASALT_RT void basalt_set_segment(BasaltRequest *r);
BASALT_RT void basalt_peek(BasaltRequest *r);
BASALT_RT void basalt_poke(BasaltRequest *r);
BASALT_RT void basalt_load_memory(BasaltRequest *r);
BASALT_RT void basalt_save_memory(BasaltRequest *r);
BASALT_RT void basalt_free_memory(BasaltRequest *r);

// The sizes that CLEAR takes are checked, though nothing is set aside.
BASALT_RT void basalt_check_sizes(BasaltRequest *r);

#endif
