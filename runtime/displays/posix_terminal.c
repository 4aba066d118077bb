#include "runtime/displays/terminal.h"

#include "runtime/displays/terminal_keys.h"
#include "runtime/os/os_handover.h"
#include "runtime/os/os_self.h"
#include "runtime/pc/grid.h"
#include "runtime/pc/palette.h"
#include "runtime/pc/render.h"

#define NCURSES_WIDECHAR 1
#define NCURSES_NOMACROS 1
#include <curses.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

typedef struct BasaltTerminal {
    SCREEN *curses;
    const BasaltVideo *video;
    uint8_t frame[BASALT_FRAME_PIXELS];
    uint64_t drawn; // a hash of what is on the terminal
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
    basalt_define_terminal_keys();
    basalt_pass_control_keys();
    def_prog_mode();
    prepare_handover();
}

static void *terminal_open(const BasaltVideo *video, const char *title, const char **problem) {
    (void)title;
    if (!basalt_os_is_terminal(BASALT_STANDARD_INPUT) ||
        !basalt_os_is_terminal(BASALT_STANDARD_OUTPUT))
        return NULL;
    BasaltTerminal *terminal = calloc(1, sizeof *terminal);
    if (!terminal)
        return NULL;
    terminal->video = video;
    basalt_use_unicode_locale();
    basalt_hold_signals();
    basalt_handover_start();
    terminal->curses = newterm(NULL, stdout, stdin);
    if (terminal->curses && tigetstr("cup")) {
        set_curses_up();
        basalt_hold_messages();
    } else {
        *problem = "this terminal cannot show a screen, so text is printed plainly; is TERM right?";
        if (terminal->curses) {
            endwin();
            delscreen(terminal->curses);
        }
        basalt_handover_stop();
        free(terminal);
        terminal = NULL;
    }
    basalt_release_signals();
    return terminal;
}

// One of the usual 16 colours is the terminal's own. Another is the nearest that it has.
static short terminal_color(uint32_t color) {
    static const short from_pc[] = {0, 4, 2, 6, 1, 5, 3, 7};
    for (int usual = 0; usual < 16; usual++)
        if (basalt_color_value(basalt_usual_color(usual)) == color)
            return (short)(from_pc[usual % 8] + (usual & 8));
    int cube = 0, bits = 0;
    for (int shift = 16; shift >= 0; shift -= 8) {
        const int level = (int)(color >> shift & UINT8_MAX);
        cube = cube * 6 + (level < 48 ? 0 : level < 115 ? 1 : (level - 35) / 40);
        bits = bits * 2 + (level >= 0x55);
    }
    return (short)(COLORS < 256 ? from_pc[bits] : 16 + cube);
}

// Grey on black is left as the terminal's own pair.
static void draw_terminal_cell(const BasaltVideo *video, int row, int column, BasaltTile tile,
                               int background) {
    const bool is_text = !basalt_is_graphic(video);
    const short front =
                    terminal_color(video->palette[is_text ? tile.attribute & 15 : tile.attribute]),
                back = terminal_color(video->palette[background]);
    const int count = COLORS > 8 ? COLORS : 8,
              pair = !has_colors() || (front == COLOR_WHITE && back == COLOR_BLACK)
                         ? 0
                         : alloc_pair(front % count, back % count);
    const wchar_t text[] = {tile.character ? (wchar_t)tile.character : ' ', (wchar_t)tile.accent,
                            0};
    cchar_t cell;
    setcchar(&cell, text,
             (front >= count ? A_BOLD : 0) | (is_text && tile.attribute > 127 ? A_BLINK : 0),
             (short)(pair < 0 ? 0 : pair), NULL);
    mvwadd_wch(stdscr, row, column, &cell);
}

static const BasaltTile *visible_row(const BasaltVideo *video, int row) {
    return &video->tiles[basalt_tile_index(video, video->visible_page, row, 0)];
}

// Whether it is blank, or only repeats the row above, as the sides of a box do.
static bool is_spare_row(const BasaltVideo *video, int row) {
    const BasaltTile *tiles = visible_row(video, row), *above = visible_row(video, row - (row > 0));
    bool is_blank = true, is_repeat = row > 0;
    for (int column = 0; column < video->columns; column++) {
        is_blank &= tiles[column].character <= ' ';
        is_repeat &= tiles[column].character == above[column].character;
    }
    return (is_blank || is_repeat) && (row != video->row || !video->shows_cursor);
}

// A terminal with too few rows leaves out spare ones, from the bottom up, and then shows those
// around the cursor. Returns whether that hid any text.
static bool draw_terminal_text(const BasaltVideo *video) {
    bool is_left_out[BASALT_MOST_ROWS] = {false};
    int excess = video->rows - LINES, cursor = video->row;
    for (int row = video->rows; video->rows == video->mode->rows && excess > 0 && row-- > 0;) {
        is_left_out[row] = is_spare_row(video, row);
        excess -= is_left_out[row];
        cursor -= is_left_out[row] && row < video->row;
    }
    const int first = cursor >= LINES && excess > 0 ? cursor - LINES + 1 : 0;
    for (int row = 0, line = -first; row < video->rows && line < LINES; row++) {
        const BasaltTile *tiles = visible_row(video, row);
        if (row < BASALT_MOST_ROWS && is_left_out[row])
            continue;
        for (int column = 0; line >= 0 && column < video->columns && column < COLS; column++)
            if (tiles[column].character != BASALT_WIDE_TAIL)
                draw_terminal_cell(video, line, column, tiles[column],
                                   tiles[column].attribute >> 4 & 7);
        line++;
    }
    wmove(stdscr, cursor - first, video->column);
    return excess > 0 || video->columns > COLS;
}

// The commonest colour but the background, so that thin lines survive.
static uint8_t sample_frame(const BasaltTerminal *terminal, int x, int y, int across, int down) {
    const BasaltMode *mode = terminal->video->mode;
    int counts[BASALT_PALETTE_SIZE] = {0};
    uint8_t best = 0;
    for (int row = y * mode->height / down; row * down < (y + 1) * mode->height; row++) {
        for (int column = x * mode->width / across; column * across < (x + 1) * mode->width;
             column++) {
            const uint8_t color = terminal->frame[row * mode->width + column];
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

static uint64_t hash_words(uint64_t hash, const void *bytes, size_t size) {
    for (uint64_t word = 0, i = 0; i + sizeof word <= size; i += sizeof word) {
        memcpy(&word, (const char *)bytes + i, sizeof word);
        hash = (hash ^ word) * UINT64_C(0x9E3779B97F4A7C15);
        hash ^= hash >> 29;
    }
    return hash;
}

// A program that waits for a key asks for the same screen again and again.
static bool has_screen_changed(BasaltTerminal *terminal) {
    const BasaltVideo *video = terminal->video;
    const int state[] = {LINES,      COLS,          video->mode->number, video->columns,
                         video->row, video->column, video->shows_cursor, 0};
    const uint64_t before = terminal->drawn;
    terminal->drawn = hash_words(
        hash_words(hash_words(1, state, sizeof state), video->palette, sizeof video->palette),
        visible_row(video, 0), (size_t)(video->rows * video->columns) * sizeof(BasaltTile));
    if (basalt_is_graphic(video)) {
        const BasaltMode *mode = basalt_render(video, terminal->frame);
        terminal->drawn = hash_words(terminal->drawn, terminal->frame,
                                     (size_t)mode->width * (size_t)mode->height);
    }
    return terminal->drawn != before;
}

static const char *terminal_show(void *display) {
    BasaltTerminal *terminal = display;
    const BasaltVideo *video = terminal->video;
    bool hides_text = false;
    if (has_screen_changed(terminal)) {
        werase(stdscr);
        if (basalt_is_graphic(video))
            draw_terminal_picture(terminal);
        else
            hides_text = draw_terminal_text(video);
        curs_set(video->shows_cursor && !basalt_is_graphic(video));
    }
    if (basalt_handover_happened()) {
        // After endwin, curses takes nothing about the terminal for granted, not even its size.
        basalt_hold_signals();
        endwin();
        wrefresh(stdscr);
        prepare_handover();
        basalt_release_signals();
    }
    wrefresh(stdscr);
    return hides_text ? "the terminal was too small for all of the PC's screen, which is 80 by 25; "
                        "enlarge it, or use --window"
                      : NULL;
}

static void terminal_say(void *display, const char *text) {
    ((BasaltTerminal *)display)->drawn = 0;
    werase(stdscr);
    mvwaddstr(stdscr, 0, 0, text);
    wrefresh(stdscr);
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
    static const BasaltDisplay display = {.open = terminal_open,
                                          .close = terminal_close,
                                          .show = terminal_show,
                                          .key = basalt_terminal_key,
                                          .say = terminal_say,
                                          .show_messages = basalt_release_messages,
                                          .measure = terminal_measure,
                                          .width_of = terminal_width_of,
                                          .ring = terminal_ring};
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
