#include "support/file.h"

#include "runtime/os/os_files.h"
#include "support/ascii.h"

#include <errno.h>
#include <string.h>

typedef struct Reading {
    Arena *arena;
    size_t limit;
    Buffer buffer;
    BasaltHandle handle;
    int problem;
} Reading;

static void read_all(void *argument) {
    Reading *r = argument;
    char block[16384];
    for (size_t count = 1; count != 0 && !r->problem;) {
        r->problem = basalt_os_read(r->handle, -1, block, sizeof block, &count);
        if (r->buffer.count + count > r->limit)
            r->problem = EFBIG;
        else
            buffer_add(r->arena, &r->buffer, block, count);
    }
}

int file_read(Arena *arena, const char *path, size_t limit, BasaltText *contents) {
    const bool is_standard_input = strcmp(path, "-") == 0;
    Reading r = {arena, limit, {0}, basalt_os_standard_input(), 0};
    if (!is_standard_input && (r.problem = basalt_os_open(path, BASALT_OPEN_READ, &r.handle)))
        return r.problem;
    if (!heap_try(arena_heap(arena), read_all, &r))
        r.problem = ENOMEM;
    if (!is_standard_input)
        basalt_os_close(r.handle);
    *contents = buffer_text(&r.buffer);
    return r.problem;
}

bool file_exists(const char *path) {
    BasaltFileInfo info;
    return basalt_os_inspect(path, &info) == 0;
}

bool file_is_same(const char *a, const char *b) {
    BasaltFileInfo first, second;
    return *a && *b && basalt_os_inspect(a, &first) == 0 && basalt_os_inspect(b, &second) == 0 &&
           basalt_is_same_file(first.id, second.id);
}

bool file_is_regular(const char *path) {
    BasaltFileInfo info;
    return basalt_os_inspect(path, &info) == 0 && info.kind == BASALT_ENTRY_FILE;
}

const char *file_in_any_case(Arena *arena, const char *folder, const char *name) {
    const BasaltText part = {name, strcspn(name, "/")};
    const char *found = NULL;
    void *entries = basalt_os_open_folder(folder);
    for (const char *entry = NULL; entries && !found && (entry = basalt_os_read_folder(entries));)
        found = same_word(part, entry) ? arena_format(arena, "%s%s", folder, entry) : NULL;
    if (entries)
        basalt_os_close_folder(entries);
    if (found && name[part.length])
        return file_in_any_case(arena, arena_format(arena, "%s/", found), name + part.length + 1);
    return found && file_is_regular(found) ? found : NULL;
}
