#include "runtime/displays/speaker.h"

#include "runtime/os/os_handover.h"
#include "runtime/os/os_library.h"

#define SDL_MAIN_HANDLED
#define SDL_DISABLE_IMMINTRIN_H
#include <SDL2/SDL.h>
#include <math.h>

#define BASALT_AUDIO_FUNCTIONS(X)                                                                  \
    X(SDL_bool, SDL_SetHint, (const char *, const char *))                                         \
    X(int, SDL_InitSubSystem, (Uint32))                                                            \
    X(SDL_AudioDeviceID, SDL_OpenAudioDevice,                                                      \
      (const char *, int, const SDL_AudioSpec *, SDL_AudioSpec *, int))                            \
    X(void, SDL_PauseAudioDevice, (SDL_AudioDeviceID, int))                                        \
    X(void, SDL_LockAudioDevice, (SDL_AudioDeviceID))                                              \
    X(void, SDL_UnlockAudioDevice, (SDL_AudioDeviceID))                                            \
    X(void, SDL_CloseAudioDevice, (SDL_AudioDeviceID))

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

typedef struct BasaltMixer {
    struct {
        BASALT_AUDIO_FUNCTIONS(BASALT_FUNCTION_MEMBER)
    } sdl;
    SDL_AudioDeviceID device;
    BasaltOscillator oscillators[BASALT_VOICE_COUNT];
} BasaltMixer;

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

static void mix_voices(void *speaker, Uint8 *stream, int size) {
    BasaltMixer *mixer = speaker;
    for (int16_t sum = 0; size > 0; size -= (int)sizeof sum, stream += sizeof sum, sum = 0) {
        for (int voice = 0; voice < BASALT_VOICE_COUNT; voice++)
            sum = (int16_t)(sum + next_sample(&mixer->oscillators[voice]));
        memcpy(stream, &sum, sizeof sum);
    }
}

static void *speaker_open(const char **problem) {
    static BasaltMixer mixer;
    const SDL_AudioSpec wanted = {.freq = BASALT_SAMPLE_RATE,
                                  .format = AUDIO_S16SYS,
                                  .channels = 1,
                                  .samples = 512,
                                  .callback = mix_voices,
                                  .userdata = &mixer};
    if (!basalt_load_library(BASALT_SDL_FILE, BASALT_AUDIO_FUNCTIONS(BASALT_FUNCTION_NAME),
                             &mixer.sdl)) {
        *problem = "sound needs SDL2; install the package libsdl2-2.0-0";
        return NULL;
    }
    basalt_hold_signals();      // so that SDL's threads leave them to this one
    basalt_mute_messages(true); // drivers complain if there is no card
    mixer.sdl.SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    mixer.device = mixer.sdl.SDL_InitSubSystem(SDL_INIT_AUDIO) == 0
                       ? mixer.sdl.SDL_OpenAudioDevice(NULL, 0, &wanted, NULL, 0)
                       : 0;
    basalt_mute_messages(false);
    basalt_release_signals();
    if (!mixer.device)
        return NULL;
    mixer.sdl.SDL_PauseAudioDevice(mixer.device, 0);
    return &mixer;
}

static void speaker_close(void *speaker) {
    const BasaltMixer *mixer = speaker;
    mixer->sdl.SDL_CloseAudioDevice(mixer->device);
}

// A tone above what the rate can carry was inaudible on a PC too, and programs used it as a rest.
static void speaker_play(void *speaker, int voice, BasaltTone tone) {
    enum { LOUDNESS = 3000 };
    BasaltMixer *mixer = speaker;
    BasaltOscillator *o = &mixer->oscillators[voice];
    const size_t room = sizeof o->queue / sizeof *o->queue;
    const bool is_heard = tone.frequency > 0 && tone.frequency < 20000 && tone.volume > 0;
    const BasaltQueuedTone queued = {
        is_heard ? (float)(tone.frequency / BASALT_SAMPLE_RATE) : 0,
        (int32_t)(tone.seconds * BASALT_SAMPLE_RATE + 0.5),
        (int16_t)(is_heard ? LOUDNESS * pow(10, (tone.volume - BASALT_LOUDEST) / 10.0) : 0),
        (uint8_t)tone.wave};
    mixer->sdl.SDL_LockAudioDevice(mixer->device);
    if (queued.samples > 0 && o->count < room)
        o->queue[(o->first + o->count++) % room] = queued;
    mixer->sdl.SDL_UnlockAudioDevice(mixer->device);
}

static void speaker_stop(void *speaker, int voice) {
    BasaltMixer *mixer = speaker;
    mixer->sdl.SDL_LockAudioDevice(mixer->device);
    mixer->oscillators[voice].count = 0;
    mixer->sdl.SDL_UnlockAudioDevice(mixer->device);
}

const BasaltSpeaker *basalt_sdl_speaker(void) {
    static const BasaltSpeaker speaker = {speaker_open, speaker_close, speaker_play, speaker_stop};
    return &speaker;
}
