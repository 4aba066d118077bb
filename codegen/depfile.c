#include "codegen/depfile.h"

#include "support/ascii.h"
#include "support/names.h"

// `specials` are the characters that need a backslash. Make takes ';' and '=' for its own even
// after one, unless a function gives them.
static const char *escaped(Arena *arena, const char *path, const char *specials) {
    Buffer name = {0};
    size_t backslashes = 0;
    for (; *path; path++) {
        for (size_t i = 0; is_one_of(*path, specials) && i <= backslashes; i++)
            buffer_add(arena, &name, "\\", 1);
        const bool is_hidden = strchr(specials, ';') && is_one_of(*path, ";=");
        buffer_format(arena, &name, "%s%c%s",
                      is_hidden      ? "$(strip "
                      : *path == '$' ? "$"
                                     : "",
                      *path, is_hidden ? ")" : "");
        backslashes = *path == '\\' ? backslashes + 1 : 0;
    }
    return buffer_text(&name).bytes;
}

bool emit_depfile(Arena *arena, const char *target, const Script *script, bool is_plain,
                  BasaltText *text, const char **unwritable) {
    Buffer rule = {0}, phonies = {0};
    Names seen = {0};
    const char *in_target = is_plain ? " \t#:" : " \t#:;%",
               *in_source = is_plain ? " \t#:" : " \t#:;|";
    *unwritable = strchr(target, '\n') ? target : NULL;
    buffer_format(arena, &rule, "%s:", escaped(arena, target, in_target));
    for (uint32_t i = 0; i < script->files.count; i++) {
        const char *path = script->files.items[i].path;
        if (strcmp(path, "-") == 0 || names_find(&seen, path) != NO_INDEX)
            continue;
        if (strchr(path, '\n'))
            *unwritable = path;
        names_put(arena, &seen, path, i);
        buffer_format(arena, &rule, " %s", escaped(arena, path, in_source));
        // An empty rule, so that Make goes on when an included file has been removed.
        if (i > 0)
            buffer_format(arena, &phonies, "%s:\n", escaped(arena, path, in_target));
    }
    buffer_format(arena, &rule, "\n%s", buffer_text(&phonies).bytes);
    *text = buffer_text(&rule);
    return !*unwritable;
}
