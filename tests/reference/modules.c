#include "tests/random/modules.h"

#include <string.h>

typedef struct Cells {
    int64_t *first; // FIELD_COUNT for each element
} Cells;

typedef struct Frame {
    Cells cells[MOST_SLOTS];
    int64_t result;
} Frame;

typedef struct Evaluator {
    Arena *arena;
    const RandomModule *module;
    Cells lasting[MOST_SLOTS];
    Frame *frame;
    int fuel;
    Buffer out;
} Evaluator;

// The TreeKind that an EXIT is leaving, or TREE_NUMBER to go on.
static TreeKind execute(Evaluator *e, const Tree *tree);
static int64_t value_of(Evaluator *e, const Tree *tree);

static int64_t *cells_of(Evaluator *e, const Slot *slot) {
    const bool lasts = slot->home == HOME_SHARED || slot->home == HOME_STATIC;
    Cells *cells = &(lasts ? e->lasting : e->frame->cells)[slot->number];
    if (!cells->first)
        cells->first = NEW_ARRAY(e->arena, int64_t, (size_t)FIELD_COUNT * ARRAY_LENGTH);
    return cells->first;
}

static int64_t *address_of(Evaluator *e, const Tree *place) {
    const int64_t element = place->parts.count > 0 ? value_of(e, place->parts.items[0]) & 3 : 0;
    return cells_of(e, place->slot) + element * FIELD_COUNT +
           (place->number < 0 ? 0 : place->number);
}

static int64_t call(Evaluator *e, const Tree *tree) {
    Frame frame = {0}, *caller = e->frame;
    for (uint32_t i = 0; i < tree->parts.count; i++) {
        const Tree *argument = tree->parts.items[i];
        frame.cells[i].first =
            argument->kind == TREE_PLACE ? address_of(e, argument) : NEW(e->arena, int64_t);
        if (argument->kind != TREE_PLACE)
            *frame.cells[i].first = value_of(e, argument);
    }
    if (e->fuel == 0)
        return 0;
    e->fuel--;
    e->frame = &frame;
    execute(e, tree->callee->body);
    e->frame = caller;
    return frame.result;
}

static int64_t value_of(Evaluator *e, const Tree *tree) {
    switch (tree->kind) {
    case TREE_NUMBER: return tree->number;
    case TREE_PLACE: return *address_of(e, tree);
    case TREE_CALL: return call(e, tree);
    case TREE_COPY: return value_of(e, tree->parts.items[0]);
    default: break;
    }
    const int64_t left = value_of(e, tree->parts.items[0]),
                  right = value_of(e, tree->parts.items[1]);
    return tree->kind == TREE_LESS
               ? -(left < right)
               : (tree->kind == TREE_ADD ? left + right : left * right) % MODULUS;
}

static void print(Evaluator *e, int64_t value) {
    buffer_format(e->arena, &e->out, "% lld \n", (long long)value);
}

static void change(Evaluator *e, const Tree *tree) {
    const Tree *source = tree->parts.items[0], *target = tree->parts.items[1];
    const int count = target->slot->sort == SORT_RECORD && target->number < 0 ? FIELD_COUNT : 1;
    int64_t value = source->kind == TREE_PLACE ? 0 : value_of(e, source);
    int64_t *from = source->kind == TREE_PLACE ? address_of(e, source) : &value,
            *to = address_of(e, target);
    for (int i = 0; i < count; i++) {
        const int64_t old = to[i];
        to[i] = from[i];
        from[i] = tree->kind == TREE_SWAP ? old : to[i];
    }
}

static TreeKind choose(Evaluator *e, const Tree *tree) {
    const Tree *const *parts = tree->parts.items;
    if (tree->kind == TREE_SELECT) {
        const int64_t value = value_of(e, parts[0]);
        return execute(e, parts[value == 0 || value == 2                    ? 1
                                : (value >= 1 && value <= 5) || value > 500 ? 2
                                                                            : 3]);
    }
    uint32_t i = 0;
    while (i + 1 < tree->parts.count && !value_of(e, parts[i]))
        i += 2;
    return execute(e, parts[i + 1 < tree->parts.count ? i + 1 : i]);
}

static TreeKind repeat_body(Evaluator *e, const Tree *loop) {
    const int64_t limit = loop->kind == TREE_FOR ? value_of(e, loop->parts.items[0]) & 3 : 2;
    TreeKind left = TREE_NUMBER;
    for (int64_t round = 1; round <= limit && left == TREE_NUMBER; round++) {
        if (loop->kind == TREE_FOR)
            print(e, round);
        left = execute(e, loop->parts.items[loop->parts.count - 1]);
    }
    return left == loop->kind ? TREE_NUMBER : left;
}

static TreeKind execute(Evaluator *e, const Tree *tree) {
    TreeKind left = TREE_NUMBER;
    switch (tree->kind) {
    case TREE_BLOCK:
    case TREE_GOSUB:
        for (uint32_t i = 0; i < tree->parts.count && left == TREE_NUMBER; i++)
            left = execute(e, tree->parts.items[i]);
        return left;
    case TREE_IF:
    case TREE_SELECT: return choose(e, tree);
    case TREE_FOR:
    case TREE_DO: return repeat_body(e, tree);
    case TREE_EXIT: return value_of(e, tree->parts.items[0]) ? (TreeKind)tree->number : left;
    case TREE_PRINT: print(e, value_of(e, tree->parts.items[0])); break;
    case TREE_RESULT: e->frame->result = value_of(e, tree->parts.items[0]); break;
    case TREE_CALL: call(e, tree); break;
    case TREE_ERROR:
        *cells_of(e, e->module->error_count) = (*cells_of(e, e->module->error_count) + 1) % MODULUS;
        break;
    default: change(e, tree);
    }
    return left;
}

const char *evaluate_module(Arena *arena, const RandomModule *module) {
    Evaluator e = {.arena = arena, .module = module, .frame = NEW(arena, Frame), .fuel = FUEL};
    execute(&e, module->main->body);
    return buffer_text(&e.out).bytes;
}
