// The codes that a PC's BIOS gave for each key.
#ifndef BASALT_RUNTIME_PC_KEYS_H
#define BASALT_RUNTIME_PC_KEYS_H

#include "runtime/core/image.h"
#include "runtime/pc/devices.h"

enum { BASALT_EXTENDED_KEY = 256 };

// Displays give characters. Traps and Alt need the key that has each on an American keyboard.
BASALT_RT BasaltKey basalt_with_scan_code(BasaltKey key);
// A byte, or BASALT_EXTENDED_KEY plus the second of two; or -1 for a key that the PC lacks.
BASALT_RT int basalt_code_of_key(const BasaltCodePage *page, BasaltKey key);

#endif
