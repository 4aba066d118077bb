#include "runtime/pc/sound.h"

#include "runtime/core/report.h"
#include "runtime/io/clock.h"
#include "runtime/os/os_clock.h"
#include "runtime/pc/keyboard.h"
#include "runtime/pc/macro.h"

#include <math.h>

enum { BASALT_NOTE_QUEUE = 32 };

typedef struct BasaltVoice {
    int number;
    double ends[BASALT_NOTES_KEPT]; // when each of its notes does
    size_t first, count;
    bool is_endless;
    int octave, length, tempo, volume;
    double fill; // the part of a note's time that sounds
} BasaltVoice;

typedef struct BasaltSound {
    const BasaltSpeaker *speaker;
    void *card; // NULL if there is none
    bool has_tried, is_in_background;
    double last_frequency; // of voice 2, which NOISE may follow
    BasaltVoice voices[BASALT_VOICE_COUNT];
} BasaltSound;

static double end_of_voice(const BasaltVoice *voice) {
    return voice->count ? voice->ends[(voice->first + voice->count - 1) % BASALT_NOTES_KEPT] : 0;
}

static double end_of_sound(const BasaltSound *sound) {
    double end = 0;
    for (int i = 0; i < BASALT_VOICE_COUNT; i++)
        end = fmax(end, end_of_voice(&sound->voices[i]));
    return end;
}

static void silence_voice(const BasaltSound *sound, BasaltVoice *voice) {
    voice->count = 0;
    voice->is_endless = false;
    if (sound->card)
        sound->speaker->stop(sound->card, voice->number);
}

static void silence_sound(BasaltSound *sound) {
    for (int i = 0; i < BASALT_VOICE_COUNT; i++)
        silence_voice(sound, &sound->voices[i]);
}

// The card is a little behind the clock.
static void finish_sound(BasaltRuntime *rt, void *state, BasaltStatus status) {
    BasaltSound *sound = state;
    const double end = fmax(end_of_sound(sound), basalt_timer(rt)) + 0.1;
    while (sound->card && status == BASALT_OK && basalt_timer(rt) < end &&
           !(rt->interrupted && rt->interrupted(rt->engine)))
        basalt_os_sleep(0.02);
    silence_sound(sound);
    if (sound->card)
        sound->speaker->close(sound->card);
    sound->card = NULL;
    sound->has_tried = false;
}

static void release_sound(BasaltRuntime *rt, void *state) {
    finish_sound(rt, state, BASALT_INTERRUPTED);
}

static void start_sound(BasaltRuntime *rt, void *state) {
    (void)rt;
    for (int i = 0; i < BASALT_VOICE_COUNT; i++)
        ((BasaltSound *)state)->voices[i] = (BasaltVoice){.number = i,
                                                          .octave = 4,
                                                          .length = 4,
                                                          .tempo = 120,
                                                          .volume = BASALT_LOUDEST,
                                                          .fill = 0.875};
}

static BasaltSound *sound_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltSound),
                                            .start = start_sound,
                                            .finish = finish_sound,
                                            .release = release_sound};
    return basalt_part(rt, BASALT_OWNER_SOUND, &lifetime);
}

int basalt_notes_queued(BasaltRuntime *rt, int number) {
    BasaltVoice *voice = &sound_of(rt)->voices[number];
    for (; voice->count > 0 && voice->ends[voice->first] <= basalt_timer(rt); voice->count--)
        voice->first = (voice->first + 1) % BASALT_NOTES_KEPT;
    return (int)voice->count;
}

static void await_voice(BasaltRuntime *rt, BasaltAt at, int voice, int allowed) {
    while (basalt_notes_queued(rt, voice) > allowed) {
        basalt_gather_keys(rt, at, 0);
        basalt_nap(rt, at, 2);
    }
}

static void await_notes(BasaltRuntime *rt, BasaltAt at) {
    for (int voice = 0; voice < BASALT_VOICE_COUNT; voice++)
        await_voice(rt, at, voice, sound_of(rt)->is_in_background ? BASALT_NOTE_QUEUE : 0);
}

// More are kept than a PC had room for, so that PLAY can queue each voice whole before it waits.
static void queue_note(BasaltRuntime *rt, BasaltAt at, int number, BasaltTone tone, double fill) {
    BasaltSound *sound = sound_of(rt);
    BasaltVoice *voice = &sound->voices[number];
    const char *problem = NULL;
    if (!basalt_is_attended(rt))
        return;
    if (!sound->has_tried && rt->settings.devices.speaker) {
        sound->has_tried = true;
        sound->speaker = rt->settings.devices.speaker();
        sound->card = sound->speaker->open(&problem);
        basalt_note(rt, problem);
    }
    if (voice->is_endless)
        silence_voice(sound, voice);
    await_voice(rt, at, number, BASALT_NOTES_KEPT - 2);
    const double end = fmax(end_of_voice(voice), basalt_timer(rt)) + tone.seconds;
    voice->ends[(voice->first + voice->count++) % BASALT_NOTES_KEPT] = end;
    sound->last_frequency =
        number == 2 && tone.frequency > 0 ? tone.frequency : sound->last_frequency;
    rt->is_alerted = true; // for ON PLAY
    if (!sound->card)
        return;
    const BasaltTone rest = {.seconds = tone.seconds * (1 - fill)};
    tone.seconds *= fill;
    sound->speaker->play(sound->card, number, tone);
    sound->speaker->play(sound->card, number, rest);
}

static void ring_bell(BasaltRuntime *rt, BasaltAt at) {
    queue_note(rt, at, 0, (BasaltTone){800, 0.25, BASALT_LOUDEST, BASALT_WAVE_SQUARE}, 1);
    await_notes(rt, at);
}

void basalt_sound_beep(BasaltRequest *r) {
    basalt_pc(r->rt)->ring = ring_bell;
    ring_bell(r->rt, r->at);
}

// The last tone always plays in the background. One too short to count lasts until the next.
static void sound_for_ticks(const BasaltRequest *r, int number, BasaltTone tone, double ticks) {
    BasaltSound *sound = sound_of(r->rt);
    await_voice(r->rt, r->at, number, sound->is_in_background ? BASALT_NOTE_QUEUE - 1 : 0);
    tone.seconds = ticks / 18.2;
    queue_note(r->rt, r->at, number, tone, 1);
    sound->voices[number].is_endless = ticks < 0.022;
    tone.seconds = 10;
    if (sound->voices[number].is_endless && sound->card)
        sound->speaker->play(sound->card, number, tone);
}

// A PCjr's voices go no lower than 110 Hz.
void basalt_sound_tone(BasaltRequest *r) {
    const bool is_junior = basalt_pc(r->rt)->machine->has_junior_basic;
    const int frequency = basalt_option(r, 0, 0), volume = basalt_option(r, 2, -1);
    const double ticks = r->slots[1].number;
    if (r->given > 3)
        basalt_require_junior(r);
    basalt_require(r, ticks >= 0 && ticks <= UINT16_MAX, "the duration is from 0 to 65535");
    basalt_require(r, volume >= -1 && volume <= BASALT_LOUDEST, "the volume is from 0 to 15");
    if (ticks == 0) {
        silence_sound(sound_of(r->rt));
        return;
    }
    basalt_require(r, frequency == 0 || frequency >= 37 || is_junior,
                   "the frequency is from 37 to 32767");
    sound_for_ticks(
        r, basalt_option(r, 3, 0),
        (BasaltTone){.frequency = frequency && is_junior ? fmax(frequency, 110) : frequency,
                     .volume = volume < 0 ? BASALT_LOUDEST : volume},
        ticks);
}

void basalt_sound_noise(BasaltRequest *r) {
    const int source = basalt_option(r, 0, 0);
    basalt_require_junior(r);
    basalt_require(r, fabs(r->slots[2].number) <= UINT16_MAX, "the duration is from 0 to 65535");
    sound_for_ticks(
        r, BASALT_VOICE_COUNT - 1,
        (BasaltTone){source % 4 == 3 ? sound_of(r->rt)->last_frequency : 6991 >> source % 4, 0,
                     basalt_option(r, 1, 0), source < 4 ? BASALT_WAVE_PULSE : BASALT_WAVE_NOISE},
        fabs(r->slots[2].number));
}

// Both speakers are the same one here.
void basalt_switch_sound(BasaltRequest *r) {
    basalt_require_junior(r);
    silence_sound(sound_of(r->rt));
}

// Note 34 is the A of 440 Hz, and 0 is a rest.
static void play_note(BasaltMacro *macro, const BasaltVoice *voice, int note, int length) {
    double seconds = 240.0 / voice->tempo / (length ? length : voice->length);
    while (basalt_macro_takes(macro, '.'))
        seconds = fmin(seconds * 1.5, 3600);
    queue_note(macro->request->rt, macro->request->at, voice->number,
               (BasaltTone){note ? 440 * pow(2, (note - 34) / 12.0) : 0, seconds, voice->volume,
                            BASALT_WAVE_SQUARE},
               voice->fill);
}

static void play_letter(BasaltMacro *macro, const BasaltVoice *voice, int letter) {
    static const char scale[] = "C D EF G A B";
    basalt_macro_require(macro, letter >= 'A' && letter <= 'G');
    const int shift = basalt_macro_takes(macro, '#') || basalt_macro_takes(macro, '+')
                          ? 1
                          : -basalt_macro_takes(macro, '-');
    const int step = (int)(strchr(scale, letter) - scale) + shift;
    basalt_macro_require(macro, shift == 0 || (step >= 0 && scale[step] == ' '));
    play_note(macro, voice, voice->octave * 12 + step + 1, basalt_macro_number(macro, 0, 0, 64));
}

static void play_manner(BasaltMacro *macro, BasaltVoice *voice) {
    const int manner = basalt_macro_peek(macro);
    basalt_macro_require(macro, manner && strchr("NLSBF", manner));
    macro->place++;
    if (manner == 'B' || manner == 'F')
        sound_of(macro->request->rt)->is_in_background = manner == 'B';
    else
        voice->fill = manner == 'L' ? 1 : manner == 'N' ? 0.875 : 0.75;
}

static void play_command(BasaltMacro *macro, int letter, void *state) {
    BasaltVoice *voice = state;
    int length = 0;
    switch (letter) {
    case 'N': play_note(macro, voice, basalt_macro_number(macro, -1, 0, 84), 0); break;
    case 'O': voice->octave = basalt_macro_number(macro, -1, 0, 6); break;
    case '>': voice->octave += voice->octave < 6; break;
    case '<': voice->octave -= voice->octave > 0; break;
    case 'L': voice->length = basalt_macro_number(macro, -1, 1, 64); break;
    case 'T': voice->tempo = basalt_macro_number(macro, -1, 32, 255); break;
    case 'M': play_manner(macro, voice); break;
    case 'V':
        basalt_macro_require(macro, basalt_pc(macro->request->rt)->machine->has_junior_basic);
        voice->volume = basalt_macro_number(macro, -2, -1, BASALT_LOUDEST) & BASALT_LOUDEST;
        break;
    case 'P':
        length = basalt_macro_number(macro, -1, 0, 64);
        if (length)
            play_note(macro, voice, 0, length);
        break;
    default: play_letter(macro, voice, letter);
    }
}

// Voices that are played together start together.
void basalt_play(BasaltRequest *r) {
    BasaltSound *sound = sound_of(r->rt);
    const double start = end_of_sound(sound);
    if (r->given > 1)
        basalt_require_junior(r);
    for (int i = 0; i < 3; i++) {
        const double lag = start - fmax(end_of_voice(&sound->voices[i]), basalt_timer(r->rt));
        if (basalt_given(r, i) && r->given > 1 && lag > 0.005)
            queue_note(r->rt, r->at, i, (BasaltTone){.seconds = lag}, 1);
        if (basalt_given(r, i))
            basalt_run_macro(r, i, play_command, &sound->voices[i]);
    }
    await_notes(r->rt, r->at);
}

void basalt_play_queue(BasaltRequest *r) {
    const int voice = basalt_pc(r->rt)->machine->has_junior_basic ? basalt_option(r, 0, 0) : 0;
    r->result = basalt_notes_queued(r->rt, voice < 3 ? voice : 0);
}
