#include "runtime/os/windows_base.h"

#include <errno.h>

wchar_t *basalt_widen(const char *text, BasaltWidePath *wide) {
    if (!MultiByteToWideChar(CP_UTF8, 0, text, -1, wide->text, BASALT_WIDE_PATH_SIZE))
        wide->text[0] = L'\0';
    return wide->text;
}

char *basalt_narrow(const wchar_t *wide, char *text, size_t size) {
    if (!WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, (int)size, NULL, NULL))
        text[0] = '\0';
    return text;
}

int basalt_windows_problem(bool has_succeeded) {
    static const struct {
        DWORD error;
        int problem;
    } problems[] = {{ERROR_FILE_NOT_FOUND, ENOENT},
                    {ERROR_PATH_NOT_FOUND, ENOENT},
                    {ERROR_INVALID_NAME, ENOENT},
                    {ERROR_INVALID_DRIVE, ENOENT},
                    {ERROR_DIRECTORY, ENOTDIR},
                    {ERROR_ACCESS_DENIED, EACCES},
                    {ERROR_WRITE_PROTECT, EROFS},
                    {ERROR_SHARING_VIOLATION, EAGAIN},
                    {ERROR_LOCK_VIOLATION, EAGAIN},
                    {ERROR_DISK_FULL, ENOSPC},
                    {ERROR_HANDLE_DISK_FULL, ENOSPC},
                    {ERROR_FILE_EXISTS, EEXIST},
                    {ERROR_ALREADY_EXISTS, EEXIST},
                    {ERROR_DIR_NOT_EMPTY, ENOTEMPTY},
                    {ERROR_NOT_SAME_DEVICE, EXDEV},
                    {ERROR_TOO_MANY_OPEN_FILES, EMFILE},
                    {ERROR_FILENAME_EXCED_RANGE, ENAMETOOLONG},
                    {ERROR_BROKEN_PIPE, EPIPE},
                    {ERROR_NO_DATA, EPIPE},
                    {ERROR_PIPE_NOT_CONNECTED, EPIPE},
                    {ERROR_OPERATION_ABORTED, EINTR},
                    {ERROR_INVALID_HANDLE, EBADF}};
    for (size_t i = 0; !has_succeeded && i < sizeof problems / sizeof *problems; i++)
        if (problems[i].error == GetLastError())
            return problems[i].problem;
    return has_succeeded ? 0 : EIO;
}
