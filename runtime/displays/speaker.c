#include "runtime/displays/speaker.h"

#include "runtime/os/os_handover.h"
#include "runtime/os/os_library.h"

#define SDL_MAIN_HANDLED
#define SDL_DISABLE_IMMINTRIN_H
#include <SDL2/SDL.h>
#include <fcntl.h>
#include <unistd.h>

#define BASALT_AUDIO_FUNCTIONS(X)                                                                  \
    X(SDL_bool, SDL_SetHint, (const char *, const char *))                                         \
    X(int, SDL_InitSubSystem, (Uint32))                                                            \
    X(SDL_AudioDeviceID, SDL_OpenAudioDevice,                                                      \
      (const char *, int, const SDL_AudioSpec *, SDL_AudioSpec *, int))                            \
    X(void, SDL_PauseAudioDevice, (SDL_AudioDeviceID, int))                                        \
    X(int, SDL_QueueAudio, (SDL_AudioDeviceID, const void *, Uint32))                              \
    X(void, SDL_ClearQueuedAudio, (SDL_AudioDeviceID))                                             \
    X(void, SDL_CloseAudioDevice, (SDL_AudioDeviceID))

enum { BASALT_SAMPLE_RATE = 44100 };

typedef struct BasaltVoice {
    struct {
        BASALT_AUDIO_FUNCTIONS(BASALT_FUNCTION_MEMBER)
    } sdl;
    SDL_AudioDeviceID device;
    double phase;
} BasaltVoice;

// Sound drivers complain on standard error if there is no card, which would spoil the screen.
static void open_audio_quietly(BasaltVoice *voice) {
    const SDL_AudioSpec wanted = {
        .freq = BASALT_SAMPLE_RATE, .format = AUDIO_S16SYS, .channels = 1, .samples = 512};
    const int errors = dup(STDERR_FILENO), nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDERR_FILENO);
    voice->sdl.SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    voice->device = voice->sdl.SDL_InitSubSystem(SDL_INIT_AUDIO) == 0
                        ? voice->sdl.SDL_OpenAudioDevice(NULL, 0, &wanted, NULL, 0)
                        : 0;
    dup2(errors, STDERR_FILENO);
    close(errors);
    close(nowhere);
}

static void *speaker_open(const char **problem) {
    static BasaltVoice voice;
    if (!basalt_load_library(BASALT_SDL_FILE, BASALT_AUDIO_FUNCTIONS(BASALT_FUNCTION_NAME),
                             &voice.sdl)) {
        *problem = "sound needs SDL2; install the package libsdl2-2.0-0";
        return NULL;
    }
    basalt_hold_signals(); // so that SDL's threads leave them to this one
    open_audio_quietly(&voice);
    basalt_release_signals();
    if (!voice.device)
        return NULL;
    voice.sdl.SDL_PauseAudioDevice(voice.device, 0);
    return &voice;
}

static void speaker_close(void *speaker) {
    const BasaltVoice *voice = speaker;
    voice->sdl.SDL_CloseAudioDevice(voice->device);
}

// A tone above what the rate can carry was inaudible on a PC too, and programs used it as a rest.
static void speaker_play(void *speaker, double frequency, double seconds) {
    enum { CHUNK = 4096, LOUDNESS = 3000, LONGEST = 120 };
    BasaltVoice *voice = speaker;
    const int level = frequency > 0 && frequency < 20000 ? LOUDNESS : 0;
    for (int left = (int)((seconds < LONGEST ? seconds : LONGEST) * BASALT_SAMPLE_RATE + 0.5);
         left > 0; left -= CHUNK) {
        int16_t samples[CHUNK];
        const int count = left < CHUNK ? left : CHUNK;
        for (int i = 0; i < count; i++) {
            voice->phase += frequency / BASALT_SAMPLE_RATE;
            voice->phase -= (int)voice->phase;
            samples[i] = (int16_t)(voice->phase < 0.5 ? level : -level);
        }
        voice->sdl.SDL_QueueAudio(voice->device, samples, (Uint32)count * (Uint32)sizeof *samples);
    }
}

static void speaker_stop(void *speaker) {
    const BasaltVoice *voice = speaker;
    voice->sdl.SDL_ClearQueuedAudio(voice->device);
}

const BasaltSpeaker *basalt_sdl_speaker(void) {
    static const BasaltSpeaker speaker = {speaker_open, speaker_close, speaker_play, speaker_stop};
    return &speaker;
}
