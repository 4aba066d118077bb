// What the PC asks of the outside world. runtime/displays has the real ones.
#ifndef BASALT_RUNTIME_PC_DEVICES_H
#define BASALT_RUNTIME_PC_DEVICES_H

#include "runtime/core/settings.h"
#include "runtime/pc/video.h"

typedef enum BasaltKeyKind {
    BASALT_NO_KEY,
    BASALT_KEY_PRESSED,
    BASALT_KEYS_ENDED,
    BASALT_KEYS_INTERRUPTED,
    BASALT_DISPLAY_CLOSED
} BasaltKeyKind;

// A PC's scan codes, and the bits of its shift state.
enum {
    BASALT_SCAN_BACKTAB = 15,
    BASALT_SCAN_F1 = 59,
    BASALT_SCAN_HOME = 71,
    BASALT_SCAN_UP = 72,
    BASALT_SCAN_PAGE_UP = 73,
    BASALT_SCAN_LEFT = 75,
    BASALT_SCAN_CENTER = 76,
    BASALT_SCAN_RIGHT = 77,
    BASALT_SCAN_END = 79,
    BASALT_SCAN_DOWN = 80,
    BASALT_SCAN_PAGE_DOWN = 81,
    BASALT_SCAN_INSERT = 82,
    BASALT_SCAN_DELETE = 83,
    BASALT_SCAN_F11 = 87,
    BASALT_SCAN_F12 = 88,
    BASALT_SCAN_COUNT = 128,
    BASALT_HELD_SHIFT = 3,
    BASALT_HELD_CONTROL = 4,
    BASALT_HELD_ALT = 8
};

typedef struct BasaltKey {
    BasaltKeyKind kind;
    uint32_t character; // Unicode, or 0 for a key that has only a scan code
    uint8_t scan, held;
    int native; // the display's own number for a key that is no character, or 0
} BasaltKey;

typedef struct BasaltStick {
    int8_t x, y;     // from -127 to 127
    uint8_t buttons; // a bit for each of two
} BasaltStick;

// What a person is holding now.
typedef struct BasaltControls {
    BasaltStick sticks[2];
    float pen_x, pen_y;  // from 0 to 1
    uint8_t pen_buttons; // a bit for the left one, and one for the right
    bool is_down[BASALT_SCAN_COUNT];
} BasaltControls;

struct BasaltDisplay {
    // Returns NULL if it cannot be had, and may then say why. `video` outlives the display.
    void *(*open)(const BasaltVideo *video, const char *title, const char **problem);
    void (*close)(void *display);
    // Returns NULL, or why some of the screen is hidden. A display that reads it by itself has
    // none.
    const char *(*show)(void *display);
    BasaltKey (*key)(void *display, int wait_milliseconds);
    // NULL for a display that knows nothing but keys.
    BasaltControls (*controls)(void *display);
    // A window rests between runs, and then interrupts nobody.
    void (*rest)(void *display, bool is_resting);
    // These are NULL for a display that takes its size from the mode.
    void (*say)(void *display, const char *text); // in place of the screen
    // From its opening, standard error waits for this, which may come after closing or from a
    // signal's handler.
    void (*show_messages)(void);
    void (*measure)(void *display, int *rows, int *columns);
    int (*width_of)(uint32_t character);
    void (*ring)(void *display);
    bool outlasts_run; // it shows the last screen after it is closed
};

// The last voice makes noise.
enum { BASALT_VOICE_COUNT = 4, BASALT_LOUDEST = 15, BASALT_NOTES_KEPT = 1024 };

typedef enum BasaltWave { BASALT_WAVE_SQUARE, BASALT_WAVE_PULSE, BASALT_WAVE_NOISE } BasaltWave;

typedef struct BasaltTone {
    double frequency, seconds; // a frequency of 0 is silence
    int volume;                // each step is 2 dB
    BasaltWave wave;
} BasaltTone;

struct BasaltSpeaker {
    void *(*open)(const char **problem);
    void (*close)(void *speaker);
    // Each voice queues two tones for each of BASALT_NOTES_KEPT.
    void (*play)(void *speaker, int voice, BasaltTone tone);
    void (*stop)(void *speaker, int voice);
};

struct BasaltCamera {
    // Returns NULL, or what went wrong.
    const char *(*save)(const BasaltVideo *video, const char *path);
};

#endif
