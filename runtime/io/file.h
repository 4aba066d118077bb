// Numbered files, and their bytes.
#ifndef BASALT_RUNTIME_IO_FILE_H
#define BASALT_RUNTIME_IO_FILE_H

#include "runtime/io/channel.h"
#include "runtime/io/path.h"
#include "runtime/os/os_locks.h"
#include "runtime/os/os_process.h"

typedef enum BasaltFileMode {
    BASALT_FILE_CLOSED,
    BASALT_FILE_INPUT,
    BASALT_FILE_OUTPUT,
    BASALT_FILE_APPEND,
    BASALT_FILE_RANDOM,
    BASALT_FILE_BINARY
} BasaltFileMode;
typedef enum BasaltFileDevice {
    BASALT_ON_DISK,
    BASALT_ON_SCREEN,
    BASALT_ON_KEYBOARD,
    BASALT_ON_PRINTER,
    BASALT_ON_NOTHING
} BasaltFileDevice;

// In the order of OPEN's choices.
typedef enum BasaltSharing {
    BASALT_SHARES_ALL,
    BASALT_DENIES_ALL,
    BASALT_DENIES_READING,
    BASALT_DENIES_WRITING,
    BASALT_SHARES_BY_DEFAULT
} BasaltSharing;

// It outlasts CLOSE, because the variables of FIELD go on pointing at its record.
typedef struct BasaltFile {
    BasaltChannel channel;
    BasaltFileMode mode;
    BasaltFileDevice device;
    BasaltSharing sharing;
    BasaltHandle handle;
    BasaltChild child; // the command that reads it, or 0
    BasaltFileId id;
    bool may_read, may_write;
    void (*own)(const BasaltRequest *r, struct BasaltFile *file); // basalt_own_file
    bool is_stand_in;  // the handle is of the file that DOS would have cut `path` to
    bool is_converted; // to UTF-8
    bool is_prompt;    // it is written out after each statement

    bool has_fields, has_run_out; // the second: the last read of a binary file passed its end
    bool has_moved;               // by SEEK, so each transfer says where it is
    int64_t buffer_start;         // then, or in a binary file, the place of the buffer's first byte
    uint64_t transferred;         // bytes so far, or the last record
    size_t taken, held;           // of the buffer
    size_t record_length, record_place, field_place;
    size_t lock_count, lock_capacity;
    double unlocked_until; // see BASALT_LOCK_NOTICE
    BasaltByteRange *locks;

    BasaltPath path;
    char buffer[BASALT_MAX_RECORD_BYTES + 1];
    char record[BASALT_MAX_RECORD_BYTES];
} BasaltFile;

// Beyond any record, and below the marks of sharing.c.
#define BASALT_WHOLE_FILE ((BasaltByteRange){0, INT64_C(1) << 61})

// The file of that number, or NULL if there never was one. Number 0 is the printer.
BASALT_RT BasaltFile *basalt_file_slot(BasaltRuntime *rt, int number);
// Makes it as new, and closed.
BASALT_RT BasaltFile *basalt_fresh_file(const BasaltRequest *r, int number, size_t width);
// Fails unless it is open.
BASALT_RT BasaltFile *basalt_file(const BasaltRequest *r, int number);
// The file that the last statement began with, for the items that follow.
BASALT_RT BasaltFile *basalt_chosen_file(const BasaltRequest *r);
BASALT_RT BasaltFile *basalt_choose_file(const BasaltRequest *r, int number);
// The next file after `after`, or the first for NULL, that has this one open. NULL if there is
// none.
BASALT_RT BasaltFile *basalt_find_open(BasaltRuntime *rt, BasaltFileId id, const BasaltFile *after);

BASALT_RT void basalt_flush_file(BasaltRuntime *rt, BasaltAt at, BasaltFile *file);
// At the next place of a binary file.
BASALT_RT void basalt_write_binary(const BasaltRequest *r, BasaltFile *file, BasaltText bytes);
// Returns 0 or an errno value, and is closed either way.
BASALT_RT int basalt_shut_file(BasaltRuntime *rt, BasaltFile *file);
// Closes whatever writes to the path, and drops what it holds.
BASALT_RT void basalt_abandon_output(BasaltRuntime *rt, const char *path);
// Fails if another number or another program has locked any of it.
BASALT_RT void basalt_require_unlocked(const BasaltRequest *r, BasaltFile *file,
                                       BasaltByteRange range);

// These return -1 at the end.
BASALT_RT int basalt_peek_file(const BasaltRequest *r, BasaltFile *file);
BASALT_RT int basalt_take_from_file(const BasaltRequest *r, BasaltFile *file);

enum { BASALT_CONTROL_Z = 26 };

BASALT_INLINE bool basalt_has_places(BasaltFileMode mode) {
    return mode == BASALT_FILE_RANDOM || mode == BASALT_FILE_BINARY;
}

BASALT_INLINE bool basalt_is_written_in_sequence(BasaltFileMode mode) {
    return mode == BASALT_FILE_OUTPUT || mode == BASALT_FILE_APPEND;
}

// A file that had no locks is taken to have none for so many seconds more, which spares most
// records a call to the system. So whoever takes a lock, on a file that others have open, waits
// that long.
#define BASALT_LOCK_NOTICE 0.0005

#endif
