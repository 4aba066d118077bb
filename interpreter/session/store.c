#include "interpreter/session/store.h"

#include "ir/lower/lower.h"
#include "runtime/values/array.h"
#include "runtime/values/mixed.h"

#include "support/ascii.h"

#include <stdlib.h>

static Arena *lasting_arena(const Store *store, Arena **arena) {
    if (!*arena) {
        *arena = arena_create(store->heap);
        arena_keep(*arena);
    }
    return *arena;
}

void *store_variable(Store *store, const char *name, Type type) {
    uint32_t index = names_find(&store->variable_index, name);
    if (index == NO_INDEX) {
        Arena *arena = lasting_arena(store, &store->variable_arena);
        const Variable variable = {arena_copy(arena, name, strlen(name)), type,
                                   arena_allocate(arena, 1, size_of_type(type))};
        index = PUSH(arena, store->variables, variable);
        names_put(arena, &store->variable_index, variable.name, index);
    }
    return store->variables.items[index].value;
}

void store_set_number(void *value, Type type, double number) {
    if (type == TYPE_REAL)
        *(double *)value = number;
    else if (type == TYPE_SINGLE)
        *(float *)value = (float)number;
    else if (type == TYPE_WORD)
        *(int64_t *)value = basalt_real_to_word(number);
    else
        *(BasaltMixed *)value = basalt_mixed_from_real(number);
}

double store_get_number(const void *value, Type type) {
    if (type == TYPE_REAL || type == TYPE_SINGLE)
        return (type == TYPE_REAL ? *(const double *)value : (double)*(const float *)value) + 0.0;
    return type == TYPE_WORD ? (double)*(const int64_t *)value
                             : basalt_mixed_to_real(*(const BasaltMixed *)value);
}

void store_drop_variables(Store *store) {
    for (uint32_t i = 0; i < store->variables.count; i++) {
        const Variable *variable = &store->variables.items[i];
        if (variable->type == TYPE_STRING)
            basalt_string_release(store->rt, variable->value);
        else if (variable->type == TYPE_ARRAY)
            basalt_array_release(store->rt, variable->value);
    }
    arena_destroy(store->variable_arena);
    store->variable_arena = NULL;
    memset(&store->variables, 0, sizeof store->variables);
    store->variable_index = (Names){0};
}

void store_drop_definitions(Store *store, bool keeps_unnumbered) {
    for (uint32_t i = 0; i < store->definitions.count; i++) {
        Line *line = &store->definitions.items[i].line;
        if (!keeps_unnumbered || line->number != UNNUMBERED) {
            free((void *)line->text);
            line->text = NULL;
        }
    }
    store->definition_revision++;
}

static const char *id_key(Arena *arena, const Line *line) {
    return arena_format(arena, "%llu", (unsigned long long)line->id);
}

typedef struct Retention {
    const Store *store;
    Arena *arena;
    Source *source;
    Names present; // the lines' ids
} Retention;

static void retain(Retention *r, uint32_t index) {
    const Line *line = index == NO_INDEX ? NULL : &r->store->definitions.items[index].line;
    if (!line || !line->text || names_find(&r->present, id_key(r->arena, line)) != NO_INDEX)
        return;
    names_put(r->arena, &r->present, id_key(r->arena, line), 0);
    PUSH(r->arena, r->source->retained, *line);
}

// A crunched name may start and end anywhere in a word, and may stand apart from its FN.
static void retain_mentioned(Retention *r, const char *text) {
    const size_t longest = r->store->longest_function_name;
    char *prefixed = NEW_ARRAY(r->arena, char, longest + 3), *name = prefixed + 2;
    prefixed[0] = 'F';
    prefixed[1] = 'N';
    for (; *text; text++)
        for (size_t i = 0;
             i < longest && (is_name_character(text[i]) || is_one_of(text[i], "$%#.")); i++) {
            name[i] = ascii_upper(text[i]);
            name[i + 1] = '\0';
            retain(r, names_find(&r->store->definition_index, name));
            retain(r, names_find(&r->store->definition_index, prefixed));
        }
}

void store_retain_definitions(const Store *store, Arena *arena, Source *source) {
    Retention r = {store, arena, source, {0}};
    if (store->definitions.count == 0)
        return;
    for (uint32_t i = 0; i < source->opening.count; i++)
        names_put(arena, &r.present, id_key(arena, &source->opening.items[i]), 0);
    for (uint32_t i = 0; i < source->program.count; i++)
        names_put(arena, &r.present, id_key(arena, &source->program.items[i]), 0);
    // A line that is typed alone must not pay for every definition before it.
    if (source->program.count > 0 || source->opening.count != 1) {
        for (uint32_t i = 0; i < store->definitions.count; i++)
            retain(&r, i);
        return;
    }
    retain_mentioned(&r, source->opening.items[0].text);
    for (uint32_t i = 0; i < source->retained.count; i++)
        retain_mentioned(&r, source->retained.items[i].text);
}

static KeptDefinition *kept_definition(Store *store, const char *function) {
    uint32_t index = names_find(&store->definition_index, function);
    if (index == NO_INDEX) {
        Arena *arena = lasting_arena(store, &store->definition_arena);
        const KeptDefinition kept = {.function = arena_copy(arena, function, strlen(function))};
        index = PUSH(arena, store->definitions, kept);
        names_put(arena, &store->definition_index, kept.function, index);
        if (strlen(function) > store->longest_function_name)
            store->longest_function_name = strlen(function);
    }
    return &store->definitions.items[index];
}

static KeptDefinition describe_definition(const Unit *unit, uint32_t definition) {
    const uint32_t statement = unit->definitions.items[definition].statement;
    const UnitLine *line = &unit->lines.items[unit->statements.items[statement].line];
    return (KeptDefinition){.line = line->line, .ordinal = statement - line->first_statement};
}

static bool is_same_definition(const KeptDefinition *kept, const KeptDefinition *other) {
    return kept->line.text && kept->line.id == other->line.id && kept->ordinal == other->ordinal;
}

static void lend_definitions(Store *store, const Machine *machine) {
    const Unit *unit = machine->ir->unit;
    for (uint32_t i = 0; i < unit->functions.count; i++) {
        const Function *function = &unit->functions.items[i];
        const KeptDefinition *kept = kept_definition(store, function->name);
        int64_t *mark = machine_register(machine, machine->ir->definitions[i]);
        *mark = 0;
        for (uint32_t k = 0; k < function->definitions.count; k++) {
            const KeptDefinition candidate =
                describe_definition(unit, function->definitions.items[k]);
            if (is_same_definition(kept, &candidate))
                *mark = definition_mark(unit, function->definitions.items[k]);
        }
    }
}

void store_keep_definition(Store *store, const char *function, const Line *line, uint32_t ordinal) {
    KeptDefinition *kept = kept_definition(store, function);
    if (is_same_definition(kept, &(KeptDefinition){function, *line, ordinal}))
        return;
    free((void *)kept->line.text);
    *kept = (KeptDefinition){kept->function, *line, ordinal};
    kept->line.text = strdup(line->text);
    store->definition_revision++;
    if (!kept->line.text)
        heap_exhausted(store->heap);
}

static void reclaim_definitions(Store *store, const Machine *machine) {
    const Unit *unit = machine->ir->unit;
    for (uint32_t i = 0; i < unit->functions.count; i++) {
        const int64_t mark =
            *(const int64_t *)machine_register(machine, machine->ir->definitions[i]);
        if (mark == 0)
            continue;
        const KeptDefinition current = describe_definition(unit, definition_of_mark(mark));
        store_keep_definition(store, unit->functions.items[i].name, &current.line, current.ordinal);
    }
}

// Binding may run out of memory, so it is done before any value moves.
static void bind_variables(Store *store, const Machine *machine) {
    Arena *scratch = arena_create(store->heap);
    for (uint32_t i = 0; i < machine->variables.count; i++) {
        const Register *variable = ir_register(machine->ir, machine->variables.items[i]);
        const char *name = variable->type == TYPE_ARRAY
                               ? arena_format(scratch, "%s(", variable->name)
                               : variable->name;
        machine->homes[i] = store_variable(store, name, variable->type);
    }
    arena_destroy(scratch);
}

static void move_values(const Machine *machine, bool into_machine) {
    for (uint32_t i = 0; i < machine->variables.count; i++) {
        const Reg reg = machine->variables.items[i];
        void *place = machine_register(machine, reg), *home = machine->homes[i];
        memcpy(into_machine ? place : home, into_machine ? home : place,
               size_of_type(ir_register(machine->ir, reg)->type));
    }
}

void store_lend(Store *store, const Machine *machine) {
    bind_variables(store, machine);
    lend_definitions(store, machine);
    move_values(machine, true);
}

void store_reclaim(Store *store, const Machine *machine) {
    move_values(machine, false);
    reclaim_definitions(store, machine);
}
