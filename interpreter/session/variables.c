// The part of the API that reads and sets variables.
#include "interpreter/session/session.h"
#include "runtime/io/bounded.h"
#include "runtime/values/elements.h"
#include "support/ascii.h"

#include <math.h>

typedef struct Lookup {
    Basalt *basalt;
    const char *name;
    bool is_array, creates;
    Type type;   // of the value, or of an element
    void *value; // NULL if the variable is unset
} Lookup;

static void look_up(void *argument) {
    Lookup *lookup = argument;
    Basalt *b = lookup->basalt;
    Arena *scratch = arena_create(&b->heap);
    const char *name = arena_format(
        scratch, "%s%s", copy_in_capitals(scratch, lookup->name, strcspn(lookup->name, "!")),
        lookup->is_array ? "(" : "");
    if (lookup->creates && names_find(&b->store.variable_index, name) == NO_INDEX)
        session_drop_prepared(b); // the name may have been a built-in's
    if (lookup->creates || names_find(&b->store.variable_index, name) != NO_INDEX)
        lookup->value =
            store_variable(&b->store, name, lookup->is_array ? TYPE_ARRAY : lookup->type);
    if (lookup->value && b->running.machine)
        lookup->value = machine_current_value(b->running.machine, lookup->value);
    arena_destroy(scratch);
}

// A colon comes after the name of a procedure, or of an array of records.
static bool is_name_in(const Dialect *dialect, const char *name) {
    size_t length = 0;
    while (is_letter(name[length]) || is_digit(name[length]) ||
           is_one_of(name[length], dialect->has_blocks ? ".:" : "."))
        length++;
    return is_variable_name(name) ||
           (dialect->has_number_kinds && is_letter(*name) &&
            (!name[length] || (is_one_of(name[length], dialect->has_longs ? "$%!#&" : "$%!#") &&
                               !name[length + 1])));
}

static bool find_variable(Lookup *lookup) {
    Basalt *b = lookup->basalt;
    lookup->type = dialect_type_of(b->dialect, lookup->name);
    return !(b->is_busy && lookup->creates) && is_name_in(b->dialect, lookup->name) &&
           heap_try(&b->heap, look_up, lookup);
}

// Returns -1 if there is no such element.
static int64_t offset_in(const BasaltArray *array, const size_t *subscripts, size_t rank) {
    int64_t offset = array && array->elements && array->rank == rank ? 0 : -1;
    for (size_t i = 0; i < rank && offset >= 0; i++) {
        const size_t index = subscripts[i] - (size_t)array->lowest[i];
        offset = index < array->extents[i] ? offset * array->extents[i] + (int64_t)index : -1;
    }
    return offset;
}

bool basalt_get_value(Basalt *basalt, const char *name, const size_t *subscripts, size_t rank,
                      BasaltValue *value) {
    Lookup lookup = {basalt, name, rank > 0, false, TYPE_NONE, NULL};
    if (!find_variable(&lookup))
        return false;
    const int64_t offset = rank > 0 ? offset_in(lookup.value, subscripts, rank) : 0;
    *value = (BasaltValue){0, lookup.type == TYPE_STRING ? "" : NULL, 0};
    if (!lookup.value || offset < 0)
        return offset >= 0;
    if (lookup.type != TYPE_STRING) {
        value->number = rank > 0 ? basalt_any_number_at(lookup.value, offset)
                                 : store_get_number(lookup.value, lookup.type);
        return true;
    }
    const BasaltText text = rank > 0 ? basalt_text_at(lookup.value, offset)
                                     : ((const BasaltString *)lookup.value)->text;
    *value = (BasaltValue){0, text.length ? text.bytes : "", text.length};
    return true;
}

typedef struct Change {
    Lookup lookup;
    const size_t *subscripts;
    size_t rank;
    BasaltValue value;
    const double *values; // for a whole array, whose length is in `value`
} Change;

static double fit_number(BasaltRuntime *rt, const Lookup *lookup, double number) {
    if (lookup->type != TYPE_WORD || !session_of(rt)->dialect->has_number_kinds)
        return number;
    if (!strchr(lookup->name, '&'))
        return basalt_round_to_short(rt, BASALT_NOWHERE, number);
    if (!(rint(number) >= INT32_MIN && rint(number) <= INT32_MAX))
        basalt_leave(rt, BASALT_NOWHERE, BASALT_ERROR);
    return rint(number);
}

static void apply_change(BasaltRuntime *rt, void *argument) {
    const Change *change = argument;
    const Lookup *lookup = &change->lookup;
    const BasaltText text = {change->value.text, change->value.length};
    int64_t offset = 0;
    if (lookup->is_array)
        basalt_declare(rt, BASALT_NOWHERE, lookup->value, text_of(lookup->name),
                       element_of_type(lookup->type), (int64_t)change->rank);
    if (change->values) {
        basalt_fill_array(rt, lookup->value, change->values, change->value.length);
        return;
    }
    if (lookup->is_array) {
        basalt_require_rank(rt, BASALT_NOWHERE, lookup->value, (int64_t)change->rank);
        offset = offset_in(lookup->value, change->subscripts, change->rank);
    }
    if (offset < 0 ||
        (rt->image->rules.longest_string && text.length > rt->image->rules.longest_string))
        basalt_leave(rt, BASALT_NOWHERE, BASALT_ERROR);
    if (lookup->type == TYPE_STRING)
        basalt_assign(rt, BASALT_NOWHERE,
                      lookup->is_array
                          ? (BasaltString *)((BasaltArray *)lookup->value)->elements + offset
                          : lookup->value,
                      text);
    else if (lookup->is_array)
        basalt_set_any_number_at(lookup->value, offset,
                                 fit_number(rt, lookup, change->value.number));
    else
        store_set_number(lookup->value, lookup->type, fit_number(rt, lookup, change->value.number));
}

static bool make_change(Change *change) {
    return (strchr(change->lookup.name, '$') != NULL) == (change->value.text != NULL) &&
           change->rank <= BASALT_MAX_ARRAY_RANK && find_variable(&change->lookup) &&
           basalt_protect(&change->lookup.basalt->rt, apply_change, change) == BASALT_OK;
}

bool basalt_set_value(Basalt *basalt, const char *name, const size_t *subscripts, size_t rank,
                      const BasaltValue *value) {
    return make_change(
        &(Change){{basalt, name, rank > 0, true, TYPE_NONE, NULL}, subscripts, rank, *value, NULL});
}

bool basalt_set_array(Basalt *basalt, const char *name, const double *values, size_t count) {
    return values && count > 0 &&
           make_change(&(Change){
               {basalt, name, true, true, TYPE_NONE, NULL}, NULL, 1, {.length = count}, values});
}

size_t basalt_get_array(Basalt *basalt, const char *name, double *values, size_t capacity) {
    Lookup lookup = {basalt, name, true, false, TYPE_NONE, NULL};
    return find_variable(&lookup) && lookup.value && lookup.type != TYPE_STRING
               ? basalt_copy_array(lookup.value, values, capacity)
               : 0;
}

bool basalt_get_number(Basalt *basalt, const char *name, double *value) {
    BasaltValue found;
    if (basalt->is_busy || !basalt_get_value(basalt, name, NULL, 0, &found) || found.text)
        return false;
    *value = found.number;
    return true;
}

bool basalt_set_number(Basalt *basalt, const char *name, double value) {
    return basalt_set_value(basalt, name, NULL, 0, &(BasaltValue){.number = value});
}

static void end_with_zero(BasaltRuntime *rt, void *string) {
    basalt_append(rt, BASALT_NOWHERE, string, BASALT_TEXT("\0"));
    ((BasaltString *)string)->text.length--;
}

const char *basalt_get_text(Basalt *basalt, const char *name, size_t *length) {
    Lookup lookup = {basalt, name, false, false, TYPE_NONE, NULL};
    if (basalt->is_busy || !find_variable(&lookup) || lookup.type != TYPE_STRING ||
        (lookup.value && basalt_protect(&basalt->rt, end_with_zero, lookup.value) != BASALT_OK))
        return NULL;
    const BasaltText text =
        lookup.value ? ((const BasaltString *)lookup.value)->text : BASALT_TEXT("");
    if (length)
        *length = text.length;
    return text.bytes;
}

bool basalt_set_text(Basalt *basalt, const char *name, const char *text) {
    return basalt_set_value(basalt, name, NULL, 0, &(BasaltValue){0, text, strlen(text)});
}

const char *basalt_variable_at(const Basalt *basalt, size_t index) {
    return index < basalt->store.variables.count ? basalt->store.variables.items[index].name : NULL;
}
