#include "runtime/displays/speaker.h"

#include "runtime/displays/mixer.h"
#include "runtime/os/os_handover.h"
#include "runtime/os/os_library.h"

#define SDL_MAIN_HANDLED
#define SDL_DISABLE_IMMINTRIN_H
#include <SDL2/SDL.h>

#define BASALT_AUDIO_FUNCTIONS(X)                                                                  \
    X(SDL_bool, SDL_SetHint, (const char *, const char *))                                         \
    X(int, SDL_InitSubSystem, (Uint32))                                                            \
    X(SDL_AudioDeviceID, SDL_OpenAudioDevice,                                                      \
      (const char *, int, const SDL_AudioSpec *, SDL_AudioSpec *, int))                            \
    X(void, SDL_PauseAudioDevice, (SDL_AudioDeviceID, int))                                        \
    X(void, SDL_LockAudioDevice, (SDL_AudioDeviceID))                                              \
    X(void, SDL_UnlockAudioDevice, (SDL_AudioDeviceID))                                            \
    X(void, SDL_CloseAudioDevice, (SDL_AudioDeviceID))

typedef struct BasaltMixer {
    struct {
        BASALT_AUDIO_FUNCTIONS(BASALT_FUNCTION_MEMBER)
    } sdl;
    SDL_AudioDeviceID device;
    BasaltOscillator oscillators[BASALT_VOICE_COUNT];
} BasaltMixer;

static void mix_voices(void *speaker, Uint8 *stream, int size) {
    basalt_mix_voices(((BasaltMixer *)speaker)->oscillators, (void *)stream,
                      (size_t)size / sizeof(int16_t));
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

static void speaker_play(void *speaker, int voice, BasaltTone tone) {
    BasaltMixer *mixer = speaker;
    mixer->sdl.SDL_LockAudioDevice(mixer->device);
    basalt_queue_tone(&mixer->oscillators[voice], tone);
    mixer->sdl.SDL_UnlockAudioDevice(mixer->device);
}

static void speaker_stop(void *speaker, int voice) {
    BasaltMixer *mixer = speaker;
    mixer->sdl.SDL_LockAudioDevice(mixer->device);
    mixer->oscillators[voice].count = 0;
    mixer->sdl.SDL_UnlockAudioDevice(mixer->device);
}

const BasaltSpeaker *basalt_speaker(void) {
    static const BasaltSpeaker speaker = {speaker_open, speaker_close, speaker_play, speaker_stop};
    return &speaker;
}
