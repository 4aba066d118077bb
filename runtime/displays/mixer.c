#include "runtime/displays/mixer.h"

#include <math.h>

// A tone above what the rate can carry was inaudible on a PC too, and programs used it as a rest.
double basalt_tone_level(BasaltTone tone) {
    const double loudest = 0.09;
    return tone.frequency > 0 && tone.frequency < 20000 && tone.volume > 0
               ? loudest * pow(10, (tone.volume - BASALT_LOUDEST) / 10.0)
               : 0;
}

void basalt_queue_tone(BasaltOscillator *oscillator, BasaltTone tone) {
    const size_t room = sizeof oscillator->queue / sizeof *oscillator->queue;
    const double level = basalt_tone_level(tone);
    const BasaltQueuedTone queued = {level > 0 ? (float)(tone.frequency / BASALT_SAMPLE_RATE) : 0,
                                     (int32_t)(tone.seconds * BASALT_SAMPLE_RATE + 0.5),
                                     (int16_t)(level * INT16_MAX), (uint8_t)tone.wave};
    if (queued.samples > 0 && oscillator->count < room)
        oscillator->queue[(oscillator->first + oscillator->count++) % room] = queued;
}

// Noise comes from a shift register of 15 bits, which for a pulse only rotates.
static int next_sample(BasaltOscillator *o) {
    if (o->count == 0)
        return 0;
    BasaltQueuedTone *tone = &o->queue[o->first];
    o->phase += (double)tone->step;
    if (o->phase >= 1) {
        const uint32_t bits = o->shifter ? o->shifter : 1;
        o->phase -= 1;
        o->shifter = bits >> 1 | ((bits ^ (tone->wave == BASALT_WAVE_NOISE ? bits >> 1 : 0)) & 1)
                                     << 14;
    }
    const bool is_high = tone->wave == BASALT_WAVE_SQUARE ? o->phase < 0.5 : o->shifter & 1;
    if (--tone->samples == 0) {
        o->first = (o->first + 1) % (sizeof o->queue / sizeof *o->queue);
        o->count--;
    }
    return is_high ? tone->level : -tone->level;
}

void basalt_mix_voices(BasaltOscillator oscillators[BASALT_VOICE_COUNT], int16_t *samples,
                       size_t count) {
    for (size_t i = 0; i < count; i++) {
        int sum = 0;
        for (int voice = 0; voice < BASALT_VOICE_COUNT; voice++)
            sum += next_sample(&oscillators[voice]);
        samples[i] = (int16_t)sum;
    }
}
