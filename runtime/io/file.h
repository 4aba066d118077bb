// Numbered files: opening and closing them, and their bytes.
#ifndef BASALT_RUNTIME_IO_FILE_H
#define BASALT_RUNTIME_IO_FILE_H

#include "runtime/io/channel.h"

#include <sys/types.h>

typedef enum BasaltFileMode {
    BASALT_FILE_CLOSED,
    BASALT_FILE_INPUT,
    BASALT_FILE_OUTPUT,
    BASALT_FILE_APPEND,
    BASALT_FILE_RANDOM
} BasaltFileMode;
typedef enum BasaltFileDevice {
    BASALT_ON_DISK,
    BASALT_ON_SCREEN,
    BASALT_ON_KEYBOARD,
    BASALT_ON_PRINTER,
    BASALT_ON_NOTHING
} BasaltFileDevice;

// It outlasts CLOSE, because the variables of FIELD go on pointing at its record.
typedef struct BasaltFile {
    BasaltChannel channel;
    BasaltFileMode mode;
    BasaltFileDevice device;
    int descriptor;
    char name[128];
    dev_t disk;
    ino_t node;
    bool may_read, may_write;
    bool ends_lines_at_feed; // it has no carriage returns

    uint64_t transferred; // bytes so far, or the last record
    size_t taken, held;   // of the buffer
    char buffer[BASALT_MAX_RECORD_BYTES + 1];

    size_t record_length, record_place, field_place;
    char record[BASALT_MAX_RECORD_BYTES];
    uint32_t locks[8][2]; // first and last records; zeroes for none
} BasaltFile;

// The open file of that number.
BASALT_RT BasaltFile *basalt_file(const BasaltRequest *r, int number);
// The file that the last statement began with, for the items that follow.
BASALT_RT BasaltFile *basalt_chosen_file(const BasaltRequest *r);
BASALT_RT BasaltFile *basalt_choose_file(const BasaltRequest *r, int number);
// Any open file that is on this disk and node and is not `other_than`, after `after`; or NULL.
BASALT_RT BasaltFile *basalt_find_open(BasaltRuntime *rt, dev_t disk, ino_t node,
                                       const BasaltFile *after);
BASALT_RT void basalt_flush_file(BasaltRuntime *rt, BasaltAt at, BasaltFile *file);
// Returns -1 at the end.
BASALT_RT int basalt_peek_file(const BasaltRequest *r, BasaltFile *file);
BASALT_RT int basalt_take_from_file(const BasaltRequest *r, BasaltFile *file);
BASALT_RT void basalt_close_files(BasaltRuntime *rt, BasaltAt at);
BASALT_RT BasaltChannel *basalt_printer(const BasaltRequest *r);

BASALT_RT void basalt_select_file(BasaltRuntime *rt, BasaltAt at, int64_t number);
BASALT_RT void basalt_select_printer(BasaltRuntime *rt, BasaltAt at);
BASALT_RT void basalt_open(BasaltRequest *r);
BASALT_RT void basalt_open_briefly(BasaltRequest *r);
BASALT_RT void basalt_close(BasaltRequest *r);
BASALT_RT void basalt_file_width(BasaltRequest *r);
BASALT_RT void basalt_printer_width(BasaltRequest *r);
BASALT_RT void basalt_printer_column(BasaltRequest *r);

#endif
