#include "tests/random/modules.h"

#include "tests/random/dice.h"

#include <string.h>

enum { CALLEE_COUNT = 4 };

typedef struct Maker {
    Arena *arena;
    Dice dice;
    Callee *callees, *current;
    VECTOR(const Slot *) shared;
    uint32_t lasting_count, label_count;
    bool has_handler, is_in_for, is_in_do;
    Buffer declarations, subroutines; // of the current routine
} Maker;

static const char *const type_names[] = {"LONG", "DOUBLE", "STRING", "Outer"};
static const char *const field_names[] = {".a", ".part.b", ".d"};

static const Tree *make_value(Maker *m, int depth);
static const Tree *make_block(Maker *m, int depth);

#define TEXT(...) arena_format(m->arena, __VA_ARGS__)

static Tree *new_tree(const Maker *m, TreeKind kind, const char *text) {
    Tree *tree = NEW(m->arena, Tree);
    *tree = (Tree){.kind = kind, .text = text};
    return tree;
}

// Returns the part's text.
static const char *add_part(const Maker *m, Tree *tree, const Tree *part) {
    PUSH(m->arena, tree->parts, part);
    return part->text;
}

// The first four of a scope have one sort each, and the next four are arrays of them.
static Slot *new_slot(Maker *m, Home home, uint32_t shape) {
    Slot *slot = NEW(m->arena, Slot);
    const bool lasts = home == HOME_SHARED || home == HOME_STATIC;
    *slot = (Slot){.sort = (Sort)(shape % 4),
                   .home = home,
                   .is_array = shape % 8 >= 4,
                   .lowest = (int)roll(&m->dice, 4) - 1,
                   .number = lasts ? m->lasting_count++ : m->current->slots.count};
    slot->name = TEXT("%c%u", "gvsp"[home], slot -> number);
    if (home == HOME_SHARED)
        PUSH(m->arena, m->shared, slot);
    else
        PUSH(m->arena, m->current->slots, slot);
    if (home != HOME_PARAMETER)
        buffer_format(
            m->arena, &m->declarations, "%s %s%s AS %s\n",
            home == HOME_SHARED   ? "DIM SHARED"
            : home == HOME_STATIC ? "STATIC"
                                  : "DIM",
            slot->name,
            slot->is_array ? TEXT("(%d TO %d)", slot->lowest, slot->lowest + ARRAY_LENGTH - 1) : "",
            type_names[slot->sort]);
    return slot;
}

static bool suits(const Slot *slot, Sort sort, bool is_whole_array) {
    if (is_whole_array)
        return slot->is_array && slot->sort == sort;
    return !slot->is_counter &&
           (slot->sort == sort || (slot->sort == SORT_RECORD && sort <= SORT_DOUBLE));
}

static const Tree *make_place(Maker *m, Sort sort, bool is_whole_array, int depth) {
    const Slot *slot = NULL;
    while (!slot || !suits(slot, sort, is_whole_array))
        slot = m->current->slots.count > 0 && roll(&m->dice, 4)
                   ? m->current->slots.items[roll(&m->dice, m->current->slots.count)]
                   : m->shared.items[roll(&m->dice, m->shared.count)];
    Tree *place = new_tree(m, TREE_PLACE, TEXT("%s%s", slot->name, is_whole_array ? "()" : ""));
    place->slot = slot;
    place->number = slot->sort == sort ? -1 : sort == SORT_DOUBLE ? 2 : (int)roll(&m->dice, 2);
    if (slot->is_array && !is_whole_array)
        place->text = TEXT("%s(LBOUND(%s) + (%s AND 3))", slot->name, slot->name,
                           add_part(m, place, make_value(m, depth - 1)));
    if (place->number >= 0)
        place->text = TEXT("%s%s", place->text, field_names[place->number]);
    return place;
}

static const char *as_sort(const Maker *m, Sort sort, const char *value) {
    return sort == SORT_STRING ? TEXT("STR$(%s)", value) : TEXT("(%s)", value);
}

static const Tree *make_call(Maker *m, bool is_function, int depth) {
    const Callee *callee = &m->callees[2 * roll(&m->dice, CALLEE_COUNT / 2) + is_function];
    Tree *call = new_tree(m, TREE_CALL, "");
    call->callee = callee;
    for (uint32_t i = 0; i < callee->parameter_count; i++) {
        const Slot *parameter = callee->slots.items[i];
        const Tree *argument = NULL;
        if (parameter->is_array || parameter->sort == SORT_RECORD || roll(&m->dice, 4)) {
            argument = make_place(m, parameter->sort, parameter->is_array, depth - 1);
        } else {
            Tree *copy = new_tree(m, TREE_COPY, "");
            copy->text = as_sort(m, parameter->sort, add_part(m, copy, make_value(m, depth - 1)));
            argument = copy;
        }
        call->text = TEXT("%s%s%s", call->text, i ? ", " : "", add_part(m, call, argument));
    }
    call->text = TEXT(is_function         ? "%s(%s)"
                      : roll(&m->dice, 2) ? "CALL %s(%s)"
                                          : "%s %s",
                      callee->name, call->text);
    return call;
}

static const Tree *make_value(Maker *m, int depth) {
    const uint32_t choice = depth <= 0 ? 0 : roll(&m->dice, 12);
    if (choice == 1)
        return make_call(m, true, depth);
    Tree *value = new_tree(m, TREE_NUMBER, "");
    if (choice == 0) {
        value->number = (int)roll(&m->dice, 20);
        value->text = TEXT("%d&", value->number);
    } else if (choice < 7) {
        const Sort sort = (Sort)roll(&m->dice, 3);
        value->kind = TREE_COPY;
        value->text = TEXT(sort == SORT_STRING ? "CLNG(VAL(%s))"
                           : sort == SORT_LONG ? "(%s)"
                                               : "CLNG(%s)",
                           add_part(m, value, make_place(m, sort, false, depth)));
    } else {
        value->kind = choice < 10 ? TREE_ADD : (TreeKind)(TREE_MULTIPLY + choice - 10);
        const char *left = add_part(m, value, make_value(m, depth - 1));
        const char *right = add_part(m, value, make_value(m, depth - 1));
        value->text = value->kind == TREE_LESS
                          ? TEXT("CLNG(%s < %s)", left, right)
                          : TEXT("((%s %c %s) MOD %d&)", left, value->kind == TREE_ADD ? '+' : '*',
                                 right, MODULUS);
    }
    return value;
}

static const Tree *make_choice(Maker *m, int depth) {
    static const char *const cases[] = {"CASE 0, 2", "CASE 1 TO 5, IS > 500", "CASE ELSE"};
    Tree *tree = new_tree(m, roll(&m->dice, 3) ? TREE_IF : TREE_SELECT, "");
    if (tree->kind == TREE_SELECT) {
        tree->text = TEXT("SELECT CASE %s\n", add_part(m, tree, make_value(m, 2)));
        for (size_t i = 0; i < COUNT_OF(cases); i++)
            tree->text =
                TEXT("%s%s\n%s", tree->text, cases[i], add_part(m, tree, make_block(m, depth - 1)));
        tree->text = TEXT("%sEND SELECT", tree->text);
        return tree;
    }
    for (uint32_t i = 0, count = 1 + roll(&m->dice, 2); i < count; i++) {
        const char *test = add_part(m, tree, make_value(m, 2));
        tree->text = TEXT("%s%sIF %s THEN\n%s", tree->text, i ? "ELSE" : "", test,
                          add_part(m, tree, make_block(m, depth - 1)));
    }
    tree->text = TEXT("%sELSE\n%sEND IF", tree->text, add_part(m, tree, make_block(m, depth - 1)));
    return tree;
}

static const Tree *make_loop(Maker *m, int depth) {
    Tree *loop = new_tree(m, roll(&m->dice, 2) ? TREE_FOR : TREE_DO, "");
    bool *is_inside = loop->kind == TREE_FOR ? &m->is_in_for : &m->is_in_do;
    const bool was_inside = *is_inside;
    Slot *counter = new_slot(m, HOME_LOCAL, SORT_LONG);
    const char *name = counter->name;
    counter->is_counter = true;
    loop->slot = counter;
    const char *limit = loop->kind == TREE_FOR ? add_part(m, loop, make_value(m, 2)) : NULL;
    *is_inside = true;
    const char *body = add_part(m, loop, make_block(m, depth - 1));
    *is_inside = was_inside;
    if (limit)
        loop->text = TEXT("FOR %s = 1 TO %s AND 3\nPRINT %s\n%sNEXT", name, limit, name, body);
    else
        loop->text = TEXT(roll(&m->dice, 2) ? "%s = 0: DO\n%s = %s + 1\n%sLOOP UNTIL %s = 2"
                                            : "%s = 0\nDO\n%s = %s + 1\n%sLOOP WHILE %s < 2",
                          name, name, name, body, name);
    return loop;
}

static const Tree *make_gosub(Maker *m, int depth) {
    const Maker before = *m;
    const uint32_t label = m->label_count++;
    Tree *call = new_tree(m, TREE_GOSUB, TEXT("GOSUB inner%u", label));
    m->is_in_for = m->is_in_do = false;
    const char *body = add_part(m, call, make_block(m, depth - 1));
    m->is_in_for = before.is_in_for;
    m->is_in_do = before.is_in_do;
    buffer_format(m->arena, &m->subroutines, "inner%u:\n%sRETURN\n", label, body);
    return call;
}

static const Tree *make_exit(Maker *m) {
    const TreeKind left = m->is_in_for && roll(&m->dice, 2) ? TREE_FOR
                          : m->is_in_do                     ? TREE_DO
                                                            : TREE_CALL;
    Tree *exit = new_tree(m, TREE_EXIT, "");
    exit->number = (int)left;
    exit->text = TEXT("IF %s THEN %s", add_part(m, exit, make_value(m, 2)),
                      left == TREE_FOR          ? "EXIT FOR"
                      : left == TREE_DO         ? "EXIT DO"
                      : !m->current->name       ? "END"
                      : m->current->is_function ? "EXIT FUNCTION"
                                                : "EXIT SUB");
    return exit;
}

// The order in which a target's subscript and its value are worked out is left open.
static const Tree *make_change(Maker *m) {
    const Sort sort = (Sort)roll(&m->dice, 4);
    Tree *tree = new_tree(m, roll(&m->dice, 6) ? TREE_LET : TREE_SWAP, "");
    const bool takes_place = sort == SORT_RECORD || tree->kind == TREE_SWAP;
    const char *value = add_part(m, tree,
                                 takes_place ? make_place(m, sort, false, 1) : make_value(m, 3)),
               *target = add_part(m, tree, make_place(m, sort, false, 1));
    tree->text = tree->kind == TREE_SWAP
                     ? TEXT("SWAP %s, %s", value, target)
                     : TEXT("%s = %s", target, takes_place ? value : as_sort(m, sort, value));
    return tree;
}

static const Tree *make_statement(Maker *m, int depth) {
    const uint32_t choice =
        roll(&m->dice, depth > 0 && m->current->slots.count < MOST_SLOTS - 1 ? 20 : 15);
    if (choice < 6)
        return make_change(m);
    if (choice < 9)
        return make_call(m, false, 3);
    if (choice >= 15)
        return choice < 17   ? make_choice(m, depth)
               : choice < 19 ? make_loop(m, depth)
                             : make_gosub(m, depth);
    if (choice == 9 && (m->current->name || m->is_in_for || m->is_in_do))
        return make_exit(m);
    if (choice == 10 && m->has_handler)
        return new_tree(m, TREE_ERROR, "ERROR 5");
    Tree *tree = new_tree(m, choice < 13 && m->current->is_function ? TREE_RESULT : TREE_PRINT, "");
    tree->text = TEXT("%s %s", tree->kind == TREE_PRINT ? "PRINT" : TEXT("%s =", m->current->name),
                      add_part(m, tree, make_value(m, 3)));
    return tree;
}

static const Tree *make_block(Maker *m, int depth) {
    Tree *block = new_tree(m, TREE_BLOCK, "");
    for (uint32_t count = roll(&m->dice, 3) + 2 * (uint32_t)depth; count > 0; count--)
        block->text =
            TEXT("%s%s\n", block->text,
                 add_part(m, block, make_statement(m, depth > 1 ? (int)roll(&m->dice, 2) : 0)));
    return block;
}

static const char *make_body(Maker *m, Callee *routine, const char *ending) {
    m->current = routine;
    m->declarations = m->subroutines = (Buffer){0};
    for (uint32_t count = 1 + roll(&m->dice, 4); count > 0; count--) {
        const uint32_t shape = roll(&m->dice, 8);
        new_slot(m, routine->name && shape < 4 && !roll(&m->dice, 4) ? HOME_STATIC : HOME_LOCAL,
                 shape);
    }
    routine->body = make_block(m, routine->name ? 2 : 4);
    return TEXT("%s%s%s\n%s", buffer_text(&m->declarations).bytes, routine->body->text, ending,
                buffer_text(&m->subroutines).bytes);
}

static const char *make_procedure(Maker *m, Callee *callee) {
    const char *word = callee->is_function ? "FUNCTION" : "SUB", *parameters = "";
    for (uint32_t i = 0; i < callee->parameter_count; i++) {
        const Slot *slot = callee->slots.items[i];
        parameters = TEXT("%s%s%s%s AS %s", parameters, i ? ", " : "", slot->name,
                          slot->is_array ? "()" : "", type_names[slot->sort]);
    }
    return TEXT("%s %s (%s)\nIF fuel = 0 THEN EXIT %s ELSE fuel = fuel - 1\n%sEND %s\n", word,
                callee->name, parameters, word, make_body(m, callee, TEXT("EXIT %s", word)), word);
}

RandomModule generate_module(Arena *arena, uint64_t seed) {
    Maker *m = &(Maker){.arena = arena,
                        .dice = {seed},
                        .callees = NEW_ARRAY(arena, Callee, CALLEE_COUNT + 1),
                        .has_handler = seed % 5 == 0};
    Callee *main = &m->callees[CALLEE_COUNT];
    for (uint32_t shape = 0; shape < 8; shape++)
        new_slot(m, HOME_SHARED, shape);
    const char *text =
        TEXT("TYPE Inner\nb AS LONG\nEND TYPE\nTYPE Outer\na AS LONG\npart AS Inner\nd AS "
             "DOUBLE\nEND TYPE\n"
             "%sDIM SHARED fuel AS INTEGER\nfuel = %d\n%s",
             m->declarations.items, FUEL, m->has_handler ? "ON ERROR GOTO trouble\n" : "");
    for (uint32_t i = 0; i < CALLEE_COUNT; i++) {
        m->current = &m->callees[i];
        *m->current = (Callee){.name = TEXT(i % 2 ? "Get%u&" : "Do%u", i),
                               .is_function = i % 2,
                               .parameter_count = 1 + roll(&m->dice, 3)};
        for (uint32_t k = 0; k < m->current->parameter_count; k++)
            new_slot(m, HOME_PARAMETER, roll(&m->dice, 2) ? roll(&m->dice, 8) : SORT_LONG);
    }
    text = TEXT("%s%s%s", text, make_body(m, main, "END"),
                m->has_handler ? "trouble: g0 = (g0 + 1) MOD 1009: RESUME NEXT\n" : "");
    for (uint32_t i = 0; i < CALLEE_COUNT; i++)
        text = TEXT("%s%s", text, make_procedure(m, &m->callees[i]));
    return (RandomModule){text, main, m->shared.items[0]};
}
