// Loading and saving the stored program.
#ifndef BASALT_INTERPRETER_SESSION_FILES_H
#define BASALT_INTERPRETER_SESSION_FILES_H

#include "interpreter/session/session.h"

// Stores the numbered lines, and leaves the others pending.
BasaltStatus files_load(Basalt *b, Origin *origins, size_t count, bool is_command);
void drop_pending(Basalt *b);
// `form` is 'A' for text even in place of tokens, 'P' for protected, or 0.
BasaltStatus files_save(Basalt *b, const char *path, char form);

// For a running program, whose dialect stays.
BasaltStatus files_chain(Basalt *b, Origin *origin, bool merges);

#endif
