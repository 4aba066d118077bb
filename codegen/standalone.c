// `emit --standalone`: copies in, whole, each file of the runtime that the program reaches.
//
// A header brings what it includes and the source of its name. That may be posix_NAME.c. One called
// os_NAME.h brings posix_NAME.c and windows_NAME.c. File-level names must be unique across all the
// files.
#include "codegen/emitter.h"
#include "codegen/runtime_sources.h"
#include "support/ascii.h"

#include <string.h>

typedef struct Amalgam {
    Arena *arena;
    Names file_named, header_with; // the second is by a word that it is the first to have
    bool *is_indexed, *is_copied;  // by file
    Indexes sources;               // that wait for the headers to be done
    Buffer *out;
} Amalgam;

static const char *text_of_file(uint32_t file) {
    return (const char *)runtime_sources[file].text;
}

const char *runtime_source(const char *name) {
    uint32_t file = 0;
    while (strcmp(runtime_sources[file].name, name) != 0)
        file++;
    return text_of_file(file);
}

static const char *after_line(const char *text) {
    text += strcspn(text, "\n");
    return text + (*text == '\n');
}

// The file of the runtime that the line includes, or NO_INDEX.
static uint32_t included_by(const Amalgam *a, const char *line) {
    const char *name = line + match_prefix(line, "#include \"");
    return name == line
               ? NO_INDEX
               : names_find(&a->file_named, arena_copy(a->arena, name, strcspn(name, "\"")));
}

// Moves on to the next name with the runtime's prefix, outside remarks, and returns it or NULL.
static const char *next_name(Arena *arena, const char **text) {
    for (size_t length = 0; **text; *text += length ? length : 1) {
        if (match_prefix(*text, "//"))
            *text += strcspn(*text, "\n") - 1;
        for (length = 0; is_name_character((*text)[length]);)
            length++;
        if (match_prefix(*text, "basalt")) {
            *text += length;
            return arena_copy(arena, *text - length, length);
        }
    }
    return NULL;
}

// What a header includes comes first, so the first to have a name is the one that declares it.
static void index_header(Amalgam *a, uint32_t file) {
    if (file == NO_INDEX || a->is_indexed[file])
        return;
    a->is_indexed[file] = true;
    const char *text = text_of_file(file);
    for (const char *line = text; *line; line = after_line(line))
        index_header(a, included_by(a, line));
    for (const char *name = NULL; (name = next_name(a->arena, &text));)
        if (names_find(&a->header_with, name) == NO_INDEX)
            names_put(a->arena, &a->header_with, name, file);
}

static void want_source(Amalgam *a, const char *prefix, const char *header) {
    const uint32_t file =
        names_find(&a->file_named,
                   arena_format(a->arena, "%s%.*s.c", prefix, (int)strcspn(header, "."), header));
    if (file != NO_INDEX)
        indexes_add(a->arena, &a->sources, file);
}

static void copy_file(Amalgam *a, uint32_t file) {
    if (file == NO_INDEX || a->is_copied[file])
        return;
    const char *name = runtime_sources[file].name,
               *condition = match_prefix(name, "posix_") ? "#ifndef _WIN32\n"
                            : match_prefix(name, "windows_") || match_prefix(name, "plain_")
                                ? "#ifdef _WIN32\n"
                                : "";
    a->is_copied[file] = true;
    for (const char *line = text_of_file(file); *line; line = after_line(line))
        copy_file(a, included_by(a, line));
    buffer_format(a->arena, a->out, "/* %s */\n%s", name, condition);
    for (const char *line = text_of_file(file); *line; line = after_line(line))
        if (included_by(a, line) == NO_INDEX)
            buffer_add(a->arena, a->out, line, (size_t)(after_line(line) - line));
    buffer_format(a->arena, a->out, "%s\n", *condition ? "#endif\n" : "");
    want_source(a, "", name);
    want_source(a, "posix_", name);
    if (match_prefix(name, "os_")) {
        want_source(a, "posix", name + strlen("os"));
        want_source(a, "windows", name + strlen("os"));
    }
}

void emit_runtime(Arena *arena, const char *code, Buffer *out) {
    Amalgam a = {.arena = arena, .out = out};
    for (uint32_t file = 0; runtime_sources[file].name; file++)
        names_put(arena, &a.file_named, runtime_sources[file].name, file);
    a.is_indexed = NEW_ARRAY(arena, bool, a.file_named.count);
    a.is_copied = NEW_ARRAY(arena, bool, a.file_named.count);
    index_header(&a, names_find(&a.file_named, "runtime.h"));
    buffer_format(
        arena, out,
        "#ifndef _XOPEN_SOURCE\n#define _XOPEN_SOURCE 700\n#endif\n#define BASALT_STANDALONE\n\n");
    for (const char *name = NULL; (name = next_name(arena, &code));)
        copy_file(&a, names_find(&a.header_with, name));
    for (uint32_t i = 0; i < a.sources.count; i++)
        copy_file(&a, a.sources.items[i]);
}
