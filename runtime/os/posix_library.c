#include "runtime/os/os_library.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

bool basalt_load_library(const char *file, const char *names, void *functions) {
    void *library = dlopen(file, RTLD_NOW | RTLD_LOCAL);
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
