// SDL's keys as a PC's.
#ifndef BASALT_RUNTIME_DISPLAYS_WINDOW_KEYS_H
#define BASALT_RUNTIME_DISPLAYS_WINDOW_KEYS_H

#define SDL_MAIN_HANDLED
#define SDL_DISABLE_IMMINTRIN_H
#include "runtime/pc/devices.h"

#include <SDL2/SDL.h>

// Gives BASALT_NO_KEY for one that SDL will send as text, or that the PC lacks.
BASALT_RT BasaltKey basalt_key_of_symbol(SDL_Keysym symbol);
// The scan code of the PC's key in that place, or 0.
BASALT_RT uint8_t basalt_scan_of_position(SDL_Scancode position);

#endif
