// Files as people save them. Decoding gives UTF-8, and remembers enough to write the same form
// back.
#ifndef BASALT_FRONTEND_SOURCE_ENCODING_H
#define BASALT_FRONTEND_SOURCE_ENCODING_H

#include "support/arena.h"

typedef struct FileForm {
    const char *encoding; // a name that iconv knows
    BasaltText mark;      // the byte-order mark, as it was
    BasaltText padding;   // a closing Ctrl-Z or zeroes, as they were
    const char *line_end; // the first one
    bool is_tokenised;
} FileForm;

typedef struct Decoded {
    BasaltText text; // zero-ended, with its own line ends and no other zero
    FileForm form;
    BasaltText unfit; // the text as UTF-8, if that is valid but the code page lacks some of it
} Decoded;

// UTF-8 with LF.
FileForm plain_file_form(void);
bool encoding_is_known(const char *encoding);

typedef struct Encodings {
    const char *forced; // or NULL
    const char *code_page;
    bool has_only_code_page; // the dialect's strings can hold no other character
} Encodings;

// A file is in the forced encoding, or else in that of its byte-order mark, or else in UTF-8 if
// that is valid and fits, or else in the code page. Returns why the bytes are not BASIC text, or
// NULL.
const char *decode(Arena *arena, BasaltText bytes, const Encodings *encodings, Decoded *decoded);

// Returns false if the encoding lacks one of the characters.
bool encode(Arena *arena, BasaltText text, const FileForm *form, BasaltText *bytes);

#endif
