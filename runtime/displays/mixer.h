// The voices of the PC's speaker as samples. Its user keeps two threads from using it at once.
#ifndef BASALT_RUNTIME_DISPLAYS_MIXER_H
#define BASALT_RUNTIME_DISPLAYS_MIXER_H

#include "runtime/pc/devices.h"

enum { BASALT_SAMPLE_RATE = 44100 };

typedef struct BasaltQueuedTone {
    float step; // of a wave, for each sample
    int32_t samples;
    int16_t level;
    uint8_t wave;
} BasaltQueuedTone;

typedef struct BasaltOscillator {
    BasaltQueuedTone queue[2 * BASALT_NOTES_KEPT];
    size_t first, count;
    double phase;
    uint32_t shifter; // for noise
} BasaltOscillator;

// From 0 to 1.
BASALT_RT double basalt_tone_level(BasaltTone tone);
BASALT_RT void basalt_queue_tone(BasaltOscillator *oscillator, BasaltTone tone);
BASALT_RT void basalt_mix_voices(BasaltOscillator oscillators[BASALT_VOICE_COUNT], int16_t *samples,
                                 size_t count);

#endif
