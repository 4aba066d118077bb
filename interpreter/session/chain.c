#include "interpreter/session/chain.h"

#include "interpreter/session/files.h"
#include "support/ascii.h"

#include <string.h>

static void inherit(Basalt *b, const char *key, BasaltHeirloom *heirloom) {
    const Type type = strchr(key, '(') ? TYPE_ARRAY : dialect_type_of(b->dialect, key);
    void *value = store_variable(&b->store, key, type);
    if (type == TYPE_ARRAY) {
        basalt_array_release(&b->rt, value);
        *(BasaltArray *)value = heirloom->array;
    } else if (type == TYPE_STRING) {
        basalt_string_release(&b->rt, value);
        *(BasaltString *)value = heirloom->string;
    } else {
        store_set_number(value, type, heirloom->number);
    }
    memset(heirloom, 0, sizeof *heirloom);
}

// With ALL, the variables that the last program never named are still in the store.
static void pass_variables(Basalt *b, BasaltSuccession *next) {
    if (!next->keeps_all)
        store_drop_variables(&b->store);
    for (size_t i = 0; i < next->heirlooms.count; i++)
        inherit(b, next->heirlooms.entries[i]->key, next->heirlooms.entries[i]->value);
    basalt_drop_heirlooms(&b->rt, next);
    if (!next->keeps_all && !(next->merges && next->keeps_settings))
        store_drop_definitions(&b->store, false);
}

static void forget_letter_types(BasaltRuntime *rt, void *unused) {
    (void)unused;
    basalt_set_letter_types(rt, 0);
}

BasaltStatus chain_load(Basalt *b, BasaltSuccession *next) {
    next->is_wanted = false;
    if (next->delete_to >= 0)
        listing_delete(&b->listing, next->delete_from, next->delete_to);
    Origin origin = {next->path.text, next->contents.text};
    const BasaltStatus status = files_chain(b, &origin, next->merges);
    basalt_string_release(&b->rt, &next->contents);
    if (status != BASALT_OK)
        return status;
    pass_variables(b, next);
    basalt_drop_part(&b->rt, BASALT_OWNER_DATA);
    basalt_drop_part(&b->rt, BASALT_OWNER_EVENTS);
    basalt_drop_part(&b->rt, BASALT_OWNER_ADDRESSES);
    if (!next->keeps_settings)
        basalt_start_afresh(&b->rt);
    if (next->merges)
        return BASALT_OK;
    basalt_drop_part(&b->rt, BASALT_OWNER_TRAP);
    return basalt_protect(&b->rt, forget_letter_types, NULL);
}
