#include "runtime/io/offers.h"

#include "runtime/io/file.h"

#include <stdio.h>

static void clear_offers(BasaltRuntime *rt, BasaltOffers *offers) {
    for (; offers->count > 0; offers->count--) {
        basalt_string_release(rt, &offers->items[offers->count - 1].text);
        basalt_array_release(rt, &offers->items[offers->count - 1].array);
    }
}

static void release_offers(BasaltRuntime *rt, void *state) {
    BasaltOffers *offers = state;
    clear_offers(rt, offers);
    basalt_deallocate(rt, offers->items, offers->capacity * sizeof *offers->items);
    basalt_string_release(rt, &offers->chain.contents);
}

BasaltOffers *basalt_offers(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltOffers),
                                            .release = release_offers};
    return basalt_part(rt, BASALT_OWNER_OFFERS, &lifetime);
}

void basalt_withdraw_offers(BasaltRuntime *rt) {
    clear_offers(rt, basalt_offers(rt));
}

const BasaltOffer *basalt_find_offer(BasaltRuntime *rt, const char *name) {
    const BasaltOffers *offers = basalt_offers(rt);
    for (size_t i = 0; i < offers->count; i++)
        if (strcmp(offers->items[i].name, name) == 0)
            return &offers->items[i];
    return NULL;
}

static BasaltOffer *offer_named(BasaltRuntime *rt, BasaltText name) {
    BasaltOffers *offers = basalt_offers(rt);
    BasaltOffer fresh = {.number = 0};
    snprintf(fresh.name, sizeof fresh.name, "%.*s", (int)name.length, name.bytes);
    const BasaltOffer *old = basalt_find_offer(rt, fresh.name);
    if (old)
        return &offers->items[old - offers->items];
    if (offers->count == offers->capacity) {
        BasaltOffer *items =
            basalt_allocate(rt, BASALT_NOWHERE, (offers->count * 2 + 4) * sizeof *items);
        if (offers->count > 0)
            memcpy(items, offers->items, offers->count * sizeof *items);
        basalt_deallocate(rt, offers->items, offers->capacity * sizeof *items);
        offers->items = items;
        offers->capacity = offers->count * 2 + 4;
    }
    offers->items[offers->count] = fresh;
    return &offers->items[offers->count++];
}

void basalt_offer_number(BasaltRuntime *rt, BasaltText name, double number) {
    offer_named(rt, name)->number = number;
}

void basalt_offer_text(BasaltRuntime *rt, BasaltText name, BasaltText text) {
    basalt_assign(rt, BASALT_NOWHERE, &offer_named(rt, name)->text, text);
}

void basalt_offer_array(BasaltRuntime *rt, BasaltArray *array, BasaltText name) {
    offer_named(rt, name)->source = array;
}

void basalt_mark_letters(BasaltRuntime *rt, BasaltText marks) {
    for (size_t i = 0; i < marks.length; i++)
        if (marks.bytes[i] != ' ')
            basalt_offers(rt)->letter_marks[i] =
                (char)(marks.bytes[i] == '!' ? '\0' : marks.bytes[i]);
}

void basalt_note_base(BasaltRuntime *rt, int64_t base) {
    basalt_offers(rt)->base_is_one = base == 1;
}

// A value and the name to offer it under. The result stands for its address.
void basalt_variable_address(BasaltRequest *r) {
    const bool is_text = r->slots[0].kind == BASALT_KIND_TEXT;
    BasaltOffer *offer = offer_named(r->rt, r->slots[1].text);
    offer->number = r->slots[0].number;
    basalt_assign(r->rt, r->at, &offer->text, is_text ? r->slots[0].text : BASALT_TEXT(""));
    r->result = (double)(offer - basalt_offers(r->rt)->items);
}

void basalt_variable_handle(BasaltRequest *r) {
    static const char sizes[] = {2, 4, 8, 8, 3};
    basalt_variable_address(r);
    const unsigned index = (unsigned)r->result;
    basalt_answer(
        r, (const char[]){sizes[r->slots[0].kind], (char)(index & 0xFF), (char)(index >> 8)}, 3);
}

// The file is read here, so that the program can trap its absence.
static BasaltChain *prepare_chain(const BasaltRequest *r, BasaltText name, bool merges) {
    BasaltChain *chain = &basalt_offers(r->rt)->chain;
    basalt_find_path(r, name, ".BAS", &chain->path);
    basalt_read_whole(r, chain->path.text, &chain->contents);
    if (merges && chain->contents.text.length > 0 && (uint8_t)chain->contents.text.bytes[0] >= 0xFE)
        basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_MODE,
                    "only a program saved as text can be merged");
    chain->merges = merges;
    chain->runs = chain->keeps_all = chain->keeps_settings = false;
    chain->line = chain->delete_from = chain->delete_to = -1;
    return chain;
}

static BASALT_FAILS void leave_for_chain(const BasaltRequest *r, BasaltChain *chain) {
    chain->is_wanted = true;
    basalt_leave(r->rt, r->at, BASALT_QUIT);
}

void basalt_chain(BasaltRequest *r) {
    BasaltChain *chain = prepare_chain(r, r->slots[1].text, basalt_given(r, 0));
    const BasaltOffers *offers = basalt_offers(r->rt);
    chain->runs = chain->keeps_settings = true;
    chain->line = basalt_option(r, 2, -1);
    chain->keeps_all = basalt_given(r, 3);
    chain->delete_to = basalt_option(r, 5, basalt_option(r, 4, -1));
    chain->delete_from = basalt_option(r, 4, 0);
    for (BasaltOffer *offer = offers->items;
         offers->count > 0 && offer < offers->items + offers->count; offer++)
        if (offer->source) {
            offer->array = *offer->source;
            memset(offer->source, 0, sizeof *offer->source);
        }
    leave_for_chain(r, chain);
}

static void load_other(const BasaltRequest *r, bool merges, bool runs) {
    BasaltChain *chain = prepare_chain(r, r->slots[0].text, merges);
    chain->runs = runs;
    basalt_withdraw_offers(r->rt);
    if (!basalt_given(r, 1))
        basalt_close_files(r->rt, r->at);
    leave_for_chain(r, chain);
}

void basalt_run_file(BasaltRequest *r) {
    load_other(r, false, true);
}

void basalt_load_file(BasaltRequest *r) {
    load_other(r, false, basalt_given(r, 1));
}

void basalt_merge_file(BasaltRequest *r) {
    load_other(r, true, false);
}
