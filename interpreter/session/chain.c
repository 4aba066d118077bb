#include "interpreter/session/chain.h"

#include "interpreter/session/files.h"

#include "runtime/io/offers.h"
#include "support/ascii.h"

bool chain_is_wanted(const BasaltRuntime *rt) {
    const BasaltOffers *offers = rt->parts[BASALT_OWNER_OFFERS].state;
    return offers && offers->chain.is_wanted;
}

static void take_offer(Basalt *b, BasaltOffer *offer) {
    const Type type =
        strchr(offer->name, '(') ? TYPE_ARRAY : dialect_type_of(b->dialect, offer->name);
    void *value = store_variable(&b->store, offer->name, type);
    if (type == TYPE_ARRAY) {
        *(BasaltArray *)value = offer->array;
        offer->array = (BasaltArray){0};
    } else if (type == TYPE_STRING) {
        *(BasaltString *)value = offer->text;
        offer->text = (BasaltString){0};
    } else {
        store_set_number(value, type, offer->number);
    }
}

// With ALL, the variables that the last program never named are still in the store.
static void pass_variables(Basalt *b, BasaltOffers *offers) {
    if (!offers->chain.keeps_all)
        store_drop_variables(&b->store);
    for (size_t i = 0; i < offers->count; i++) {
        BasaltOffer *offer = &offers->items[i];
        if (offer->name[0] != '@' &&
            (strchr(offer->name, '(') || !offers->chain.keeps_all ||
             names_find(&b->store.variable_index, offer->name) == NO_INDEX))
            take_offer(b, offer);
    }
    basalt_withdraw_offers(&b->rt);
    offers->base_is_one &= offers->chain.keeps_settings;
    if (offers->chain.merges && offers->chain.keeps_settings)
        return;
    memset(offers->letter_marks, 0, sizeof offers->letter_marks);
    store_drop_definitions(&b->store, false);
}

BasaltStatus chain_load(Basalt *b) {
    BasaltOffers *offers = b->rt.parts[BASALT_OWNER_OFFERS].state;
    BasaltChain *chain = &offers->chain;
    chain->is_wanted = false;
    if (chain->delete_to >= 0)
        listing_delete(&b->listing, chain->delete_from, chain->delete_to);
    Origin origin = {chain->path.text,
                     chain->contents.text.length ? chain->contents.text : BASALT_TEXT("")};
    const BasaltStatus status = files_chain(b, &origin, chain->merges);
    basalt_string_release(&b->rt, &chain->contents);
    if (status != BASALT_OK)
        return status;
    pass_variables(b, offers);
    basalt_drop_part(&b->rt, BASALT_OWNER_DATA);
    basalt_drop_part(&b->rt, BASALT_OWNER_EVENTS);
    if (!chain->merges)
        basalt_drop_part(&b->rt, BASALT_OWNER_TRAP);
    if (!chain->keeps_settings)
        basalt_start_afresh(&b->rt);
    return BASALT_OK;
}
