// Reading lines from a person: editing, history and completion, through libedit.
#ifndef BASALT_CLI_EDITOR_H
#define BASALT_CLI_EDITOR_H

#include "interpreter/basalt.h"

typedef struct Editor Editor;

// Returns NULL if libedit cannot start.
Editor *editor_open(const Basalt *basalt);
void editor_close(Editor *editor);

// Returns the line without its end, "" after Ctrl-C, or NULL after Ctrl-D. It lasts until the
// next call.
const char *editor_read(Editor *editor, const char *prompt);
void editor_remember(Editor *editor, const char *line);
// The next line starts out as this text.
void editor_preload(Editor *editor, const char *text);

#endif
