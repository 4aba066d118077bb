// Whole files. Functions that return an int give 0 or an errno value.
#ifndef BASALT_SUPPORT_FILE_H
#define BASALT_SUPPORT_FILE_H

#include "support/arena.h"

typedef enum FileKind { FILE_TEXT, FILE_EXECUTABLE } FileKind;

// Reads standard input for "-". Gives EFBIG for more than `limit` bytes.
int file_read(Arena *arena, const char *path, size_t limit, BasaltText *contents);

// Writes a temporary file and renames it, so that the old file survives any failure. It follows
// symbolic links, and a text file keeps its owner, mode, ACL and hard links. Where a new file could
// not have those, the old one is written over once the temporary file has shown that there is room.
// A device or a pipe is written in place.
int file_replace(Arena *arena, const char *path, BasaltText contents, FileKind kind);

// The folder of `path` with a closing slash, or "" if it has none.
const char *file_folder(Arena *arena, const char *path);
// The paths that fit a wildcard, with a slash after each folder.
Strings file_matches(Arena *arena, const char *pattern);
bool file_exists(const char *path);
bool file_is_same(const char *a, const char *b);

bool file_is_regular(const char *path);

// The path, as it is spelt, of a plain file under `folder`; or NULL. `name` has '/' after each
// folder.
const char *file_in_any_case(Arena *arena, const char *folder, const char *name);

#endif
