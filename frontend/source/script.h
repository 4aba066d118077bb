// What some files hold: their lines in the order read, with each LOAD replaced by the file it
// names.
#ifndef BASALT_FRONTEND_SOURCE_SCRIPT_H
#define BASALT_FRONTEND_SOURCE_SCRIPT_H

#include "frontend/source/encoding.h"
#include "frontend/source/line.h"

typedef struct SourceFile {
    const char *path; // NULL for text from memory
    Decoded decoded;
} SourceFile;

// A file to read, or with `text` set, the text itself under that name.
typedef struct Origin {
    const char *path;
    BasaltText text;
} Origin;

typedef struct ScriptOptions {
    Encodings encodings;
    bool refuses_load;
    bool joins_lines;      // in a file with CR LF, a line feed alone does not end a line
    bool follows_includes; // those of $INCLUDE, in place of LOAD
    bool keeps_load;       // leaves a LOAD as a line
} ScriptOptions;

typedef struct Script {
    Lines lines; // without blank lines and a #! line
    VECTOR(SourceFile) files;
} Script;

// Reports what goes wrong. Sets the text of each origin, so that a second call reads the same bytes
// even from a pipe.
bool script_read(Arena *arena, Reporter *reporter, Origin *origins, size_t count,
                 const ScriptOptions *options, Script *script);

// The length of the line at `text`, and in `*next` the start of the following one.
size_t measure_line(const char *text, const char **next);

#endif
