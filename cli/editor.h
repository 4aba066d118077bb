// Reading lines from a person: editing, history and completion, through libedit.
#ifndef BASALT_CLI_EDITOR_H
#define BASALT_CLI_EDITOR_H

#include "interpreter/basalt.h"

typedef struct Editor Editor;

// Returns NULL if libedit cannot start. With no interpreter it is for replies, which have no
// completion.
Editor *editor_open(const Basalt *basalt);
void editor_close(Editor *editor);

// Returns the line without its end, "" after Ctrl-C, or NULL after Ctrl-D. It lasts until the
// next call.
const char *editor_read(Editor *editor, const char *prompt);
// The same, but Ctrl-C gives NULL too, and neither key moves the cursor.
const char *editor_read_reply(Editor *editor, const char *prompt);
bool editor_was_interrupted(const Editor *editor);
void editor_remember(Editor *editor, const char *line);
// The next line starts out as this text.
void editor_preload(Editor *editor, const char *text);

#endif
