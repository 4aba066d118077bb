// The console edits each line, and keeps the history.
#include "cli/editor.h"
#include "cli/interrupt.h"
#include "runtime/core/limits.h"
#include "runtime/os/os_self.h"

#include <stdio.h>
#include <stdlib.h>

struct Editor {
    bool was_interrupted;
    char line[BASALT_MAX_LINE_BYTES + 2];
};

Editor *editor_open(const Basalt *basalt) {
    return basalt ? calloc(1, sizeof(Editor)) : NULL;
}

void editor_close(Editor *editor) {
    free(editor);
}

const char *editor_read_reply(Editor *editor, const char *prompt) {
    size_t length = 0;
    int byte = 0;
    fputs(prompt, stderr);
    fflush(stderr);
    while ((byte = basalt_os_read_input()) >= 0 && byte != '\n')
        if (length + 1 < sizeof editor->line)
            editor->line[length++] = (char)byte;
    editor->line[length] = '\0';
    editor->was_interrupted = byte == BASALT_INPUT_INTERRUPTED;
    return byte < 0 ? NULL : editor->line;
}

const char *editor_read(Editor *editor, const char *prompt) {
    set_typing(true);
    const char *line = editor_read_reply(editor, prompt);
    set_typing(false);
    return line ? line : editor->was_interrupted ? "" : NULL;
}

bool editor_was_interrupted(const Editor *editor) {
    return editor->was_interrupted;
}

void editor_remember(Editor *editor, const char *line) {
    (void)editor, (void)line;
}

// It cannot be typed for the user, so it is shown to be copied.
void editor_preload(Editor *editor, const char *text) {
    (void)editor;
    fprintf(stderr, "%s\n", text);
}
