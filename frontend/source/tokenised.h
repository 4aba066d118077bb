// Programs that GW-BASIC saved in its own form, plain or protected.
#ifndef BASALT_FRONTEND_SOURCE_TOKENISED_H
#define BASALT_FRONTEND_SOURCE_TOKENISED_H

#include "runtime/core/image.h"
#include "support/arena.h"

// Each of these tokens comes before two bytes of a number.
enum { OCTAL_TOKEN = 0x0B, HEXADECIMAL_TOKEN = 0x0C, LINE_TOKEN = 0x0E };
enum { LAST_DOS_LINE = 65529 };

bool is_tokenised(BasaltText bytes);
// Gives the text that LIST would, in UTF-8. Returns what is damaged, or NULL.
const char *detokenise(Arena *arena, BasaltText bytes, const BasaltCodePage *page,
                       BasaltText *text);

// Turns the bytes of a plain file, from its second on, into those of a protected one.
void protect_tokens(uint8_t *bytes, size_t length);

#endif
