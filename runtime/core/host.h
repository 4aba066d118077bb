// What a host program gives a BASIC program, and what it gets back.
// Shared by the embedding API and by the functions that `basalt emit --entry` writes.
#ifndef BASALT_RUNTIME_HOST_H
#define BASALT_RUNTIME_HOST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum BasaltStatus {
    BASALT_OK,
    BASALT_ERROR,
    BASALT_STOPPED,     // by STOP
    BASALT_INTERRUPTED, // by Ctrl-C or basalt_interrupt
    BASALT_PAUSED,      // the step budget ran out
    BASALT_QUIT,        // by BYE, QUIT or a STOP that leaves
    BASALT_CLOSED       // nobody reads the output any more
} BasaltStatus;

typedef enum BasaltSeverity {
    BASALT_SEVERITY_ERROR,
    BASALT_SEVERITY_WARNING,
    BASALT_SEVERITY_NOTE,
    BASALT_SEVERITY_PLAIN // a remark with no label, such as "Stopped at line 10"
} BasaltSeverity;

// A diagnostic. Its strings last until the callback returns.
typedef struct BasaltReport {
    BasaltSeverity severity;
    const char *file; // NULL for a typed line
    uint32_t row;     // from 1; 0 if unknown
    uint32_t column;  // in characters, from 1; 0 if unknown
    const char *message;
    const char *source; // the line that `column` points into, or NULL
} BasaltReport;

typedef enum BasaltInputEnd { BASALT_INPUT_END = -1, BASALT_INPUT_INTERRUPTED = -2 } BasaltInputEnd;

// Any callback may be NULL: output and reports are then dropped, and input is empty.
typedef struct BasaltIo {
    void *user;
    // Takes all the bytes and returns 0, or returns an errno value.
    int (*write)(void *user, const char *bytes, size_t count);
    // Returns the next byte, or a BasaltInputEnd.
    int (*read)(void *user);
    void (*report)(void *user, const BasaltReport *report);
    bool input_is_terminal;
    bool output_is_terminal;
} BasaltIo;

typedef struct BasaltCell {
    uint32_t character; // Unicode
    uint8_t foreground, background;
} BasaltCell;

// A character screen, for programs that use COLOR, LOCATE, INKEY or INCHAR.
typedef struct BasaltScreen {
    // Returns the state that the other callbacks get, or NULL if there is no screen to be had.
    void *(*open)(void);
    void (*close)(void *screen, bool wait_for_key);
    void (*put)(void *screen, uint32_t character);
    void (*clear)(void *screen);
    void (*color)(void *screen, uint8_t foreground, uint8_t background);
    void (*locate)(void *screen, int64_t row, int64_t column);
    BasaltCell (*cell)(void *screen);
    // These three are NULL for a screen that nobody looks at.
    void (*show)(void *screen);
    int (*key)(void *screen);  // -1 if no key waits
    int (*read)(void *screen); // as BasaltIo.read, with echo
} BasaltScreen;

typedef struct BasaltError {
    int32_t line;      // the BASIC line, or -1
    char message[512]; // as the command line would print it, without the source line
} BasaltError;

// A string variable of a generated function. Set `text` before the call, and read it after.
typedef struct BasaltTextVariable {
    const char *text;
    char *owned; // the storage behind a result; the generated release function frees it
} BasaltTextVariable;

// An array of numbers of a generated function. If `count` is not 0, the array starts with so many
// of `values`. The call leaves its length in `count`, and up to `capacity` numbers in `values`.
typedef struct BasaltArrayVariable {
    double *values;
    size_t count, capacity;
} BasaltArrayVariable;

#endif
