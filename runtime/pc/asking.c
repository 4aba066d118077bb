#include "runtime/pc/asking.h"

#include "runtime/io/print.h"
#include "runtime/pc/keyboard.h"
#include "runtime/pc/teletype.h"
#include "runtime/values/numeral.h"

#include <math.h>

typedef struct BasaltAnswer {
    char bytes[UINT8_MAX];
    int length, cursor;
    int start; // the cell where it begins
    bool inserts;
    size_t taken;
} BasaltAnswer;

static BasaltAnswer *reply_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltAnswer)};
    return basalt_part(rt, BASALT_OWNER_ANSWERS, &lifetime);
}

static int cursor_cell(const BasaltPc *pc) {
    return pc->video.row * pc->video.columns + pc->video.column + pc->is_past_edge;
}

static void move_to_cell(BasaltPc *pc, int cell) {
    const int columns = pc->video.columns, place = cell < 0 ? 0 : cell;
    const bool is_past_edge =
        place % columns == 0 && place / columns > pc->bottom && place / columns > pc->video.row;
    basalt_move_cursor(pc, (place - is_past_edge) / columns, (place - is_past_edge) % columns);
    pc->is_past_edge = is_past_edge;
}

// Draws the reply from `first` on, and blanks after it up to `end`. That may scroll it.
static void draw_reply(BasaltPc *pc, BasaltAnswer *reply, int first, int end) {
    if (first < end) {
        move_to_cell(pc, reply->start + first);
        for (int i = first; i < end; i++)
            basalt_type_glyph(pc, (uint8_t)(i < reply->length ? reply->bytes[i] : ' '));
        reply->start = cursor_cell(pc) - end;
    }
    move_to_cell(pc, reply->start + reply->cursor);
}

static void cut_reply(BasaltPc *pc, BasaltAnswer *reply, int first, int count) {
    if (first < 0 || first + count > reply->length)
        return;
    reply->length -= count;
    memmove(reply->bytes + first, reply->bytes + first + count, (size_t)(reply->length - first));
    reply->cursor = first;
    draw_reply(pc, reply, first, reply->length + count);
}

static void add_to_reply(BasaltPc *pc, BasaltAnswer *reply, int code) {
    const bool grows = reply->inserts || reply->cursor == reply->length;
    if (grows && reply->length == UINT8_MAX - 1)
        return;
    if (grows)
        memmove(reply->bytes + reply->cursor + 1, reply->bytes + reply->cursor,
                (size_t)(reply->length++ - reply->cursor));
    reply->bytes[reply->cursor++] = (char)code;
    draw_reply(pc, reply, reply->cursor - 1, reply->length);
}

static void edit_with(BasaltPc *pc, BasaltAnswer *reply, int code) {
    enum { ESCAPE = 27 };
    switch (code) {
    case '\b': cut_reply(pc, reply, reply->cursor - 1, 1); break;
    case ESCAPE: cut_reply(pc, reply, 0, reply->length); break;
    case BASALT_EXTENDED_KEY + BASALT_SCAN_DELETE: cut_reply(pc, reply, reply->cursor, 1); break;
    case BASALT_EXTENDED_KEY + BASALT_SCAN_INSERT: reply->inserts = !reply->inserts; break;
    case BASALT_EXTENDED_KEY + BASALT_SCAN_LEFT: reply->cursor -= reply->cursor > 0; break;
    case BASALT_EXTENDED_KEY + BASALT_SCAN_RIGHT:
        reply->cursor += reply->cursor < reply->length;
        break;
    case BASALT_EXTENDED_KEY + BASALT_SCAN_HOME: reply->cursor = 0; break;
    case BASALT_EXTENDED_KEY + BASALT_SCAN_END: reply->cursor = reply->length; break;
    default:
        if ((code >= ' ' || code == '\t') && code < BASALT_EXTENDED_KEY)
            add_to_reply(pc, reply, code == '\t' ? ' ' : code);
    }
    draw_reply(pc, reply, 0, 0);
}

// Only the screen in memory gets the reply: a plain terminal has echoed it already.
static BasaltText take_reply(const BasaltRequest *r, bool has_question) {
    BasaltPc *pc = basalt_pc(r->rt);
    BasaltAnswer *reply = reply_of(r->rt);
    const bool showed_cursor = pc->video.shows_cursor;
    basalt_type_text(r->rt, r->at, &pc->channel,
                     basalt_given(r, 1) ? r->slots[1].text : BASALT_TEXT(""));
    basalt_type_text(r->rt, r->at, &pc->channel,
                     has_question ? BASALT_TEXT("? ") : BASALT_TEXT(""));
    *reply = (BasaltAnswer){.start = cursor_cell(pc)};
    pc->video.shows_cursor = true;
    for (int code = 0; (code = basalt_await_code(r->rt, r->at)) != '\r';)
        edit_with(pc, reply, code);
    pc->video.shows_cursor = showed_cursor;
    move_to_cell(pc, reply->start + reply->length);
    pc->is_muted = r->rt->io.input_is_terminal && r->rt->io.output_is_terminal;
    if (pc->is_muted)
        basalt_note_line_end(r->rt);
    if (!basalt_given(r, 0))
        basalt_type_line_end(r->rt, r->at, &pc->channel, false);
    pc->is_muted = false;
    while (reply->length > 0 && reply->bytes[reply->length - 1] == ' ')
        reply->length--;
    return (BasaltText){reply->bytes, (size_t)reply->length};
}

void basalt_ask_line(BasaltRequest *r) {
    const BasaltText line = take_reply(r, false);
    basalt_answer(r, line.bytes, line.length);
}

// Leaves `taken` after the comma, or one past the end. Returns false if more follows a closing
// quote.
static bool split_answer(BasaltAnswer *reply, bool may_be_quoted, BasaltText *item) {
    const size_t length = (size_t)reply->length;
    size_t start = reply->taken;
    while (start < length && reply->bytes[start] == ' ')
        start++;
    const bool is_quoted = may_be_quoted && start < length && reply->bytes[start] == '"';
    start += is_quoted;
    size_t end = start;
    while (end < length && reply->bytes[end] != (is_quoted ? '"' : ','))
        end++;
    *item = (BasaltText){reply->bytes + start, end - start};
    *item = is_quoted ? *item : basalt_trim(*item);
    for (end += is_quoted && end < length; end < length && reply->bytes[end] == ' ';)
        end++;
    reply->taken = end + 1;
    return end == length || reply->bytes[end] == ',';
}

static bool answer_suits(const BasaltRules *rules, BasaltText item, BasaltKind wanted) {
    double value = 0;
    BasaltKind kind = BASALT_KIND_SINGLE;
    if (wanted == BASALT_KIND_TEXT)
        return true;
    if (rules->has_ieee_numbers)
        return basalt_scan_ieee(item, &value, &kind) == item.length &&
               isfinite(basalt_fit_literal(value, wanted));
    return basalt_scan_kind(item, &value, &kind) == item.length &&
           fabs(value) <
               (wanted == BASALT_KIND_INTEGER ? 32767.5 + (value < 0) : BASALT_LARGEST_DOUBLE);
}

static bool reply_suits(const BasaltRules *rules, BasaltAnswer *reply, BasaltText kinds) {
    for (size_t i = 0; i < kinds.length; i++) {
        const BasaltKind kind = (BasaltKind)(kinds.bytes[i] - '0');
        BasaltText item;
        if (reply->taken > (size_t)reply->length ||
            !split_answer(reply, kind == BASALT_KIND_TEXT, &item) ||
            !answer_suits(rules, item, kind))
            return false;
    }
    return reply->taken > (size_t)reply->length;
}

void basalt_ask_values(BasaltRequest *r) {
    BasaltAnswer *reply = reply_of(r->rt);
    const bool has_question = basalt_option(r, 2, 0) == 0;
    if (basalt_given(r, 4)) {
        const BasaltText item = basalt_take_answer(r->rt);
        basalt_answer(r, item.bytes, item.length);
        return;
    }
    for (take_reply(r, has_question); !reply_suits(&r->rt->image->rules, reply, r->slots[3].text);
         take_reply(r, has_question))
        basalt_type_text(r->rt, r->at, &basalt_pc(r->rt)->channel,
                         r->rt->image->rules.has_later_screen ? BASALT_TEXT("\rRedo from start\r")
                                                              : BASALT_TEXT("?Redo from start\r"));
    reply->taken = 0;
}

BasaltText basalt_take_answer(BasaltRuntime *rt) {
    BasaltText item;
    split_answer(reply_of(rt), true, &item);
    return item;
}
