// msvcrt has this, but no header declares it.
#include "runtime/os/os_self.h"
#include "runtime/os/windows_base.h"

#include <fcntl.h>
#include <io.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

// NOLINTNEXTLINE(bugprone-reserved-identifier): the C library's own
int __wgetmainargs(int *count, wchar_t ***arguments, wchar_t ***environment, int expands,
                   void *start);

static HANDLE standard_handle(BasaltStream stream) {
    static const DWORD names[] = {STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE};
    return GetStdHandle(names[stream]);
}

// A handler can reach its state only through globals.
static BasaltRescue *volatile rescuer;
static volatile sig_atomic_t interrupted_status;
static UINT former_code_page;
static HANDLE main_thread;

// A console that was opened for a double click would close with what the program printed.
int basalt_os_conclude(int status) {
    DWORD processes[2];
    if (basalt_os_is_terminal(BASALT_STANDARD_INPUT) &&
        basalt_os_is_terminal(BASALT_STANDARD_OUTPUT) && GetConsoleProcessList(processes, 2) == 1 &&
        GetConsoleWindow() && IsWindowVisible(GetConsoleWindow())) {
        basalt_os_write_output(BASALT_TEXT("\nPress Enter to close this window."));
        basalt_os_read_input();
    }
    SetConsoleOutputCP(former_code_page);
    return status;
}

void basalt_os_prepare(int count, char **arguments) {
    enum { ESCAPE_SEQUENCES = 4 };
    DWORD mode = 0;
    int wide_count = 0;
    wchar_t **wide = NULL, **environment = NULL;
    main_thread = OpenThread(THREAD_SUSPEND_RESUME, false, GetCurrentThreadId());
    former_code_page = GetConsoleOutputCP();
    SetConsoleOutputCP(CP_UTF8);
    if (GetConsoleMode(standard_handle(BASALT_STANDARD_OUTPUT), &mode))
        SetConsoleMode(standard_handle(BASALT_STANDARD_OUTPUT), mode | ESCAPE_SEQUENCES);
    _setmode(BASALT_STANDARD_ERROR, _O_BINARY);
    __wgetmainargs(&wide_count, &wide, &environment, false, &(int){0});
    for (int i = 0; i < count && count == wide_count; i++) {
        const size_t size = 3 * wcslen(wide[i]) + 1;
        char *text = malloc(size);
        arguments[i] = text ? basalt_narrow(wide[i], text, size) : arguments[i];
    }
}

bool basalt_os_is_terminal(BasaltStream stream) {
    return GetConsoleMode(standard_handle(stream), &(DWORD){0});
}

int basalt_os_write_output(BasaltText text) {
    for (DWORD written = 0; text.length > 0;
         text = (BasaltText){text.bytes + written, text.length - written})
        if (!WriteFile(standard_handle(BASALT_STANDARD_OUTPUT), text.bytes,
                       text.length > 16384 ? 16384 : (DWORD)text.length, &written, NULL))
            return basalt_windows_problem(false);
    return 0;
}

// Returns the number of bytes, or a BasaltInputEnd. A console gives nothing after Ctrl-C.
static int read_console_line(char *bytes, int size) {
    enum { CONTROL_Z = 26 };
    wchar_t line[1024];
    DWORD length = 0, kept = 0;
    if (!ReadConsoleW(standard_handle(BASALT_STANDARD_INPUT), line, sizeof line / sizeof *line,
                      &length, NULL) ||
        length == 0) {
        const bool is_interrupted = GetLastError() == ERROR_OPERATION_ABORTED;
        Sleep(100); // for the handler's thread
        return is_interrupted ? BASALT_INPUT_INTERRUPTED : BASALT_INPUT_END;
    }
    for (DWORD i = 0; i < length; i++)
        if (line[i] != L'\r')
            line[kept++] = line[i];
    return line[0] == CONTROL_Z
               ? BASALT_INPUT_END
               : WideCharToMultiByte(CP_UTF8, 0, line, (int)kept, bytes, size, NULL, NULL);
}

int basalt_os_read_input(void) {
    static char bytes[4096];
    static int taken, count;
    while (taken >= count) {
        DWORD length = 0;
        taken = 0;
        count = basalt_os_is_terminal(BASALT_STANDARD_INPUT)
                    ? read_console_line(bytes, sizeof bytes)
                : ReadFile(standard_handle(BASALT_STANDARD_INPUT), bytes, sizeof bytes, &length,
                           NULL) &&
                        length > 0
                    ? (int)length
                    : BASALT_INPUT_END;
        if (count < 0)
            return count;
    }
    return (unsigned char)bytes[taken++];
}

BasaltText basalt_os_read_line(void) {
    return BASALT_TEXT("");
}

// What a linker gives a program unless it is told otherwise.
size_t basalt_os_stack_size(void) {
    return (size_t)1024 * 1024;
}

// Ctrl-C comes on a thread of its own, so the program's is stopped first.
// NOLINTBEGIN(bugprone-signal-handler,cert-sig30-c): and so may call the system
static void rescue_and_die(int number) {
    BasaltRescue *rescue = rescuer;
    if (number != SIGABRT)
        SuspendThread(main_thread);
    if (rescue) {
        rescue(false);
        rescue(true);
    }
    SetConsoleOutputCP(former_code_page);
    TerminateProcess(GetCurrentProcess(),
                     number == SIGINT ? (UINT)interrupted_status : EXIT_FAILURE);
}
// NOLINTEND(bugprone-signal-handler,cert-sig30-c)

// Closing the console is SIGBREAK too.
void basalt_os_guard(BasaltRescue *rescue) {
    rescuer = rescue;
    signal(SIGBREAK, rescue_and_die);
    signal(SIGABRT, rescue_and_die);
}

void basalt_os_exit_on_interrupt(int status) {
    interrupted_status = status;
    signal(SIGINT, rescue_and_die);
}
