#include "runtime/pc/modes.h"

#include "runtime/io/printer.h"
#include "runtime/pc/fonts.h"
#include "runtime/pc/memory.h"
#include "runtime/pc/palette.h"
#include "runtime/pc/pen.h"
#include "runtime/pc/teletype.h"
#include "runtime/values/codepage.h"

#include <stdio.h>

static void enter_mode(BasaltRuntime *rt, BasaltPc *pc, const BasaltMode *mode) {
    if (mode->number != pc->video.mode->number)
        pc->attribute =
            (uint8_t)(mode->number ? ((1 << mode->bits) - 1) & 15 : BASALT_PLAIN_ATTRIBUTE);
    basalt_break_stream(rt, pc);
    pc->video.glyph = basalt_glyph;
    basalt_enter_mode(&pc->video, mode, pc->attribute);
    pc->channel.width = (size_t)mode->columns;
    pc->has_text_view = false;
    pc->top = 0;
    pc->bottom = pc->video.rows - 2;
    pc->mode_changes++;
    basalt_clear_text(pc, true);
    basalt_watched_pc(rt);
    basalt_refresh_pen(rt);
    basalt_refresh_segment(rt);
}

void basalt_set_screen(BasaltRequest *r) {
    BasaltPc *pc = basalt_pc(r->rt);
    BasaltVideo *video = &pc->video;
    const int number = basalt_option(r, 0, video->mode->number);
    const BasaltMode *mode = basalt_find_mode(pc->machine, number, video->columns,
                                              number == video->mode->number ? video->rows : 0);
    if (!mode || r->given == 0 || basalt_given(r, pc->machine->has_junior_basic ? 5 : 4))
        basalt_fail(r->rt, r->at, BASALT_FAULT_ILLEGAL_CALL, "the modes are %s with --machine %s",
                    pc->machine->screen_names, pc->machine->name);
    basalt_require(r, basalt_option(r, 4, 0) <= 2, "the erasing is 0, 1 or 2");
    const bool has_burst = basalt_option(r, 1, pc->has_color_burst) != 0;
    const int active =
        basalt_option(r, 2, video->active_page < mode->pages ? video->active_page : 0);
    const int visible = basalt_option(
        r, 3,
        basalt_given(r, 2) || video->visible_page >= mode->pages ? active : video->visible_page);
    basalt_require(r, active < mode->pages && visible < mode->pages, "the mode has no such page");
    if (mode->number != video->mode->number || has_burst != pc->has_color_burst)
        enter_mode(r->rt, pc, mode);
    pc->has_color_burst = has_burst;
    video->mode = mode; // the last program's machine may have had other pages
    video->active_page = active;
    video->visible_page = visible;
    basalt_refresh_pen(r->rt);
    basalt_show_pc(r->rt, pc, true);
}

static int mode_of_width(int now, int columns) {
    if (columns == 20 || now == 0)
        return columns == 20 ? 3 : 0;
    if (now >= 11)
        return columns == 80 ? 12 : 13;
    return (now >= 7 ? 7 : now >= 5 ? 5 : 1) + (columns == 80);
}

// In graphics, the width chooses between modes.
void basalt_screen_width(BasaltRequest *r) {
    BasaltPc *pc = basalt_pc(r->rt);
    const int columns = basalt_option(r, 0, pc->video.columns), now = pc->video.mode->number;
    const bool keeps_columns = columns == pc->video.columns || columns == BASALT_ENDLESS_WIDTH;
    const int rows =
        basalt_option(r, 1, 0) || !keeps_columns ? basalt_option(r, 1, 0) : pc->video.rows;
    if (keeps_columns && rows == pc->video.rows) {
        pc->channel.width = (size_t)columns;
        return;
    }
    const BasaltMode *mode = basalt_find_mode(
        pc->machine, keeps_columns ? now : mode_of_width(now, columns), columns, rows);
    basalt_require(r, mode && mode->columns == columns, "the screen cannot have that size");
    enter_mode(r->rt, pc, mode);
    basalt_show_pc(r->rt, pc, true);
}

void basalt_device_width(BasaltRequest *r) {
    const BasaltText name = r->slots[0].text;
    if (name.length > 0 && basalt_upper(name.bytes[0]) == 'S')
        basalt_screen_width(&(BasaltRequest){r->rt, r->at, 1, r->slots + 1, 0, NULL});
    else if (name.length > 0 && basalt_upper(name.bytes[0]) == 'L')
        basalt_printer_width(r);
    else if (!basalt_is_word(basalt_slice(name, 0, 3), "COM") && !basalt_is_word(name, "KYBD:"))
        basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_NAME, "expected SCRN:, LPT1: or COM1:");
}

void basalt_clear_screen(BasaltRequest *r) {
    BasaltPc *pc = basalt_watched_pc(r->rt);
    const int part = basalt_option(r, 0, -1);
    basalt_require(r, part <= 2 && !basalt_given(r, 1), "CLS takes 0, 1 or 2");
    basalt_break_stream(r->rt, pc);
    const bool is_picture_only = (part == 1 || part < 0) && basalt_clear_viewport(r->rt);
    if (!is_picture_only && (part != 1 || basalt_is_graphic(&pc->video)))
        basalt_clear_text(pc, part == 0 || part == 1 || (part < 0 && !pc->has_text_view));
    pc->clearings += part != 2;
    basalt_refresh_pen(r->rt);
    basalt_show_pc(r->rt, pc, false);
}

void basalt_place_cursor(BasaltRequest *r) {
    BasaltPc *pc = basalt_watched_pc(r->rt);
    BasaltVideo *video = &pc->video;
    const int row = basalt_option(r, 0, video->row + 1) - 1,
              column = basalt_option(r, 1, video->column + 1) - 1;
    const int last = pc->has_text_view ? pc->bottom : pc->video.rows - 1 - pc->shows_macros;
    basalt_require(r, row >= pc->top && row <= last, "the row is outside the screen");
    basalt_require(r, column >= 0 && column < video->columns, "the column is outside the screen");
    basalt_require(r, basalt_option(r, 2, 0) <= 1, "the cursor is off (0) or on (1)");
    basalt_require(r,
                   basalt_option(r, 3, 0) <= 31 && basalt_option(r, 4, 0) <= 31 &&
                       basalt_given(r, 3) >= basalt_given(r, 4),
                   "the cursor's lines are from 0 to 31");
    if (row != video->row)
        basalt_break_stream(r->rt, pc);
    // After a full row, the cursor is at the start of the next. Row 25 has none.
    const bool was_past_edge = pc->is_past_edge && !basalt_given(r, 1),
               stays_past_edge = was_past_edge && row <= pc->bottom;
    basalt_move_cursor(pc, row, was_past_edge && !stays_past_edge ? 0 : column);
    pc->is_past_edge = stays_past_edge;
    pc->channel.column *= !stays_past_edge;
    video->shows_cursor = basalt_option(r, 2, video->shows_cursor);
}

static void set_text_colors(const BasaltRequest *r, BasaltPc *pc) {
    const int foreground = basalt_option(r, 0, (pc->attribute & 15) + (pc->attribute >> 7) * 16),
              background = basalt_option(r, 1, pc->attribute >> 4 & 7);
    basalt_require(r, foreground < 32 && background < 16 && basalt_option(r, 2, 0) < 16,
                   "the foreground is up to 31, and the others up to 15");
    pc->attribute = (uint8_t)((foreground & 16) << 3 | (background & 7) << 4 | (foreground & 15));
}

void basalt_set_colors(BasaltRequest *r) {
    BasaltPc *pc = basalt_watched_pc(r->rt);
    const int number = pc->video.mode->number, first = basalt_option(r, 0, -1),
              second = basalt_option(r, 1, -1);
    basalt_require(r, number != 2, "SCREEN 2 has no colours");
    if (number == 0) {
        set_text_colors(r, pc);
    } else if (number == 1) {
        const int set = basalt_option(r, 2, second);
        if (first >= 0)
            basalt_map_color(&pc->video, 0, basalt_usual_color(first & 15));
        for (int i = 1; set >= 0 && i < 4; i++)
            basalt_map_color(&pc->video, i, basalt_usual_color(8 + 2 * i + set % 2));
    } else if (basalt_has_free_colors(pc->video.mode)) {
        basalt_require(r, number != 11 && first < 1 << pc->video.mode->bits && second < 0,
                       "the mode takes one colour, of its own");
        pc->attribute = first < 0 ? pc->attribute : (uint8_t)first;
    } else {
        basalt_require(r,
                       (first != 0 || r->rt->image->rules.has_later_screen) && first < 16 &&
                           second < pc->video.mode->color_count,
                       "the mode has no such colour");
        pc->attribute = first < 0 ? pc->attribute : (uint8_t)first;
        if (second >= 0)
            basalt_map_color(&pc->video, 0, number == 9 ? second : basalt_usual_color(second));
    }
    if (number != 0)
        basalt_show_pc(r->rt, pc, false);
}

// A byte for each of red, green and blue.
static void assign_levels(const BasaltRequest *r, BasaltVideo *video, int attribute, int levels) {
    basalt_require(
        r, attribute < 1 << video->mode->bits && (levels == -1 || (levels & ~0x3F3F3F) == 0),
        "the mode has no such colour");
    for (int gun = 0; levels >= 0 && gun < 3; gun++)
        basalt_set_gun(video, attribute < 16 ? video->registers[attribute] : attribute, gun,
                       levels >> 8 * gun);
}

// Only the colour's low byte counts.
static void assign_color(const BasaltRequest *r, BasaltVideo *video, int attribute, int word) {
    if (basalt_has_free_colors(video->mode)) {
        assign_levels(r, video, attribute, word);
        return;
    }
    const int color = (word & 0x7F) - (word & 0x80);
    basalt_require(
        r, attribute < 1 << video->mode->bits && color >= -1 && color < video->mode->color_count,
        "the mode has no such colour");
    if (color >= 0)
        basalt_map_color(video, attribute,
                         video->mode->color_count == 64 ? color : basalt_usual_color(color));
}

void basalt_set_palette(BasaltRequest *r) {
    BasaltPc *pc = basalt_watched_pc(r->rt);
    if (basalt_given(r, 0))
        assign_color(r, &pc->video, basalt_option(r, 0, 0), basalt_option(r, 1, 0));
    else
        basalt_reset_palette(&pc->video);
    basalt_show_pc(r->rt, pc, false);
}

void basalt_palette_from(BasaltRequest *r) {
    BasaltPc *pc = basalt_watched_pc(r->rt);
    const BasaltArray *array = r->slots[0].array;
    const int64_t start = r->slots[0].number < 0 ? 0 : (int64_t)r->slots[0].number,
                  count = 1 << pc->video.mode->bits;
    if (array->element != BASALT_ELEMENT_WORD)
        basalt_fail(r->rt, r->at, BASALT_FAULT_TYPE, "PALETTE USING needs an array of integers");
    basalt_require(r, start + count <= (int64_t)array->count, "the array is too short");
    for (int i = 0; i < count; i++)
        assign_color(r, &pc->video, i, basalt_word_at(array, start + i));
    basalt_show_pc(r->rt, pc, false);
}

void basalt_text_view(BasaltRequest *r) {
    BasaltPc *pc = basalt_watched_pc(r->rt);
    const bool is_later = r->rt->image->rules.has_later_screen,
               has_last_row = (pc->machine->has_junior_basic || is_later) && !pc->shows_macros;
    const int top = basalt_option(r, 0, 1) - 1,
              bottom = basalt_option(r, 1, pc->video.rows - !(is_later && has_last_row)) - 1;
    basalt_require(r, top >= 0 && top <= bottom && bottom < pc->video.rows - 1 + has_last_row,
                   "the rows are outside the screen");
    pc->top = top;
    pc->bottom = bottom;
    pc->has_text_view = basalt_given(r, 0);
    if (pc->has_text_view || is_later)
        basalt_move_cursor(pc, top, 0);
}

void basalt_page_copy(BasaltRequest *r) {
    BasaltPc *pc = basalt_watched_pc(r->rt);
    const int from = basalt_option(r, 0, 0), to = basalt_option(r, 1, 0);
    basalt_require(r, from < pc->video.mode->pages && to < pc->video.mode->pages,
                   "the mode has no such page");
    basalt_copy_page(&pc->video, from, to);
    basalt_show_pc(r->rt, pc, false);
}

void basalt_cursor_row(BasaltRequest *r) {
    const BasaltPc *pc = basalt_pc(r->rt);
    r->result = pc->video.row + 1 + (pc->is_past_edge && pc->video.row < pc->bottom);
}

void basalt_cursor_column(BasaltRequest *r) {
    r->result = (double)basalt_pc(r->rt)->channel.column + 1;
}

void basalt_screen_cell(BasaltRequest *r) {
    BasaltPc *pc = basalt_pc(r->rt);
    const int row = basalt_option(r, 0, 0), column = basalt_option(r, 1, 0);
    const bool is_in_view = !pc->has_text_view || (row > pc->top && row <= pc->bottom + 1);
    basalt_require(
        r, is_in_view && row <= pc->video.rows && column <= pc->video.columns && row + column > 0,
        "the place is outside the screen");
    const BasaltTile *tile = basalt_tile(&pc->video, row - (row > 0), column - (column > 0));
    if (basalt_option(r, 2, 0))
        r->result = basalt_is_graphic(&pc->video) ? 0 : tile->attribute;
    else
        r->result = tile->character ? basalt_pc_code(&pc->code_page, tile->character) : 0;
}

static void list_macros(const BasaltRequest *r, BasaltPc *pc) {
    for (int i = 0; i < 10; i++) {
        char text[BASALT_MACRO_SIZE + 16];
        size_t length = (size_t)snprintf(text, sizeof text, "F%d ", i + 1);
        for (const char *byte = pc->macros[i]; *byte; byte++)
            text[length++] = (char)basalt_macro_glyph(*byte);
        basalt_type_text(r->rt, r->at, &pc->channel, (BasaltText){text, length});
        basalt_type_line_end(r->rt, r->at, &pc->channel, true);
    }
}

void basalt_macro_line(BasaltRequest *r) {
    enum { ON, OFF, LIST };
    const int choice = basalt_option(r, 0, OFF);
    BasaltPc *pc = choice == ON ? basalt_watched_pc(r->rt) : basalt_pc(r->rt);
    if (choice == LIST) {
        list_macros(r, pc);
    } else if (pc->shows_macros != (choice == ON)) {
        pc->shows_macros = choice == ON;
        basalt_blank_rows(&pc->video, pc->video.rows - 1, pc->video.rows - 1, pc->attribute);
        basalt_draw_macros(pc);
    }
    basalt_show_pc(r->rt, pc, false);
}
