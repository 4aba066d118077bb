#include "cli/editor.h"

#include "cli/complete.h"
#include "cli/interrupt.h"
#include "runtime/displays/terminal.h"
#include "support/arena.h"

#include <errno.h>
#include <fcntl.h>
#include <histedit.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { HISTORY_SIZE = 1000 };

struct Editor {
    const Basalt *basalt;
    EditLine *line_editor;
    History *history;
    FILE *display; // where a person sees it, even if standard output is a pipe
    const char *prompt;
    char *line;
    bool was_interrupted;
    char history_path[PATH_MAX]; // empty if there is no place for it
};

static Editor *editor_of(EditLine *line_editor) {
    void *editor = NULL;
    el_get(line_editor, EL_CLIENTDATA, &editor);
    return editor;
}

static const char *current_prompt(EditLine *line_editor) {
    return editor_of(line_editor)->prompt;
}

// A pasted tab has more text waiting behind it. Someone who types ahead has that too, but has begun
// a word and not finished it.
static bool is_blank_tab(const Completion *completion) {
    int waiting = 0;
    if (completion->count == 0 && completion->is_name)
        return true;
    if (ioctl(STDIN_FILENO, FIONREAD, &waiting) != 0 || waiting == 0)
        return false;
    return completion->is_name && (completion->is_whole || completion->typed_length < 3);
}

static unsigned char complete_word(EditLine *line_editor, int key) {
    (void)key;
    const LineInfo *line = el_line(line_editor);
    Completion completion;
    complete(editor_of(line_editor)->basalt,
             (BasaltText){line->buffer, (size_t)(line->cursor - line->buffer)}, &completion);
    if (is_blank_tab(&completion))
        return el_insertstr(line_editor, "\t") == 0 ? CC_REFRESH : CC_ERROR;
    if (completion.addition[0])
        return el_insertstr(line_editor, completion.addition) == 0 ? CC_REFRESH : CC_ERROR;
    if (completion.count < 2)
        return CC_ERROR;
    fprintf(editor_of(line_editor)->display, "\n%s\n", completion.choices);
    fflush(editor_of(line_editor)->display);
    return CC_REDISPLAY;
}

static void find_history_path(char *path, size_t size) {
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    if (state && state[0] == '/')
        snprintf(path, size, "%s/basalt/history", state);
    else if (home && home[0] == '/')
        snprintf(path, size, "%s/.local/state/basalt/history", home);
    for (char *slash = path; *path && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
}

static History *read_history(const char *path) {
    History *lines = history_init();
    HistEvent event;
    if (!lines)
        return NULL;
    history(lines, &event, H_SETSIZE, HISTORY_SIZE);
    history(lines, &event, H_SETUNIQUE, 1);
    history(lines, &event, H_LOAD, path);
    return lines;
}

// The first and last signs of what a terminal sends for a key with Ctrl, Shift or Alt.
static const char *const modified_keys[][2] = {
    {"1D", "ed-prev-word"},       {"1C", "em-next-word"},   {"1A", "ed-prev-history"},
    {"1B", "ed-next-history"},    {"1H", "ed-move-to-beg"}, {"1F", "ed-move-to-end"},
    {"3~", "em-delete-next-word"}};

Editor *editor_open(const Basalt *basalt) {
    basalt_use_unicode_locale();
    Editor *editor = calloc(1, sizeof *editor);
    if (!editor)
        return NULL;
    editor->basalt = basalt;
    editor->display = isatty(STDOUT_FILENO) ? NULL : fopen("/dev/tty", "we");
    if (!editor->display)
        editor->display = isatty(STDOUT_FILENO) ? stdout : stderr;
    if (basalt)
        find_history_path(editor->history_path, sizeof editor->history_path);
    editor->history = read_history(editor->history_path);
    EditLine *line_editor = editor->line_editor = el_init("basalt", stdin, editor->display, stderr);
    if (!editor->history || !line_editor) {
        editor_close(editor);
        return NULL;
    }

    el_set(line_editor, EL_CLIENTDATA, editor);
    el_set(line_editor, EL_PROMPT, current_prompt);
    el_set(line_editor, EL_EDITOR, "emacs");
    el_set(line_editor, EL_SIGNAL, 1);
    el_set(line_editor, EL_HIST, history, editor->history);
    el_set(line_editor, EL_ADDFN, "complete", "Complete a word", complete_word);
    el_set(line_editor, EL_BIND, "^I", basalt ? "complete" : "ed-insert", NULL);
    el_set(line_editor, EL_BIND, "^R", "em-inc-search-prev", NULL);
    el_set(line_editor, EL_BIND, "\033[3~", "ed-delete-next-char", NULL);
    // Left unbound, the rest of each of these would be typed into the line.
    for (int modifier = 2; modifier <= 8; modifier++)
        for (size_t i = 0; i < COUNT_OF(modified_keys); i++) {
            char keys[32];
            snprintf(keys, sizeof keys, "\033[%c;%d%c", modified_keys[i][0][0], modifier,
                     modified_keys[i][0][1]);
            el_set(line_editor, EL_BIND, keys, modified_keys[i][1], NULL);
        }
    el_source(line_editor, NULL);
    return editor;
}

void editor_close(Editor *editor) {
    if (!editor)
        return;
    if (editor->line_editor)
        el_end(editor->line_editor);
    if (editor->history)
        history_end(editor->history);
    if (editor->display != stdout && editor->display != stderr)
        fclose(editor->display);
    free(editor->line);
    free(editor);
}

bool editor_was_interrupted(const Editor *editor) {
    return editor->was_interrupted;
}

const char *editor_read(Editor *editor, const char *prompt) {
    set_typing(true);
    const char *line = editor_read_reply(editor, prompt);
    set_typing(false);
    if (line)
        return line;
    fputc('\n', editor->display);
    fflush(editor->display);
    return editor->was_interrupted ? "" : NULL;
}

const char *editor_read_reply(Editor *editor, const char *prompt) {
    int count = 0;
    editor->prompt = prompt;
    const char *line = el_gets(editor->line_editor, &count);
    editor->was_interrupted = count < 0 && errno == EINTR;
    if (!line)
        return NULL;
    free(editor->line);
    editor->line = strndup(line, strcspn(line, "\r\n"));
    return editor->line;
}

// Saved at once, so that a kill loses nothing, and on top of what other prompts have saved. Closing
// any descriptor of a file frees its lock, so the lock is on a file beside it.
void editor_remember(Editor *editor, const char *line) {
    HistEvent event;
    history(editor->history, &event, H_ENTER, line);
    if (!editor->history_path[0])
        return;
    char lock_path[PATH_MAX + 8];
    snprintf(lock_path, sizeof lock_path, "%.*s.lock",
             (int)(strlen(editor->history_path) - strlen("history")), editor->history_path);
    const int lock = open(lock_path, O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
    History *saved =
        lock >= 0 && lockf(lock, F_LOCK, 0) == 0 ? read_history(editor->history_path) : NULL;
    if (saved) {
        history(saved, &event, H_ENTER, line);
        history(saved, &event, H_SAVE, editor->history_path);
        history_end(saved);
    }
    if (lock >= 0)
        close(lock);
}

// libedit takes the text as keys, so a tab would ask for completion.
void editor_preload(Editor *editor, const char *text) {
    char *keys = strdup(text);
    if (!keys)
        return;
    for (char *c = keys; *c; c++)
        if ((unsigned char)*c < ' ')
            *c = ' ';
    el_push(editor->line_editor, keys);
    free(keys);
}
