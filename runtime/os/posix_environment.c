#include "runtime/os/os_environment.h"

#include <errno.h>
#include <stdlib.h>

const char *basalt_os_environment_at(size_t index) {
    extern char *
        *environ; // NOLINT(readability-redundant-declaration): only some systems declare it
    char **variable = environ;
    for (; *variable && index > 0; index--)
        variable++;
    return *variable;
}

const char *basalt_os_environment(const char *name) {
    return getenv(name);
}

int basalt_os_set_environment(const char *name, const char *value) {
    return (*value ? setenv(name, value, 1) : unsetenv(name)) == 0 ? 0 : errno;
}
