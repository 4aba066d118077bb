#include "runtime/displays/terminal.h"

#include "runtime/os/os_handover.h"
#include "runtime/pc/grid.h"
#include "runtime/pc/render.h"

#define NCURSES_WIDECHAR 1
#define NCURSES_NOMACROS 1
#include <curses.h>
#include <errno.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct BasaltTerminal {
    SCREEN *curses;
    const BasaltVideo *video;
    uint8_t frame[BASALT_FRAME_PIXELS];
} BasaltTerminal;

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
    cbreak();
    noecho();
    keypad(stdscr, TRUE);
    set_escdelay(25);
    curs_set(0);
    prepare_handover();
}

static void *terminal_open(const BasaltVideo *video, const char **problem) {
    (void)problem;
    if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO))
        return NULL;
    BasaltTerminal *terminal = calloc(1, sizeof *terminal);
    if (!terminal)
        return NULL;
    terminal->video = video;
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

// One of the usual 16 colours is the terminal's own. Another is the nearest that it has.
static short terminal_color(uint8_t color) {
    static const short from_pc[] = {0, 4, 2, 6, 1, 5, 3, 7}, levels[] = {0, 1, 3, 5};
    for (int usual = 0; usual < 16; usual++)
        if (basalt_usual_color(usual) == color)
            return (short)(from_pc[usual % 8] + (usual & 8));
    const uint32_t value = basalt_color_value(color);
    if (COLORS < 256)
        return from_pc[color % 8 ? color % 8 : color / 8];
    return (short)(16 + 36 * levels[(value >> 16) / 0x55] + 6 * levels[(value >> 8 & 0xFF) / 0x55] +
                   levels[(value & 0xFF) / 0x55]);
}

// Grey on black is left as the terminal's own pair.
static void draw_terminal_cell(const BasaltVideo *video, int row, int column, BasaltTile tile,
                               int background) {
    const short front = terminal_color(video->palette[tile.attribute & 15]),
                back = terminal_color(video->palette[background]);
    const int count = COLORS > 8 ? COLORS : 8,
              pair = !has_colors() || (front == COLOR_WHITE && back == COLOR_BLACK)
                         ? 0
                         : alloc_pair(front % count, back % count);
    const wchar_t text[] = {tile.character ? (wchar_t)tile.character : ' ', (wchar_t)tile.accent,
                            0};
    cchar_t cell;
    setcchar(&cell, text, (front >= count ? A_BOLD : 0) | (tile.attribute > 127 ? A_BLINK : 0),
             (short)(pair < 0 ? 0 : pair), NULL);
    mvwadd_wch(stdscr, row, column, &cell);
}

// A terminal with too few rows shows those around the cursor.
static void draw_terminal_text(const BasaltVideo *video) {
    const int first = video->row >= LINES ? video->row - LINES + 1 : 0;
    for (int row = first; row < video->rows && row - first < LINES; row++) {
        const BasaltTile *tiles =
            &video->tiles[basalt_tile_index(video, video->visible_page, row, 0)];
        for (int column = 0; column < video->columns && column < COLS; column++)
            if (tiles[column].character != BASALT_WIDE_TAIL)
                draw_terminal_cell(video, row - first, column, tiles[column],
                                   tiles[column].attribute >> 4 & 7);
    }
    wmove(stdscr, video->row - first, video->column);
}

// The commonest colour but the background, so that thin lines survive.
static uint8_t sample_frame(const BasaltTerminal *terminal, int x, int y, int across, int down) {
    const BasaltMode *mode = terminal->video->mode;
    int counts[16] = {0};
    uint8_t best = 0;
    for (int row = y * mode->height / down; row * down < (y + 1) * mode->height; row++) {
        for (int column = x * mode->width / across; column * across < (x + 1) * mode->width;
             column++) {
            const uint8_t color = terminal->frame[row * mode->width + column] & 15;
            best = color && ++counts[color] > counts[best] ? color : best;
        }
    }
    return best;
}

// Two pixels to a cell. Text would be a smudge at that size, so it is written over them.
static void draw_terminal_picture(BasaltTerminal *terminal) {
    enum { UPPER_HALF = 0x2580 };
    const BasaltVideo *video = terminal->video;
    const int across = COLS < LINES * 10 / 3 ? COLS : LINES * 10 / 3, down = LINES;
    basalt_render(video, terminal->frame, false);
    for (int row = 0; row < down; row++) {
        for (int column = 0; column < across; column++) {
            const int line = row * video->rows / down, place = column * video->columns / across;
            BasaltTile tile =
                video->tiles[basalt_tile_index(video, video->visible_page, line, place)];
            const uint8_t upper = sample_frame(terminal, column, 2 * row, across, 2 * down),
                          lower = sample_frame(terminal, column, 2 * row + 1, across, 2 * down);
            const bool is_repeat = (row > 0 && (row - 1) * video->rows / down == line) ||
                                   (column > 0 && (column - 1) * video->columns / across == place);
            if (tile.character > ' ' && (upper || lower))
                draw_terminal_cell(
                    video, row, column,
                    (BasaltTile){is_repeat ? ' ' : tile.character, 0,
                                 (uint8_t)(tile.attribute & ((1 << video->mode->bits) - 1))},
                    0);
            else
                draw_terminal_cell(video, row, column, (BasaltTile){UPPER_HALF, 0, upper}, lower);
        }
    }
}

static void terminal_show(void *display) {
    BasaltTerminal *terminal = display;
    const BasaltVideo *video = terminal->video;
    werase(stdscr);
    if (basalt_is_graphic(video))
        draw_terminal_picture(terminal);
    else
        draw_terminal_text(video);
    curs_set(video->shows_cursor && !basalt_is_graphic(video));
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

static BasaltKey named_terminal_key(int native) {
    static const struct {
        int native;
        uint8_t scan;
    } named[] = {{KEY_HOME, BASALT_SCAN_HOME},     {KEY_UP, BASALT_SCAN_UP},
                 {KEY_PPAGE, BASALT_SCAN_PAGE_UP}, {KEY_LEFT, BASALT_SCAN_LEFT},
                 {KEY_RIGHT, BASALT_SCAN_RIGHT},   {KEY_END, BASALT_SCAN_END},
                 {KEY_DOWN, BASALT_SCAN_DOWN},     {KEY_NPAGE, BASALT_SCAN_PAGE_DOWN},
                 {KEY_IC, BASALT_SCAN_INSERT},     {KEY_DC, BASALT_SCAN_DELETE},
                 {KEY_BTAB, BASALT_SCAN_BACKTAB}};
    static const uint8_t shifts[] = {0, BASALT_HELD_SHIFT, BASALT_HELD_CONTROL, BASALT_HELD_CONTROL,
                                     BASALT_HELD_ALT};
    BasaltKey key = {BASALT_KEY_PRESSED,
                     native == KEY_BACKSPACE ? '\b'
                     : native == KEY_ENTER   ? '\r'
                                             : 0,
                     0, 0, native};
    const int function = native - KEY_F0 - 1;
    for (size_t i = 0; i < sizeof named / sizeof *named; i++)
        key.scan = named[i].native == native ? named[i].scan : key.scan;
    if (function >= 0 && function < 60 && function % 12 < 10) {
        key.scan = (uint8_t)(BASALT_SCAN_F1 + function % 12);
        key.held = shifts[function / 12];
    }
    key.kind = native == KEY_RESIZE ? BASALT_NO_KEY : key.kind;
    return key;
}

static BasaltKey terminal_key(void *display, int wait_milliseconds) {
    enum { DELETE = 127 };
    (void)display;
    wint_t key = 0;
    wtimeout(stdscr, wait_milliseconds);
    errno = 0;
    const int kind = basalt_handover_was_interrupted() ? ERR : wget_wch(stdscr, &key);
    if (kind == KEY_CODE_YES)
        return named_terminal_key((int)key);
    if (kind == OK)
        return (BasaltKey){BASALT_KEY_PRESSED,
                           key == DELETE ? '\b'
                           : key == '\n' ? '\r'
                                         : key,
                           0, 0, key == DELETE ? DELETE : 0};
    const bool is_gone = errno == EIO || !isatty(STDIN_FILENO);
    return (BasaltKey){.kind = basalt_handover_was_interrupted() ? BASALT_KEYS_INTERRUPTED
                               : is_gone                         ? BASALT_KEYS_ENDED
                                                                 : BASALT_NO_KEY};
}

static void terminal_close(void *display) {
    BasaltTerminal *terminal = display;
    basalt_hold_signals();
    endwin();
    basalt_handover_stop();
    basalt_release_signals();
    delscreen(terminal->curses);
    free(terminal);
}

static void terminal_measure(void *display, int *rows, int *columns) {
    (void)display;
    *rows = LINES;
    *columns = COLS;
}

static int terminal_width_of(uint32_t character) {
    const int width = wcwidth((wchar_t)character);
    return width < 0 ? 1 : width;
}

static void terminal_ring(void *display) {
    (void)display;
    beep();
}

const BasaltDisplay *basalt_terminal_display(void) {
    static const BasaltDisplay display = {terminal_open, terminal_close,   terminal_show,
                                          terminal_key,  terminal_measure, terminal_width_of,
                                          terminal_ring};
    return &display;
}

static void *open_grid_on_terminal(void) {
    return basalt_open_grid(basalt_terminal_display());
}

const BasaltScreen *basalt_terminal_screen(void) {
    static BasaltScreen screen;
    screen = basalt_watched_grid(open_grid_on_terminal);
    return &screen;
}
