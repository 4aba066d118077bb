#include "runtime/pc/grid.h"

#include <stdlib.h>
#include <string.h>

enum { BASALT_GRID_ROWS = 25, BASALT_GRID_COLUMNS = 80 };

typedef struct BasaltGrid {
    BasaltCell cells[BASALT_GRID_ROWS][BASALT_GRID_COLUMNS];
    BasaltCell pen;   // the colours of new text
    BasaltCell paper; // a blank in the colours of the last CLS
    int row, column;
    bool is_full; // the last cell was just written; more text scrolls
} BasaltGrid;

static void grid_blank_rest(BasaltGrid *grid, int row, int column) {
    for (; column < BASALT_GRID_COLUMNS; column++)
        grid->cells[row][column] = grid->paper;
}

static void grid_clear(void *screen) {
    BasaltGrid *grid = screen;
    grid->paper = grid->pen;
    for (int row = 0; row < BASALT_GRID_ROWS; row++)
        grid_blank_rest(grid, row, 0);
    grid->row = grid->column = 0;
    grid->is_full = false;
}

static void grid_color(void *screen, uint8_t foreground, uint8_t background) {
    ((BasaltGrid *)screen)->pen = (BasaltCell){' ', foreground, background};
}

static void *grid_open(void) {
    BasaltGrid *grid = malloc(sizeof *grid);
    if (grid) {
        grid_color(grid, 7, 0);
        grid_clear(grid);
    }
    return grid;
}

static void grid_close(void *screen, bool wait_for_key) {
    (void)wait_for_key;
    free(screen);
}

static void grid_next_row(BasaltGrid *grid) {
    grid->column = 0;
    grid->is_full = false;
    if (grid->row < BASALT_GRID_ROWS - 1) {
        grid->row++;
        return;
    }
    memmove(grid->cells[0], grid->cells[1], sizeof grid->cells - sizeof grid->cells[0]);
    grid_blank_rest(grid, grid->row, 0);
}

static void grid_put(void *screen, uint32_t character) {
    BasaltGrid *grid = screen;
    if (character == '\n') {
        grid_blank_rest(grid, grid->row, grid->column + grid->is_full);
        grid_next_row(grid);
    } else if (character == '\r') {
        grid->column = 0;
    } else if (character == '\b') {
        grid->column -= grid->column > 0;
    } else if (character >= ' ') {
        if (grid->is_full)
            grid_next_row(grid);
        grid->cells[grid->row][grid->column] = grid->pen;
        grid->cells[grid->row][grid->column].character = character;
        if (grid->column < BASALT_GRID_COLUMNS - 1)
            grid->column++;
        else if (grid->row < BASALT_GRID_ROWS - 1)
            grid_next_row(grid);
        else
            grid->is_full = true;
    }
}

static void grid_locate(void *screen, int64_t row, int64_t column) {
    BasaltGrid *grid = screen;
    grid->is_full = false;
    if (row >= 0 && row < BASALT_GRID_ROWS && column >= 0 && column < BASALT_GRID_COLUMNS) {
        grid->row = (int)row;
        grid->column = (int)column;
    }
}

static BasaltCell grid_cell(void *screen) {
    const BasaltGrid *grid = screen;
    return grid->cells[grid->row][grid->column];
}

const BasaltScreen *basalt_grid_screen(void) {
    static const BasaltScreen screen = {.open = grid_open,
                                        .close = grid_close,
                                        .put = grid_put,
                                        .clear = grid_clear,
                                        .color = grid_color,
                                        .locate = grid_locate,
                                        .cell = grid_cell};
    return &screen;
}
