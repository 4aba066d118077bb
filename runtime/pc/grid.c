#include "runtime/pc/grid.h"

#include "runtime/pc/machine.h"
#include "runtime/pc/palette.h"
#include "runtime/values/utf8.h"

#include <stdlib.h>

typedef struct BasaltGrid {
    const BasaltDisplay *display;
    void *view;
    uint8_t pen, paper; // the colours of new text, and of the last CLS
    bool is_full;       // the last cell was just written; more text scrolls
    char typed[2048];
    size_t typed_length, typed_taken;
    BasaltVideo video;
} BasaltGrid;

// Curses and the PC count red and blue the other way round.
static uint8_t swap_red_and_blue(int color) {
    return (uint8_t)((color & 2) | (color & 1) << 2 | (color >> 2 & 1));
}

static int grid_width_of(const BasaltGrid *grid, uint32_t character) {
    return grid->view && grid->display->width_of ? grid->display->width_of(character) : 1;
}

static void grid_clear(void *screen) {
    BasaltGrid *grid = screen;
    grid->paper = grid->pen;
    basalt_blank_rows(&grid->video, 0, grid->video.rows - 1, grid->paper);
    grid->video.row = grid->video.column = 0;
    grid->is_full = false;
}

static void grid_color(void *screen, uint8_t foreground, uint8_t background) {
    ((BasaltGrid *)screen)->pen =
        (uint8_t)(swap_red_and_blue(background) << 4 | swap_red_and_blue(foreground));
}

// Takes the display's size, and keeps what fits.
static void fit_grid(BasaltGrid *grid) {
    BasaltVideo *video = &grid->video;
    int rows = 0, columns = 0;
    if (grid->display->measure)
        grid->display->measure(grid->view, &rows, &columns);
    columns = columns < 2 ? 2 : columns > 1024 ? 1024 : columns;
    rows = rows * columns > BASALT_VIDEO_CELLS ? BASALT_VIDEO_CELLS / columns : rows;
    if (rows < 1 || (rows == video->rows && columns == video->columns))
        return;
    for (int step = 0; step < rows * columns; step++) {
        const int i = columns > video->columns ? rows * columns - 1 - step : step;
        const bool is_kept = i / columns < video->rows && i % columns < video->columns;
        video->tiles[i] = is_kept ? *basalt_tile(video, i / columns, i % columns)
                                  : (BasaltTile){' ', 0, grid->paper};
    }
    video->rows = rows;
    video->columns = columns;
    video->row = video->row < rows ? video->row : rows - 1;
    video->column = video->column < columns ? video->column : columns - 1;
}

static void grid_show(void *screen) {
    BasaltGrid *grid = screen;
    if (grid->display->show)
        grid->display->show(grid->view);
    fit_grid(grid);
}

void *basalt_open_grid(const BasaltDisplay *display) {
    BasaltGrid *grid = calloc(1, sizeof *grid);
    const char *problem = NULL;
    if (!grid)
        return NULL;
    grid->display = display;
    grid->pen = grid->paper = BASALT_PLAIN_ATTRIBUTE;
    basalt_enter_mode(&grid->video, basalt_plain_mode(), grid->pen);
    grid->view = display ? display->open(&grid->video, "", &problem) : NULL;
    if (display && !grid->view) {
        free(grid);
        return NULL;
    }
    if (display)
        fit_grid(grid);
    return grid;
}

static void *grid_open(void) {
    return basalt_open_grid(NULL);
}

static BasaltKey await_grid_key(BasaltGrid *grid) {
    BasaltKey key = {BASALT_NO_KEY, 0, 0, 0, 0};
    while (key.kind == BASALT_NO_KEY) {
        grid_show(grid);
        key = grid->display->key(grid->view, 100);
    }
    return key;
}

static void grid_close(void *screen, bool wait_for_key) {
    BasaltGrid *grid = screen;
    if (grid->view && wait_for_key)
        await_grid_key(grid);
    if (grid->view) {
        grid->display->close(grid->view);
        if (grid->display->show_messages)
            grid->display->show_messages();
    }
    free(grid);
}

static void grid_next_row(BasaltGrid *grid) {
    BasaltVideo *video = &grid->video;
    video->column = 0;
    grid->is_full = false;
    if (video->row < video->rows - 1)
        video->row++;
    else
        basalt_scroll(video, 0, video->row, grid->paper);
}

static void put_grid_cell(BasaltGrid *grid, uint32_t character) {
    BasaltVideo *video = &grid->video;
    if (grid->is_full)
        grid_next_row(grid);
    basalt_set_tile(video, video->row, video->column, (BasaltTile){character, 0, grid->pen});
    if (video->column < video->columns - 1)
        video->column++;
    else if (video->row < video->rows - 1)
        grid_next_row(grid);
    else
        grid->is_full = true;
}

static void put_grid_character(BasaltGrid *grid, uint32_t character) {
    BasaltVideo *video = &grid->video;
    const int width = grid_width_of(grid, character);
    if (width == 0 && video->column > 0 && character <= UINT16_MAX)
        basalt_tile(video, video->row, video->column - 1)->accent = (uint16_t)character;
    if (width == 2 && video->column == video->columns - 1 && !grid->is_full)
        put_grid_cell(grid, ' ');
    if (width != 0)
        put_grid_cell(grid, character);
    if (width == 2)
        put_grid_cell(grid, BASALT_WIDE_TAIL);
}

static void grid_put(void *screen, uint32_t character) {
    BasaltGrid *grid = screen;
    BasaltVideo *video = &grid->video;
    if (character == '\n') {
        for (int column = video->column + grid->is_full; column < video->columns; column++)
            basalt_set_tile(video, video->row, column, (BasaltTile){' ', 0, grid->paper});
        grid_next_row(grid);
        if (grid->view)
            grid_show(grid);
    } else if (character == '\r') {
        video->column = 0;
    } else if (character == '\b') {
        video->column -= video->column > 0;
    } else if (character == '\a' && grid->view && grid->display->ring) {
        grid->display->ring(grid->view);
    } else if (character == '\t' && grid->view) {
        for (int count = 8 - video->column % 8; count > 0; count--)
            put_grid_cell(grid, ' ');
    } else if (character >= ' ') {
        put_grid_character(grid, character);
    }
}

static void grid_locate(void *screen, int64_t row, int64_t column) {
    BasaltGrid *grid = screen;
    grid->is_full = false;
    if (row >= 0 && row < grid->video.rows && column >= 0 && column < grid->video.columns) {
        grid->video.row = (int)row;
        grid->video.column = (int)column;
    }
}

static BasaltCell grid_cell(void *screen) {
    BasaltVideo *video = &((BasaltGrid *)screen)->video;
    const BasaltTile *tile = basalt_tile(video, video->row, video->column);
    tile -= tile->character == BASALT_WIDE_TAIL && video->column > 0;
    return (BasaltCell){tile->character, swap_red_and_blue(tile->attribute),
                        swap_red_and_blue(tile->attribute >> 4)};
}

// A character comes as its bytes, and Enter as a line feed.
static int grid_key(void *screen) {
    BasaltGrid *grid = screen;
    grid_show(grid);
    if (grid->typed_taken == grid->typed_length) {
        const BasaltKey key = grid->display->key(grid->view, 0);
        if (key.kind != BASALT_KEY_PRESSED || key.native)
            return key.native ? key.native : -1;
        grid->typed[0] = '\033';
        grid->typed_length = key.held == BASALT_HELD_ALT;
        grid->typed_length += basalt_encode_character(grid->typed + grid->typed_length,
                                                      key.character == '\r' ? '\n' : key.character);
        grid->typed_taken = 0;
    }
    return (unsigned char)grid->typed[grid->typed_taken++];
}

static void erase_typed_character(BasaltGrid *grid) {
    BasaltVideo *video = &grid->video;
    const size_t end = grid->typed_length;
    while (basalt_continues_character(grid->typed[--grid->typed_length])) {
    }
    uint32_t character = 0, missing = 0;
    for (size_t i = grid->typed_length; i < end; i++)
        basalt_decode_byte(&character, &missing, grid->typed[i]);
    int cell = video->row * video->columns + video->column + grid->is_full;
    for (int width = grid_width_of(grid, character); width > 0 && cell > 0; width--) {
        video->tiles[--cell] = (BasaltTile){' ', 0, grid->pen};
        grid_locate(grid, cell / video->columns, cell % video->columns);
    }
}

// Returns 0 once a line is in grid->typed, or a BasaltInputEnd.
static int edit_grid_reply(BasaltGrid *grid) {
    enum { CONTROL_D = 4 };
    grid->typed_length = grid->typed_taken = 0;
    for (uint32_t typed = 0; typed != '\n';) {
        const BasaltKey key = await_grid_key(grid);
        typed = key.character == '\r' ? '\n' : key.character;
        if (key.kind != BASALT_KEY_PRESSED || (typed == CONTROL_D && grid->typed_length == 0)) {
            grid->typed_length = 0;
            return key.kind == BASALT_KEYS_INTERRUPTED ? BASALT_INPUT_INTERRUPTED
                                                       : BASALT_INPUT_END;
        }
        if (typed == '\b' && grid->typed_length > 0) {
            erase_typed_character(grid);
        } else if (typed == '\n' || (typed >= ' ' && grid->typed_length + 5 < sizeof grid->typed)) {
            grid->typed_length += basalt_encode_character(grid->typed + grid->typed_length, typed);
            grid_put(grid, typed);
        }
    }
    return 0;
}

static int grid_read(void *screen) {
    BasaltGrid *grid = screen;
    if (grid->typed_taken == grid->typed_length) {
        grid->video.shows_cursor = true;
        const int end = edit_grid_reply(grid);
        grid->video.shows_cursor = false;
        if (end)
            return end;
    }
    return (unsigned char)grid->typed[grid->typed_taken++];
}

const BasaltScreen *basalt_grid_screen(void) {
    static const BasaltScreen screen = {grid_open,   grid_close, grid_put, grid_clear, grid_color,
                                        grid_locate, grid_cell,  NULL,     NULL,       NULL};
    return &screen;
}

BasaltScreen basalt_watched_grid(void *(*open)(void)) {
    BasaltScreen screen = *basalt_grid_screen();
    screen.open = open;
    screen.show = grid_show;
    screen.key = grid_key;
    screen.read = grid_read;
    return screen;
}
