// ON ERROR and RESUME.
//
// An error unwinds as any other does. If a handler is set, the engine starts the code again, with
// the variables and the control stack as they were, and its first instruction jumps to the handler.
#ifndef BASALT_RUNTIME_IO_TRAP_H
#define BASALT_RUNTIME_IO_TRAP_H

#include "runtime/values/request.h"

// The handler's line if an error has just been caught, else 0.
BASALT_RT int64_t basalt_caught(BasaltRuntime *rt);
// Ends the handling, and returns the statement that failed.
BASALT_RT int64_t basalt_end_handling(BasaltRuntime *rt, BasaltAt at);
// For the end of the program.
BASALT_RT void basalt_require_resumed(BasaltRuntime *rt, BasaltAt at);
BASALT_RT bool basalt_has_handler(BasaltRuntime *rt);
BASALT_RT bool basalt_is_handling(BasaltRuntime *rt);
// The words that PCs had for the error.
BASALT_RT const char *basalt_fault_words(BasaltFault fault);
// Those of the program's dialect.
BASALT_RT const char *basalt_words_of_fault(const BasaltRules *rules, BasaltFault fault);

BASALT_RT void basalt_set_handler(BasaltRuntime *rt, int64_t line);
BASALT_RT void basalt_cause_error(BasaltRequest *r);
BASALT_RT void basalt_error_number(BasaltRequest *r);
BASALT_RT void basalt_error_line(BasaltRequest *r);

#endif
