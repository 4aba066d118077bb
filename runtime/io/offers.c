#include "runtime/io/offers.h"

static void release_offers(BasaltRuntime *rt, void *state) {
    basalt_table_clear(rt, state);
}

BasaltTable *basalt_offers(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltTable), .release = release_offers};
    return basalt_part(rt, BASALT_OWNER_OFFERS, &lifetime);
}

void basalt_withdraw_offers(BasaltRuntime *rt) {
    basalt_drop_part(rt, BASALT_OWNER_OFFERS);
}

// The names are constants of the program, which end in a zero.
static BasaltOffer *offer_named(BasaltRuntime *rt, BasaltText name) {
    return basalt_table_add(rt, basalt_offers(rt), name.bytes, sizeof(BasaltOffer));
}

void basalt_offer_number(BasaltRuntime *rt, BasaltText name, double number) {
    offer_named(rt, name)->number = number;
}

void basalt_offer_text(BasaltRuntime *rt, BasaltText name, BasaltText text) {
    offer_named(rt, name)->text = text;
}

void basalt_offer_array(BasaltRuntime *rt, BasaltArray *array, BasaltText name) {
    offer_named(rt, name)->array = array;
}
