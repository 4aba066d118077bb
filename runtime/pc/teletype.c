#include "runtime/pc/teletype.h"

#include "runtime/io/print.h"
#include "runtime/values/utf8.h"

#include <stdio.h>

void basalt_move_cursor(BasaltPc *pc, int row, int column) {
    pc->video.row = row;
    pc->video.column = column;
    pc->is_past_edge = false;
    pc->channel.column = (size_t)column;
    pc->channel.keeps_items_whole = row < pc->video.rows - 1;
}

static void feed_line(BasaltPc *pc) {
    if (pc->video.row >= pc->bottom)
        basalt_scroll(&pc->video, pc->top, pc->bottom, pc->attribute);
    basalt_move_cursor(pc, pc->video.row >= pc->bottom ? pc->bottom : pc->video.row + 1, 0);
}

// A character in the last column scrolls nothing until another follows it.
void basalt_type_glyph(BasaltPc *pc, uint8_t code) {
    BasaltVideo *video = &pc->video;
    if (pc->is_past_edge)
        feed_line(pc);
    basalt_set_tile(video, video->row, video->column,
                    (BasaltTile){code ? pc->code_page.characters[code] : 0, 0, pc->attribute});
    pc->is_past_edge = video->column == video->columns - 1;
    video->column += !pc->is_past_edge;
    pc->channel.column = pc->is_past_edge ? 0 : (size_t)video->column;
}

static void step_cursor(BasaltPc *pc, int down, int across) {
    const int columns = pc->video.columns;
    const int place = (pc->video.row + down) * columns + pc->video.column + across +
                      (pc->is_past_edge && across < 0);
    if (place >= pc->top * columns && place < (pc->bottom + 1) * columns)
        basalt_move_cursor(pc, place / columns, place % columns);
    else if (pc->video.row > pc->bottom && place / columns == pc->video.row)
        basalt_move_cursor(pc, pc->video.row, place % columns);
}

static void send_to_stream(BasaltRuntime *rt, const BasaltPc *pc, uint32_t character) {
    char bytes[4];
    if (basalt_has_stream(pc))
        basalt_write(rt, (BasaltText){bytes, basalt_encode_character(bytes, character)});
}

void basalt_break_stream(BasaltRuntime *rt, const BasaltPc *pc) {
    if (basalt_line_is_open(rt))
        send_to_stream(rt, pc, '\n');
}

static void type_line_feed(BasaltRuntime *rt, BasaltPc *pc) {
    feed_line(pc);
    send_to_stream(rt, pc, '\n');
}

static void type_code(BasaltRuntime *rt, BasaltAt at, BasaltPc *pc, uint8_t code) {
    enum { RIGHT = 28, LEFT, UP, DOWN };
    switch (code) {
    case '\a':
        if (pc->ring)
            pc->ring(rt, at);
        else if (rt->io.output_is_terminal)
            send_to_stream(rt, pc, '\a');
        break;
    case '\t':
        for (size_t count = 8 - pc->channel.column % 8; count > 0; count--)
            type_code(rt, at, pc, ' ');
        break;
    case '\n':
    case '\r': type_line_feed(rt, pc); break;
    case '\v': basalt_move_cursor(pc, pc->top, 0); break;
    case '\f':
        basalt_break_stream(rt, pc);
        basalt_clear_text(pc, !pc->has_text_view);
        break;
    case RIGHT: step_cursor(pc, 0, 1); break;
    case LEFT: step_cursor(pc, 0, -1); break;
    case UP: step_cursor(pc, -1, 0); break;
    case DOWN: step_cursor(pc, 1, 0); break;
    default: basalt_type_glyph(pc, code); send_to_stream(rt, pc, pc->code_page.characters[code]);
    }
}

// Empty text marks the end of a statement.
void basalt_type_text(BasaltRuntime *rt, BasaltAt at, BasaltChannel *channel, BasaltText text) {
    BasaltPc *pc = (BasaltPc *)channel;
    size_t plain = 0;
    for (; plain < text.length && text.bytes[plain] >= ' ' && text.bytes[plain] <= '~'; plain++)
        basalt_type_glyph(pc, (uint8_t)text.bytes[plain]);
    if (basalt_has_stream(pc))
        basalt_write(rt, (BasaltText){text.bytes, plain});
    for (size_t i = plain; i < text.length; i++)
        type_code(rt, at, pc, (uint8_t)text.bytes[i]);
    if (text.length == 0)
        basalt_show_pc(rt, pc, false);
}

// On the earlier screen a line that just fills its row is followed by an empty one.
void basalt_type_line_end(BasaltRuntime *rt, BasaltAt at, BasaltChannel *channel, bool is_last) {
    BasaltPc *pc = (BasaltPc *)channel;
    (void)at;
    if (pc->is_past_edge && is_last && !rt->image->rules.has_later_screen)
        feed_line(pc);
    type_line_feed(rt, pc);
    basalt_show_pc(rt, pc, false);
}

void basalt_clear_text(BasaltPc *pc, bool is_whole_screen) {
    basalt_blank_rows(&pc->video, is_whole_screen ? 0 : pc->top,
                      is_whole_screen ? pc->video.rows - 1 : pc->bottom, pc->attribute & 0x7F);
    basalt_draw_macros(pc);
    basalt_move_cursor(pc, pc->top, 0);
}

uint8_t basalt_macro_glyph(char byte) {
    static const char controls[] = "\a\b\t\n\v\f\r\x1C\x1D\x1E\x1F",
                      glyphs[] = "\x0E\xFE\x1A\x1B\x7F\x16\x1B\x10\x11\x18\x19";
    const char *found = byte ? strchr(controls, byte) : NULL;
    return (uint8_t)(found ? glyphs[found - controls] : byte);
}

void basalt_draw_macros(BasaltPc *pc) {
    BasaltVideo *video = &pc->video;
    const uint8_t reversed = basalt_is_graphic(video) ? pc->attribute
                             : pc->attribute & 0x70   ? 0x07
                                                      : 0x70;
    for (int column = 0; pc->shows_macros && column < video->columns; column++) {
        const char *macro = pc->macros[column / 8];
        const size_t place = (size_t)column % 8;
        BasaltTile tile = {place == 0 ? (uint32_t)('0' + (column / 8 + 1) % 10) : ' ', 0,
                           pc->attribute};
        if (place > 0 && place < 7 && place <= strlen(macro))
            tile = (BasaltTile){pc->code_page.characters[basalt_macro_glyph(macro[place - 1])], 0,
                                reversed};
        basalt_set_tile(video, pc->video.rows - 1, column, tile);
    }
}

void basalt_trace_on(BasaltRequest *r) {
    basalt_pc(r->rt)->traces = true;
}

void basalt_trace_off(BasaltRequest *r) {
    basalt_pc(r->rt)->traces = false;
}

void basalt_trace_line(BasaltRuntime *rt, BasaltAt at, int64_t line) {
    char text[24];
    if (basalt_pc(rt)->traces)
        basalt_type_text(
            rt, at, &basalt_pc(rt)->channel,
            (BasaltText){text, (size_t)snprintf(text, sizeof text, "[%ld]", (long)line)});
}
