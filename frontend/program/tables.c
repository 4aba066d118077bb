#include "frontend/program/tables.h"

#include <math.h>

static void list_places(Arena *arena, const Unit *unit, Tables *tables) {
    BasaltPlace *places =
        NEW_ARRAY(arena, BasaltPlace, (size_t)unit->lines.count + unit->program_end);
    Strings files = {0};
    Names index = {0};
    for (uint32_t i = 0; i < unit->lines.count; i++) {
        const Line *line = &unit->lines.items[i].line;
        const char *name = line->file ? line->file : "";
        if (names_find(&index, name) == NO_INDEX)
            names_put(arena, &index, name, PUSH(arena, files, line->file));
        places[i] = (BasaltPlace){names_find(&index, name), line->row, line->number,
                                  unit->lines.items[i].first_statement};
    }
    for (uint32_t i = 0; unit->has_traps && i < unit->program_end; i++)
        if (unit->statements.items[i].line != NO_INDEX) {
            places[unit->lines.count + i] = places[unit->statements.items[i].line];
            places[unit->lines.count + i].statement = i;
        }
    tables->image.places = places;
    tables->image.files = files.items;
    tables->file_count = files.count;
}

static void list_data(Arena *arena, const Unit *unit, Tables *tables) {
    VECTOR(BasaltDatum) data = {0};
    for (uint32_t i = 0; i < unit->program_end; i++) {
        const Statement *statement = &unit->statements.items[i];
        tables->data_before[i] = data.count;
        FOR_EACH_EXPR (item, statement->kind == STATEMENT_DATA ? statement->list : (ExprList){0}) {
            PUSH(arena, data,
                 (BasaltDatum){item->text, item->number, item->is_numeric,
                               unit->lines.items[statement->line].line.number});
            tables->data_fits_words &=
                fabs(item->number) <= INT32_MAX && floor(item->number) == item->number;
        }
    }
    tables->image.data = data.items;
    tables->image.data_count = data.count;
}

Tables make_tables(Arena *arena, const Unit *unit) {
    Tables tables = {
        .image = {.rules = unit->settings.dialect->rules, .has_traps = unit->has_traps},
        .data_before = NEW_ARRAY(arena, uint32_t, unit->program_end),
        .data_fits_words = true};
    tables.image.rules.machine = unit->machine;
    if (tables.image.rules.has_pc_characters)
        tables.image.code_page = &unit->code_page;
    list_places(arena, unit, &tables);
    list_data(arena, unit, &tables);
    return tables;
}
