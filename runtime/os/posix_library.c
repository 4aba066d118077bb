#include "runtime/os/os_library.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

#if defined(__linux__)
#include <sys/auxv.h>
#endif

// It would load a second C library, and crash in that.
static bool is_static_executable(void) {
#if defined(__linux__)
    return getauxval(AT_BASE) == 0;
#else
    return false;
#endif
}

bool basalt_load_library(const char *file, const char *names, void *functions) {
    void *library = is_static_executable() ? NULL : dlopen(file, RTLD_NOW | RTLD_LOCAL);
    for (size_t i = 0; library && *names; i++, names += strcspn(names, " ") + 1) {
        char name[64];
        snprintf(name, sizeof name, "%.*s", (int)strcspn(names, " "), names);
        void *function = dlsym(library, name);
        if (!function)
            return false;
        memcpy((char *)functions + i * sizeof function, (const void *)&function, sizeof function);
    }
    return library != NULL;
}
