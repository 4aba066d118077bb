// UTF-8, a character at a time.
#ifndef BASALT_RUNTIME_VALUES_UTF8_H
#define BASALT_RUNTIME_VALUES_UTF8_H

#include "runtime/core/base.h"

// Feeds one byte to a decoder, and says whether `*character` is now complete.
BASALT_RT bool basalt_decode_byte(uint32_t *character, uint32_t *missing_bytes, char byte);
// Writes up to four bytes and returns their number.
BASALT_RT size_t basalt_encode_character(char *out, uint32_t character);

#endif
