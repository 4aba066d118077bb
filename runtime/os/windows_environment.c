#include "runtime/os/os_environment.h"
#include "runtime/os/windows_base.h"

#include <wchar.h>

static char environment_text[3 * BASALT_WIDE_PATH_SIZE];

// The names that start with '=' are Windows's notes of each drive's folder.
const char *basalt_os_environment_at(size_t index) {
    wchar_t *all = GetEnvironmentStringsW(), *variable = all;
    while (variable && *variable && (*variable == L'=' || index-- > 0))
        variable += wcslen(variable) + 1;
    const char *text = variable && *variable
                           ? basalt_narrow(variable, environment_text, sizeof environment_text)
                           : NULL;
    FreeEnvironmentStringsW(all);
    return text;
}

const char *basalt_os_environment(const char *name) {
    BasaltWidePath wide_name, value;
    const DWORD length =
        GetEnvironmentVariableW(basalt_widen(name, &wide_name), value.text, BASALT_WIDE_PATH_SIZE);
    return length > 0 && length < BASALT_WIDE_PATH_SIZE
               ? basalt_narrow(value.text, environment_text, sizeof environment_text)
               : NULL;
}

int basalt_os_set_environment(const char *name, const char *value) {
    BasaltWidePath wide_name, wide_value;
    return basalt_windows_problem(
        SetEnvironmentVariableW(basalt_widen(name, &wide_name),
                                *value ? basalt_widen(value, &wide_value) : NULL) ||
        !*value);
}
