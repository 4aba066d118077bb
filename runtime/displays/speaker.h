// The PC's speaker and the PCjr's voices, mixed through SDL2.
#ifndef BASALT_RUNTIME_DISPLAYS_SPEAKER_H
#define BASALT_RUNTIME_DISPLAYS_SPEAKER_H

#include "runtime/pc/devices.h"

BASALT_RT const BasaltSpeaker *basalt_speaker(void);

#endif
