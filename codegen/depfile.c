#include "codegen/depfile.h"

#include "support/ascii.h"
#include "support/names.h"

// As GCC writes them, which Make, Ninja and CMake all read.
static const char *escaped(Arena *arena, const char *path) {
    Buffer name = {0};
    size_t backslashes = 0;
    for (; *path; path++) {
        for (size_t i = 0; is_one_of(*path, " \t#:") && i <= backslashes; i++)
            buffer_add(arena, &name, "\\", 1);
        if (*path == '$')
            buffer_add(arena, &name, "$", 1);
        buffer_add(arena, &name, path, 1);
        backslashes = *path == '\\' ? backslashes + 1 : 0;
    }
    return buffer_text(&name).bytes;
}

bool emit_depfile(Arena *arena, const char *target, const Script *script, BasaltText *text,
                  const char **unwritable) {
    Buffer rule = {0}, phonies = {0};
    Names seen = {0};
    *unwritable = strchr(target, '\n') ? target : NULL;
    buffer_format(arena, &rule, "%s:", escaped(arena, target));
    for (uint32_t i = 0; i < script->files.count; i++) {
        const char *path = script->files.items[i].path;
        if (strcmp(path, "-") == 0 || names_find(&seen, path) != NO_INDEX)
            continue;
        if (strchr(path, '\n'))
            *unwritable = path;
        names_put(arena, &seen, path, i);
        buffer_format(arena, &rule, " %s", escaped(arena, path));
        // An empty rule, so that Make goes on when an included file has been removed.
        if (i > 0)
            buffer_format(arena, &phonies, "%s:\n", escaped(arena, path));
    }
    buffer_format(arena, &rule, "\n%s", buffer_text(&phonies).bytes);
    *text = buffer_text(&rule);
    return !*unwritable;
}
