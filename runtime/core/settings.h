// What whoever starts a program decides for it.
#ifndef BASALT_RUNTIME_CORE_SETTINGS_H
#define BASALT_RUNTIME_CORE_SETTINGS_H

#include "runtime/core/base.h"

// pc/devices.h has these.
typedef struct BasaltDisplay BasaltDisplay;
typedef struct BasaltSpeaker BasaltSpeaker;
typedef struct BasaltCamera BasaltCamera;

// Each gives a device, or is NULL for none.
typedef struct BasaltDevices {
    const BasaltDisplay *(*terminal)(void), *(*window)(void);
    const BasaltSpeaker *(*speaker)(void);
    const BasaltCamera *(*camera)(void);
} BasaltDevices;

enum { BASALT_DRIVE_COUNT = 26 };

// Any other speed is in statements a second.
enum { BASALT_AUTOMATIC_SPEED = 0, BASALT_FULL_SPEED = INT32_MAX };

BASALT_INLINE bool basalt_is_set_speed(uint32_t speed) {
    return speed != BASALT_AUTOMATIC_SPEED && speed != BASALT_FULL_SPEED;
}

// A file inside the executable.
typedef struct BasaltPackedFile {
    const char *name; // with '/' after each folder
    BasaltText contents;
} BasaltPackedFile;

typedef struct BasaltSettings {
    BasaltDevices devices;
    const BasaltScreen *screen; // a host's own, which wins over the terminal
    bool allows_files;          // and the environment
    bool capitalises_replies;
    bool wants_window; // from the start, with or without a terminal
    bool keeps_window; // between runs, beside a prompt
    uint32_t speed;
    bool heeds_speed_variable;
    const char
        *drives[BASALT_DRIVE_COUNT]; // each letter's folder; NULL for the one that the run began in
    const char *const *arguments;    // the program's name is the first
    size_t argument_count;
    const BasaltPackedFile *packed;
    size_t packed_count;
    // Faster than BasaltIo.read, or NULL. Gives the bytes up to a line feed, which last until the
    // next call.
    BasaltText (*read_line)(void);
} BasaltSettings;

#endif
