#include "runtime/os/os_process.h"
#include "runtime/os/windows_base.h"

#include <errno.h>
#include <stdio.h>

const char *basalt_os_own_shell(void) {
    return "cmd";
}

static HANDLE stream_for_child(BasaltHandle handle, DWORD standard) {
    HANDLE native =
        handle == BASALT_NO_HANDLE ? GetStdHandle(standard) : basalt_native_handle(handle);
    SetHandleInformation(native, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    return native;
}

// The shell is named by its whole path, so that no file of the current folder stands in for it.
int basalt_os_start(const BasaltCommand *command, BasaltChild *child) {
    char text[BASALT_WIDE_PATH_SIZE];
    BasaltWidePath shell, line, folder;
    STARTUPINFOW start = {.cb = sizeof start,
                          .dwFlags = STARTF_USESTDHANDLES,
                          .hStdInput = stream_for_child(command->input, STD_INPUT_HANDLE),
                          .hStdOutput = stream_for_child(command->output, STD_OUTPUT_HANDLE),
                          .hStdError = stream_for_child(BASALT_NO_HANDLE, STD_ERROR_HANDLE)};
    PROCESS_INFORMATION process;
    lstrcpyW(shell.text + GetSystemDirectoryW(shell.text, MAX_PATH), L"\\cmd.exe");
    if (snprintf(text, sizeof text, "cmd /d /s /c \"%s\"", command->text) >= (int)sizeof text)
        return E2BIG;
    if (!CreateProcessW(shell.text, basalt_widen(text, &line), NULL, NULL, true, 0, NULL,
                        *command->folder ? basalt_widen(command->folder, &folder) : NULL, &start,
                        &process))
        return basalt_windows_problem(false);
    CloseHandle(process.hThread);
    *child = HandleToLong(process.hProcess);
    return 0;
}

int basalt_os_start_piped(const char *command, BasaltChild *child, BasaltHandle *input) {
    HANDLE reading = NULL, writing = NULL;
    if (!CreatePipe(&reading, &writing, NULL, 0))
        return basalt_windows_problem(false);
    const int problem = basalt_os_start(
        &(BasaltCommand){command, "", HandleToLong(reading), BASALT_NO_HANDLE}, child);
    CloseHandle(reading);
    if (problem)
        CloseHandle(writing);
    *input = problem ? BASALT_NO_HANDLE : HandleToLong(writing);
    return problem;
}

bool basalt_os_await(BasaltChild child) {
    HANDLE process = basalt_native_handle((BasaltHandle)child);
    DWORD status = 1;
    WaitForSingleObject(process, INFINITE);
    GetExitCodeProcess(process, &status);
    CloseHandle(process);
    return status == 0;
}
