#include "runtime/displays/mixer.h"
#include "runtime/displays/speaker.h"

#include <emscripten.h>

EM_JS(void, page_play, (int voice, double frequency, double seconds, double level, bool is_noise),
      { Module.host.play(voice, frequency, seconds, level, Boolean(is_noise)); })
EM_JS(void, page_hush, (int voice), { Module.host.hush(voice); })

// The page has the state.
static void *open_page_speaker(const char **problem) {
    static char token;
    (void)problem;
    return &token;
}

static void close_page_speaker(void *speaker) {
    (void)speaker;
}

// A pulse sounds once in the 15 steps of its register.
static void play_on_page(void *speaker, int voice, BasaltTone tone) {
    (void)speaker;
    page_play(voice, tone.frequency / (tone.wave == BASALT_WAVE_PULSE ? 15 : 1), tone.seconds,
              basalt_tone_level(tone), tone.wave == BASALT_WAVE_NOISE);
}

static void hush_page(void *speaker, int voice) {
    (void)speaker;
    page_hush(voice);
}

const BasaltSpeaker *basalt_speaker(void) {
    static const BasaltSpeaker speaker = {open_page_speaker, close_page_speaker, play_on_page,
                                          hush_page};
    return &speaker;
}
