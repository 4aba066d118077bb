// The part of the API that reads and sets variables.
#include "interpreter/session/session.h"
#include "runtime/values/mixed.h"
#include "runtime/values/text.h"
#include "support/ascii.h"

typedef struct Lookup {
    Basalt *basalt;
    const char *name;
    Type type;
    bool creates;
    void *value; // NULL if the variable is unset
} Lookup;

static void look_up(void *argument) {
    Lookup *lookup = argument;
    Store *store = &lookup->basalt->store;
    Arena *scratch = arena_create(store->heap);
    const char *name = copy_in_capitals(scratch, lookup->name, strlen(lookup->name));
    if (lookup->creates || names_find(&store->variable_index, name) != NO_INDEX)
        lookup->value = store_variable(store, name, lookup->type);
    arena_destroy(scratch);
}

static bool find_variable(Lookup *lookup) {
    return !lookup->basalt->is_busy && is_variable_name(lookup->name) &&
           (lookup->type == TYPE_STRING) == (strchr(lookup->name, '$') != NULL) &&
           heap_try(&lookup->basalt->heap, look_up, lookup);
}

bool basalt_get_number(Basalt *basalt, const char *name, double *value) {
    Lookup lookup = {basalt, name, basalt->dialect->number, false, NULL};
    if (!find_variable(&lookup))
        return false;
    *value = lookup.value ? store_get_number(lookup.value, lookup.type) : 0;
    return true;
}

bool basalt_set_number(Basalt *basalt, const char *name, double value) {
    Lookup lookup = {basalt, name, basalt->dialect->number, true, NULL};
    if (!find_variable(&lookup))
        return false;
    store_set_number(lookup.value, lookup.type, value);
    return true;
}

typedef struct Assignment {
    BasaltString *string;
    BasaltText text;
} Assignment;

static void assign_text(BasaltRuntime *rt, void *argument) {
    const Assignment *assignment = argument;
    basalt_assign(rt, BASALT_NOWHERE, assignment->string, assignment->text);
}

static void end_with_zero(BasaltRuntime *rt, void *string) {
    basalt_append(rt, BASALT_NOWHERE, string, BASALT_TEXT("\0"));
    ((BasaltString *)string)->text.length--;
}

const char *basalt_get_text(Basalt *basalt, const char *name, size_t *length) {
    Lookup lookup = {basalt, name, TYPE_STRING, false, NULL};
    if (!find_variable(&lookup) ||
        (lookup.value && basalt_protect(&basalt->rt, end_with_zero, lookup.value) != BASALT_OK))
        return NULL;
    const BasaltText text =
        lookup.value ? ((const BasaltString *)lookup.value)->text : BASALT_TEXT("");
    if (length)
        *length = text.length;
    return text.bytes;
}

bool basalt_set_text(Basalt *basalt, const char *name, const char *text) {
    Lookup lookup = {basalt, name, TYPE_STRING, true, NULL};
    return find_variable(&lookup) &&
           basalt_protect(&basalt->rt, assign_text, &(Assignment){lookup.value, text_of(text)}) ==
               BASALT_OK;
}

const char *basalt_variable_at(const Basalt *basalt, size_t index) {
    return index < basalt->store.variables.count ? basalt->store.variables.items[index].name : NULL;
}
