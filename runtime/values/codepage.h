// Character codes: OUT, INCHAR and the `@` array count in code page 850, and text is UTF-8.
#ifndef BASALT_RUNTIME_VALUES_CODEPAGE_H
#define BASALT_RUNTIME_VALUES_CODEPAGE_H

#include "runtime/values/array.h"

// Gives '?' for a character that the code page lacks.
BASALT_RT uint8_t basalt_code_from_unicode(uint32_t character);
// Feeds one byte to a UTF-8 decoder, and says whether `*character` is now complete.
BASALT_RT bool basalt_decode_byte(uint32_t *character, uint32_t *missing_bytes, char byte);
// Writes up to four bytes and returns their number.
BASALT_RT size_t basalt_encode_character(char *out, uint32_t character);

// `out` has room for four bytes.
BASALT_RT BasaltText basalt_code_as_text(char *out, int64_t code);
// Stores the codes of `text` from cell `start` on, and returns the cell after them.
BASALT_RT int64_t basalt_store_codes(BasaltRuntime *rt, BasaltAt at, BasaltArray *cells,
                                     int64_t start, BasaltText text);
// Appends the text that starts at cell `start` and ends before a zero.
BASALT_RT void basalt_load_codes(BasaltRuntime *rt, BasaltAt at, const BasaltArray *cells,
                                 int64_t start, BasaltString *text);

// Code page 437, with the pictures that a PC showed for control codes. Code 0 is a blank.
BASALT_RT uint32_t basalt_pc_character(uint8_t code);
// Returns -1 for a character that it lacks.
BASALT_RT int basalt_pc_code(uint32_t character);

// These append a program's string as the system's UTF-8, and the other way round. A character that
// the code page lacks becomes '?'.
BASALT_RT void basalt_append_for_system(BasaltRuntime *rt, BasaltAt at, BasaltString *out,
                                        BasaltText text);
BASALT_RT void basalt_append_from_system(BasaltRuntime *rt, BasaltAt at, BasaltString *out,
                                         BasaltText text);

#endif
