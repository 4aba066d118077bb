#include "cli/replies.h"

#include "cli/editor.h"
#include "runtime/io/console.h"

#include <string.h>

// A process has one terminal.
static struct {
    Editor *editor;
    char open_line[72];
    size_t open_length; // more than it holds if the line is too long, or not plain
    const char *unread;
} replies;

static int write_and_remember(void *user, const char *bytes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (replies.open_length < sizeof replies.open_line)
            replies.open_line[replies.open_length] = bytes[i];
        replies.open_length = bytes[i] == '\n'                ? 0
                              : (unsigned char)bytes[i] < ' ' ? sizeof replies.open_line
                                                              : replies.open_length + 1;
    }
    return basalt_console().write(user, bytes, count);
}

// The editor draws the open line again, over itself. One that it could not is left to the terminal.
static int read_edited(void *user) {
    if (!replies.unread) {
        replies.editor = replies.editor ? replies.editor : editor_open(NULL);
        if (!replies.editor || replies.open_length >= sizeof replies.open_line) {
            const int byte = basalt_console().read(user);
            replies.open_length *= byte != '\n';
            return byte;
        }
        replies.open_line[replies.open_length] = '\0';
        replies.open_length = 0;
        basalt_console().write(user, "\r", 1);
        replies.unread = editor_read_reply(replies.editor, replies.open_line);
        if (!replies.unread)
            return editor_was_interrupted(replies.editor) ? BASALT_INPUT_INTERRUPTED
                                                          : BASALT_INPUT_END;
    }
    const char byte = *replies.unread;
    replies.unread = byte ? replies.unread + 1 : NULL;
    return byte ? (unsigned char)byte : '\n';
}

void replies_edit(BasaltIo *io) {
    io->write = write_and_remember;
    io->read = read_edited;
}

void replies_close(void) {
    editor_close(replies.editor);
    replies.editor = NULL;
}
