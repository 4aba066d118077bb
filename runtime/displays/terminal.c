#include "runtime/displays/terminal.h"

#include "runtime/displays/handover.h"
#include "runtime/values/codepage.h"

#define NCURSES_WIDECHAR 1
#define NCURSES_NOMACROS 1
#include <curses.h>
#include <errno.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <unistd.h>

enum { BASALT_TYPED_LIMIT = 512, BASALT_KEY_WAIT_MILLISECONDS = 100 };

typedef struct BasaltTerminal {
    SCREEN *curses;
    short pen;    // the colour pair of new text
    short paper;  // the pair of the last CLS, which also fills scrolled rows
    bool is_full; // the last cell was just written; more text scrolls
    char reply[BASALT_TYPED_LIMIT * 4 + 1];
    size_t reply_length, reply_taken;
} BasaltTerminal;

// White on black is pair 0, so that 64 pairs are enough for all the combinations.
static short color_pair_of(int foreground, int background) {
    return (short)(background * 8 + 7 - foreground);
}

void basalt_use_unicode_locale(void) {
    if (!setlocale(LC_CTYPE, "") || strcmp(nl_langinfo(CODESET), "UTF-8") != 0)
        setlocale(LC_CTYPE, "C.UTF-8");
}

// Leaves out terminfo's delays, which are written as $<...>.
static void add_capability(BasaltSequence *sequence, const char *codes) {
    for (; codes && *codes && sequence->length < sizeof sequence->bytes; codes++) {
        if (codes[0] == '$' && codes[1] == '<' && strchr(codes, '>'))
            codes = strchr(codes, '>');
        else
            sequence->bytes[sequence->length++] = *codes;
    }
}

static void prepare_handover(void) {
    static const char *const resets[] = {"sgr0", "op", "cnorm", "rmkx", "rmcup"};
    BasaltSequence leave = {.length = 0}, enter = {.length = 0};
    add_capability(&leave, tiparm(tigetstr("cup"), LINES - 1, 0));
    for (size_t i = 0; i < sizeof resets / sizeof *resets; i++)
        add_capability(&leave, tigetstr(resets[i]));
    add_capability(&enter, tigetstr("smcup"));
    basalt_handover_prepare(&leave, &enter);
}

static void set_curses_up(void) {
    start_color();
    for (int foreground = 0; foreground < 8; foreground++)
        for (int background = 0; background < 8; background++)
            init_pair(color_pair_of(foreground, background), (short)foreground, (short)background);
    cbreak();
    noecho();
    keypad(stdscr, TRUE);
    set_escdelay(25);
    curs_set(0);
    prepare_handover();
}

static void *terminal_open(void) {
    if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO))
        return NULL;
    BasaltTerminal *terminal = calloc(1, sizeof *terminal);
    if (!terminal)
        return NULL;
    basalt_use_unicode_locale();
    basalt_hold_signals();
    basalt_handover_start();
    terminal->curses = newterm(NULL, stdout, stdin);
    if (terminal->curses) {
        set_curses_up();
    } else {
        basalt_handover_stop();
        free(terminal);
        terminal = NULL;
    }
    basalt_release_signals();
    return terminal;
}

static void terminal_show(void *screen) {
    (void)screen;
    if (!basalt_handover_happened()) {
        wrefresh(stdscr);
        return;
    }
    // After endwin, curses takes nothing about the terminal for granted, not even its size.
    basalt_hold_signals();
    endwin();
    wrefresh(stdscr);
    prepare_handover();
    basalt_release_signals();
}

// Gives ERR for Ctrl-C, or when the terminal is gone. It waits in slices, so that a signal just
// before the wait is not missed.
static int await_key(BasaltTerminal *terminal, wint_t *key) {
    wtimeout(stdscr, BASALT_KEY_WAIT_MILLISECONDS);
    while (!basalt_handover_was_interrupted() && isatty(STDIN_FILENO)) {
        terminal_show(terminal);
        errno = 0;
        const int kind = wget_wch(stdscr, key);
        if (kind != ERR || errno == EIO)
            return kind;
    }
    return ERR;
}

static void terminal_close(void *screen, bool wait_for_key) {
    BasaltTerminal *terminal = screen;
    wint_t key = 0;
    while (wait_for_key && await_key(terminal, &key) == KEY_CODE_YES && key == KEY_RESIZE) {
    }
    basalt_hold_signals();
    endwin();
    basalt_handover_stop();
    basalt_release_signals();
    delscreen(terminal->curses);
    free(terminal);
}

// The background is set only while curses blanks cells: it would also tint text in pair 0.
static void terminal_newline(BasaltTerminal *terminal) {
    wbkgdset(stdscr, ' ' | (chtype)COLOR_PAIR(terminal->paper));
    scrollok(stdscr, TRUE);
    if (terminal->is_full) {
        wscrl(stdscr, 1);
        wmove(stdscr, LINES - 1, 0);
    } else {
        waddch(stdscr, '\n');
    }
    scrollok(stdscr, FALSE);
    wbkgdset(stdscr, ' ');
    terminal->is_full = false;
    terminal_show(terminal);
}

static void terminal_put(void *screen, uint32_t character) {
    BasaltTerminal *terminal = screen;
    if (character == '\a') {
        beep();
        return;
    }
    if (character == '\n' || terminal->is_full)
        terminal_newline(terminal);
    if (character == '\n')
        return;
    const wchar_t text[] = {(wchar_t)character, 0};
    wcolor_set(stdscr, terminal->pen, NULL);
    terminal->is_full = waddwstr(stdscr, text) == ERR && getcury(stdscr) == LINES - 1;
}

static void terminal_clear(void *screen) {
    BasaltTerminal *terminal = screen;
    terminal->paper = terminal->pen;
    terminal->is_full = false;
    wbkgdset(stdscr, ' ' | (chtype)COLOR_PAIR(terminal->paper));
    werase(stdscr);
    wbkgdset(stdscr, ' ');
}

static void terminal_color(void *screen, uint8_t foreground, uint8_t background) {
    ((BasaltTerminal *)screen)->pen = color_pair_of(foreground, background);
}

static void terminal_locate(void *screen, int64_t row, int64_t column) {
    ((BasaltTerminal *)screen)->is_full = false;
    if (row >= 0 && row < LINES && column >= 0 && column < COLS)
        wmove(stdscr, (int)row, (int)column);
}

static BasaltCell terminal_cell(void *screen) {
    (void)screen;
    cchar_t cell;
    wchar_t text[CCHARW_MAX + 1] = {' '};
    attr_t attributes = 0;
    short pair = 0;
    if (win_wch(stdscr, &cell) == OK)
        getcchar(&cell, text, &attributes, &pair, NULL);
    return (BasaltCell){(uint32_t)text[0], (uint8_t)(7 - pair % 8), (uint8_t)(pair / 8)};
}

static int terminal_key(void *screen) {
    terminal_show(screen);
    nodelay(stdscr, TRUE);
    return wgetch(stdscr);
}

static void erase_typed_character(BasaltTerminal *terminal) {
    while (basalt_continues_character(terminal->reply[--terminal->reply_length])) {
    }
    const int cell = getcury(stdscr) * COLS + getcurx(stdscr) - !terminal->is_full;
    terminal_locate(terminal, cell / COLS, cell % COLS);
    terminal_put(terminal, ' ');
    terminal_locate(terminal, cell / COLS, cell % COLS);
}

// Returns 0 once a line is in terminal->reply, or a BasaltInputEnd.
static int edit_reply(BasaltTerminal *terminal) {
    enum { CONTROL_D = 4, DELETE = 127 };
    terminal->reply_length = terminal->reply_taken = 0;
    for (wint_t key = 0; key != '\n';) {
        const int kind = await_key(terminal, &key);
        if (kind == ERR || (key == CONTROL_D && terminal->reply_length == 0)) {
            terminal->reply_length = 0;
            return basalt_handover_was_interrupted() ? BASALT_INPUT_INTERRUPTED : BASALT_INPUT_END;
        }
        const bool has_room = terminal->reply_length + 5 < sizeof terminal->reply;
        if (kind == KEY_CODE_YES ? key == KEY_BACKSPACE : key == DELETE || key == '\b') {
            if (terminal->reply_length > 0)
                erase_typed_character(terminal);
        } else if (kind == OK && (key == '\n' || (key >= ' ' && has_room))) {
            terminal->reply_length +=
                basalt_encode_character(terminal->reply + terminal->reply_length, key);
            terminal_put(terminal, key);
        }
    }
    return 0;
}

static int terminal_read(void *screen) {
    BasaltTerminal *terminal = screen;
    if (terminal->reply_taken == terminal->reply_length) {
        curs_set(1);
        const int end = edit_reply(terminal);
        curs_set(0);
        if (end)
            return end;
    }
    return (unsigned char)terminal->reply[terminal->reply_taken++];
}

const BasaltScreen *basalt_terminal_screen(void) {
    static const BasaltScreen screen = {.open = terminal_open,
                                        .close = terminal_close,
                                        .put = terminal_put,
                                        .clear = terminal_clear,
                                        .color = terminal_color,
                                        .locate = terminal_locate,
                                        .cell = terminal_cell,
                                        .show = terminal_show,
                                        .key = terminal_key,
                                        .read = terminal_read};
    return &screen;
}
