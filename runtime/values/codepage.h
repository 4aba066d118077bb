// Between the PC's code page and Unicode.
#ifndef BASALT_RUNTIME_VALUES_CODEPAGE_H
#define BASALT_RUNTIME_VALUES_CODEPAGE_H

#include "runtime/values/text.h"
#include "runtime/values/utf8.h"

// Returns -1 for a character that the page lacks.
BASALT_RT int basalt_pc_code(const BasaltCodePage *page, uint32_t character);

// These append a program's string as the system's UTF-8, and the other way round. A character that
// the code page lacks becomes '?'.
BASALT_RT void basalt_append_for_system(BasaltRuntime *rt, BasaltAt at, BasaltString *out,
                                        BasaltText text);
BASALT_RT void basalt_append_from_system(BasaltRuntime *rt, BasaltAt at, BasaltString *out,
                                         BasaltText text);

#endif
