// What the files for Windows share: its handles, its errors and its UTF-16.
#ifndef BASALT_RUNTIME_OS_WINDOWS_BASE_H
#define BASALT_RUNTIME_OS_WINDOWS_BASE_H

#define WIN32_LEAN_AND_MEAN
#include "runtime/os/os_files.h"

#include <windows.h>

enum { BASALT_WIDE_PATH_SIZE = 4096 };

typedef struct BasaltWidePath {
    wchar_t text[BASALT_WIDE_PATH_SIZE];
} BasaltWidePath;

// Fills `wide`, and returns its text. That is empty, and so no file's name, if it does not fit.
BASALT_RT wchar_t *basalt_widen(const char *text, BasaltWidePath *wide);
// The same the other way, for a result of `size` bytes.
BASALT_RT char *basalt_narrow(const wchar_t *wide, char *text, size_t size);
// 0 after a call that succeeded, or else the errno value for the last error.
BASALT_RT int basalt_windows_problem(bool has_succeeded);

// A handle has 32 bits that count, of which the lowest two are the program's own.
enum { BASALT_HANDLE_APPENDS = 1 };

BASALT_INLINE HANDLE basalt_native_handle(BasaltHandle handle) {
    return handle == BASALT_NO_HANDLE
               ? NULL
               : LongToHandle(handle & ~BASALT_HANDLE_APPENDS); // NOLINT(performance-no-int-to-ptr)
}

// Windows counts tenths of a microsecond from 1601.
BASALT_INLINE double basalt_seconds_since_1970(FILETIME time) {
    return (double)((uint64_t)time.dwHighDateTime << 32 | time.dwLowDateTime) / 1e7 - 11644473600.0;
}

BASALT_INLINE OVERLAPPED basalt_file_place_at(uint64_t offset) {
    OVERLAPPED place = {0};
    place.Offset = (DWORD)offset;
    place.OffsetHigh = (DWORD)(offset >> 32);
    return place;
}

#endif
