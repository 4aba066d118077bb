#include "runtime/io/contents.h"

#include "runtime/io/volume.h"
#include "runtime/os/os_files.h"

#include <errno.h>

// The room comes first, so that no failure leaves the file open.
int basalt_try_read_whole(const BasaltRequest *r, const char *path, BasaltString *contents) {
    BasaltFileInfo info;
    BasaltHandle handle = BASALT_NO_HANDLE;
    int problem = basalt_inspect(r->rt, path, &info);
    if (problem || info.kind != BASALT_ENTRY_FILE || info.size > BASALT_MAX_SOURCE_BYTES)
        return problem ? problem : info.kind == BASALT_ENTRY_FILE ? ENOMEM : ENOENT;
    const size_t size = (size_t)info.size;
    basalt_string_release(r->rt, contents);
    char *bytes = basalt_allocate(r->rt, r->at, size + 1);
    *contents = (BasaltString){{bytes, 0}, (uint32_t)size + 1, 0};
    if ((problem = basalt_open_path(r->rt, path, BASALT_OPEN_READ, &handle)))
        return problem;
    for (size_t count = 1, *length = &contents->text.length; count > 0 && *length < size;
         *length += count)
        problem = basalt_os_read(handle, -1, bytes + *length, size - *length, &count);
    basalt_os_close(handle);
    return problem;
}

// What is new is written past the old end first, so that a full disk leaves the old contents whole.
static int overwrite_contents(BasaltHandle handle, BasaltText contents) {
    BasaltFileInfo info;
    size_t count = 0;
    int problem = basalt_os_inspect_open(handle, &info);
    if (info.kind != BASALT_ENTRY_FILE)
        return basalt_os_write(handle, -1, contents, &count);
    if (!problem && info.size < basalt_len(contents))
        problem = basalt_os_write(handle, info.size, basalt_slice(contents, info.size, INT32_MAX),
                                  &count);
    if (!problem)
        problem = basalt_os_write(handle, 0, basalt_slice(contents, 0, info.size), &count);
    const int last = basalt_os_truncate(handle, problem ? info.size : basalt_len(contents));
    return problem ? problem : last;
}

void basalt_write_whole(const BasaltRequest *r, const BasaltPath *path, BasaltText contents) {
    BasaltHandle handle = BASALT_NO_HANDLE;
    basalt_check_file(
        r->rt, r->at,
        basalt_open_path(r->rt, path->text, BASALT_OPEN_WRITE | BASALT_OPEN_CREATE, &handle),
        path->text);
    const int problem = overwrite_contents(handle, contents), last = basalt_os_close(handle);
    basalt_check_file(r->rt, r->at, problem ? problem : last, path->text);
    basalt_note_changed_path(r->rt, path);
}
