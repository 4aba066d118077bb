// BEEP, SOUND, NOISE and PLAY. With no terminal they take no time.
#ifndef BASALT_RUNTIME_PC_SOUND_H
#define BASALT_RUNTIME_PC_SOUND_H

#include "runtime/values/request.h"

BASALT_RT int basalt_notes_queued(BasaltRuntime *rt, int voice);
BASALT_RT void basalt_sound_beep(BasaltRequest *r);
BASALT_RT void basalt_sound_tone(BasaltRequest *r);
BASALT_RT void basalt_sound_noise(BasaltRequest *r);
BASALT_RT void basalt_switch_sound(BasaltRequest *r);
BASALT_RT void basalt_play(BasaltRequest *r);
BASALT_RT void basalt_play_queue(BasaltRequest *r);

#endif
