// READ and RESTORE.
#ifndef BASALT_RUNTIME_VALUES_DATA_H
#define BASALT_RUNTIME_VALUES_DATA_H

#include "runtime/core/context.h"

BASALT_RT double basalt_read_real(BasaltRuntime *rt, BasaltAt at);
BASALT_RT BasaltText basalt_read_text(BasaltRuntime *rt, BasaltAt at);

BASALT_RT void basalt_restore(BasaltRuntime *rt, int64_t datum);

#endif
