#include "cli/locate.h"

#include "support/file.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool find_self(Arena *arena, const char *program_name, char *path) {
    if (realpath("/proc/self/exe", path))
        return true;
    if (strchr(program_name, '/'))
        return realpath(program_name, path) != NULL;
    for (const char *folders = getenv("PATH"); folders && *folders;) {
        const size_t length = strcspn(folders, ":");
        const char *candidate = arena_format(arena, "%.*s/%s", (int)length, folders, program_name);
        if (access(candidate, X_OK) == 0)
            return realpath(candidate, path) != NULL;
        folders += length + (folders[length] == ':');
    }
    return false;
}

const char *locate_runtime(Arena *arena, const char *program_name) {
    static const char *const places[] = {".", ".."}; // in the build tree, and installed
    char self[PATH_MAX];
    if (!find_self(arena, program_name, self))
        return NULL;
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        const char *root = arena_format(arena, "%s%s", file_folder(arena, self), places[i]);
        if (access(arena_format(arena, "%s/lib/libbasalt-rt.a", root), R_OK) == 0)
            return root;
    }
    return NULL;
}
