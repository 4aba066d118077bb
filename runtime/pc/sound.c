#include "runtime/pc/sound.h"

#include "runtime/core/report.h"
#include "runtime/io/clock.h"
#include "runtime/os/os_clock.h"
#include "runtime/pc/keyboard.h"
#include "runtime/pc/macro.h"

#include <math.h>

enum { BASALT_NOTE_QUEUE = 32 };

typedef struct BasaltSound {
    const BasaltSpeaker *speaker;
    void *voice; // NULL with no sound card
    bool has_tried, is_in_background, is_endless;
    double ends[BASALT_NOTE_QUEUE]; // when each of the last notes does
    size_t count;
    int octave, length, tempo;
    double fill; // the part of a note's time that sounds
} BasaltSound;

static double end_of_sound(const BasaltSound *sound) {
    return sound->ends[(sound->count + BASALT_NOTE_QUEUE - 1) % BASALT_NOTE_QUEUE];
}

static void finish_sound(BasaltRuntime *rt, void *state, BasaltStatus status) {
    BasaltSound *sound = state;
    while (sound->voice && status == BASALT_OK && basalt_timer(rt) < end_of_sound(sound) + 0.1 &&
           !(rt->interrupted && rt->interrupted(rt->engine)))
        basalt_os_sleep(0.02);
    if (sound->voice)
        sound->speaker->close(sound->voice);
    sound->voice = NULL;
    sound->has_tried = false;
    memset(sound->ends, 0, sizeof sound->ends);
}

static void release_sound(BasaltRuntime *rt, void *state) {
    finish_sound(rt, state, BASALT_INTERRUPTED);
}

static void start_sound(BasaltRuntime *rt, void *state) {
    (void)rt;
    *(BasaltSound *)state = (BasaltSound){.octave = 4, .length = 4, .tempo = 120, .fill = 0.875};
}

static BasaltSound *sound_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltSound),
                                            .start = start_sound,
                                            .finish = finish_sound,
                                            .release = release_sound};
    return basalt_part(rt, BASALT_OWNER_SOUND, &lifetime);
}

int basalt_notes_queued(BasaltRuntime *rt) {
    const BasaltSound *sound = sound_of(rt);
    const double now = basalt_timer(rt);
    int count = 0;
    for (int i = 0; i < BASALT_NOTE_QUEUE; i++)
        count += sound->ends[i] > now;
    return count;
}

static void await_notes(BasaltRuntime *rt, BasaltAt at, int allowed) {
    while (basalt_notes_queued(rt) > allowed) {
        basalt_gather_keys(rt, at, 0);
        basalt_nap(rt, at, 2);
    }
}

static void silence_sound(BasaltSound *sound) {
    memset(sound->ends, 0, sizeof sound->ends);
    sound->is_endless = false;
    if (sound->voice)
        sound->speaker->stop(sound->voice);
}

static void queue_note(BasaltRuntime *rt, BasaltAt at, double frequency, double seconds,
                       double fill) {
    BasaltSound *sound = sound_of(rt);
    const char *problem = NULL;
    if (!rt->io.output_is_terminal)
        return;
    if (!sound->has_tried && rt->settings.devices.speaker) {
        sound->has_tried = true;
        sound->speaker = rt->settings.devices.speaker();
        sound->voice = sound->speaker->open(&problem);
        basalt_note(rt, problem);
    }
    if (sound->is_endless)
        silence_sound(sound);
    await_notes(rt, at, BASALT_NOTE_QUEUE - 1);
    sound->ends[sound->count % BASALT_NOTE_QUEUE] =
        fmax(end_of_sound(sound), basalt_timer(rt)) + seconds;
    sound->count++;
    rt->is_alerted = true; // for ON PLAY
    if (sound->voice) {
        sound->speaker->play(sound->voice, frequency, seconds * fill);
        sound->speaker->play(sound->voice, 0, seconds * (1 - fill));
    }
}

static void ring_bell(BasaltRuntime *rt, BasaltAt at) {
    queue_note(rt, at, 800, 0.25, 1);
    await_notes(rt, at, sound_of(rt)->is_in_background ? BASALT_NOTE_QUEUE : 0);
}

void basalt_sound_beep(BasaltRequest *r) {
    basalt_pc(r->rt)->ring = ring_bell;
    ring_bell(r->rt, r->at);
}

// The last tone always plays in the background. One too short to count lasts until the next.
void basalt_sound_tone(BasaltRequest *r) {
    BasaltSound *sound = sound_of(r->rt);
    const int frequency = basalt_option(r, 0, 0);
    const double ticks = r->slots[1].number;
    basalt_require(r, ticks >= 0 && ticks <= UINT16_MAX, "the duration is from 0 to 65535");
    if (ticks == 0) {
        silence_sound(sound);
        return;
    }
    basalt_require(r, frequency == 0 || frequency >= 37, "the frequency is from 37 to 32767");
    if (!sound->is_in_background)
        await_notes(r->rt, r->at, 0);
    queue_note(r->rt, r->at, frequency, ticks / 18.2, 1);
    sound->is_endless = ticks < 0.022;
    if (sound->is_endless && sound->voice)
        sound->speaker->play(sound->voice, frequency, 10);
}

// Note 34 is the A of 440 Hz, and 0 is a rest.
static void play_note(BasaltMacro *macro, const BasaltSound *sound, int note, int length) {
    double seconds = 240.0 / sound->tempo / (length ? length : sound->length);
    while (basalt_macro_takes(macro, '.'))
        seconds = fmin(seconds * 1.5, 3600);
    queue_note(macro->request->rt, macro->request->at, note ? 440 * pow(2, (note - 34) / 12.0) : 0,
               seconds, sound->fill);
}

static void play_letter(BasaltMacro *macro, const BasaltSound *sound, int letter) {
    static const char scale[] = "C D EF G A B";
    basalt_macro_require(macro, letter >= 'A' && letter <= 'G');
    const int shift = basalt_macro_takes(macro, '#') || basalt_macro_takes(macro, '+')
                          ? 1
                          : -basalt_macro_takes(macro, '-');
    const int step = (int)(strchr(scale, letter) - scale) + shift;
    basalt_macro_require(macro, shift == 0 || (step >= 0 && scale[step] == ' '));
    play_note(macro, sound, sound->octave * 12 + step + 1, basalt_macro_number(macro, 0, 0, 64));
}

static void play_manner(BasaltMacro *macro, BasaltSound *sound) {
    const int manner = basalt_macro_peek(macro);
    basalt_macro_require(macro, manner && strchr("NLSBF", manner));
    macro->place++;
    if (manner == 'B' || manner == 'F')
        sound->is_in_background = manner == 'B';
    else
        sound->fill = manner == 'L' ? 1 : manner == 'N' ? 0.875 : 0.75;
}

static void play_command(BasaltMacro *macro, int letter, void *state) {
    BasaltSound *sound = state;
    int length = 0;
    switch (letter) {
    case 'N': play_note(macro, sound, basalt_macro_number(macro, -1, 0, 84), 0); break;
    case 'O': sound->octave = basalt_macro_number(macro, -1, 0, 6); break;
    case '>': sound->octave += sound->octave < 6; break;
    case '<': sound->octave -= sound->octave > 0; break;
    case 'L': sound->length = basalt_macro_number(macro, -1, 1, 64); break;
    case 'T': sound->tempo = basalt_macro_number(macro, -1, 32, 255); break;
    case 'M': play_manner(macro, sound); break;
    case 'P':
        length = basalt_macro_number(macro, -1, 0, 64);
        if (length)
            play_note(macro, sound, 0, length);
        break;
    default: play_letter(macro, sound, letter);
    }
}

void basalt_play(BasaltRequest *r) {
    basalt_run_macro(r, play_command, sound_of(r->rt));
    await_notes(r->rt, r->at, sound_of(r->rt)->is_in_background ? BASALT_NOTE_QUEUE : 0);
}

void basalt_play_queue(BasaltRequest *r) {
    r->result = basalt_notes_queued(r->rt);
}
