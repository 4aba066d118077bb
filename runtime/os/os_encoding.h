// Text from one encoding to another, by the names that iconv has for them.
#ifndef BASALT_RUNTIME_OS_OS_ENCODING_H
#define BASALT_RUNTIME_OS_OS_ENCODING_H

#include "runtime/core/base.h"

// `*size` is the room at `out`, and then the length. Returns 0, EINVAL for an encoding that is not
// known, or EILSEQ.
BASALT_RT int basalt_os_convert(const char *from, const char *to, BasaltText input, char *out,
                                size_t *size);

#endif
