#include "runtime/io/succession.h"

#include "runtime/io/contents.h"
#include "runtime/io/offers.h"
#include "runtime/io/open.h"

#include <string.h>

void basalt_drop_heirlooms(BasaltRuntime *rt, BasaltSuccession *succession) {
    for (size_t i = 0; i < succession->heirlooms.count; i++) {
        BasaltHeirloom *heirloom = succession->heirlooms.entries[i]->value;
        basalt_string_release(rt, &heirloom->string);
        basalt_array_release(rt, &heirloom->array);
    }
    basalt_table_clear(rt, &succession->heirlooms);
    basalt_table_clear(rt, &succession->definitions);
}

static void release_succession(BasaltRuntime *rt, void *state) {
    basalt_drop_heirlooms(rt, state);
    basalt_string_release(rt, &((BasaltSuccession *)state)->contents);
}

static BasaltSuccession *succession_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltSuccession),
                                            .release = release_succession};
    return basalt_part(rt, BASALT_OWNER_SUCCESSION, &lifetime);
}

BasaltSuccession *basalt_wanted_succession(const BasaltRuntime *rt, BasaltStatus status) {
    BasaltSuccession *succession = rt->parts[BASALT_OWNER_SUCCESSION].state;
    if (succession && status != BASALT_QUIT)
        succession->is_wanted = false;
    return succession && succession->is_wanted ? succession : NULL;
}

void basalt_offer_definition(BasaltRuntime *rt, BasaltText name, int64_t line, int64_t ordinal) {
    *(BasaltDefinition *)basalt_table_add(rt, &succession_of(rt)->definitions, name.bytes,
                                          sizeof(BasaltDefinition)) =
        (BasaltDefinition){(int32_t)line, (uint32_t)ordinal};
}

// All that can go wrong is met here, where the program can trap it.
static BasaltSuccession *prepare_succession(const BasaltRequest *r, BasaltText name, bool merges) {
    BasaltSuccession *next = succession_of(r->rt);
    const BasaltText *contents = &next->contents.text;
    for (int number = 0; number <= BASALT_MAX_FILE_NUMBER; number++)
        if (basalt_file_slot(r->rt, number))
            basalt_flush_file(r->rt, r->at, basalt_file_slot(r->rt, number));
    basalt_find_path(r, name, BASALT_TO_READ, ".BAS", &next->path);
    basalt_check_file(r->rt, r->at, basalt_try_read_whole(r, next->path.text, &next->contents),
                      next->path.text);
    if (merges && contents->length > 0 && (uint8_t)contents->bytes[0] >= 0xFE)
        basalt_fail(r->rt, r->at, BASALT_FAULT_FILE_MODE,
                    "only a program saved as text can be merged");
    next->merges = merges;
    next->runs = next->keeps_all = next->keeps_settings = false;
    next->line = next->delete_from = next->delete_to = -1;
    return next;
}

static BASALT_FAILS void leave_for_successor(const BasaltRequest *r, BasaltSuccession *next) {
    basalt_withdraw_offers(r->rt);
    next->is_wanted = true;
    basalt_leave(r->rt, r->at, BASALT_QUIT);
}

static bool is_field(BasaltRuntime *rt, BasaltText text) {
    for (int number = 1; number <= BASALT_MAX_FILE_NUMBER; number++) {
        const BasaltFile *file = basalt_file_slot(rt, number);
        if (file && (uintptr_t)text.bytes - (uintptr_t)file->record < sizeof file->record)
            return true;
    }
    return false;
}

// The arrays move last, so that the program still has them if memory runs out.
static void bequeath(const BasaltRequest *r, BasaltTable *heirlooms) {
    const BasaltTable *offers = basalt_offers(r->rt);
    for (size_t i = 0; i < offers->count; i++) {
        const BasaltOffer *offer = offers->entries[i]->value;
        BasaltHeirloom *heirloom =
            basalt_table_add(r->rt, heirlooms, offers->entries[i]->key, sizeof *heirloom);
        heirloom->number = offer->number;
        basalt_string_release(r->rt, &heirloom->string);
        if (is_field(r->rt, offer->text))
            heirloom->string.text = offer->text;
        else
            basalt_assign(r->rt, r->at, &heirloom->string, offer->text);
    }
    for (size_t i = 0; i < offers->count; i++) {
        BasaltArray *array = ((const BasaltOffer *)offers->entries[i]->value)->array;
        if (!array)
            continue;
        ((BasaltHeirloom *)basalt_table_find(heirlooms, offers->entries[i]->key))->array = *array;
        memset(array, 0, sizeof *array);
    }
}

void basalt_chain(BasaltRequest *r) {
    BasaltSuccession *next = prepare_succession(r, r->slots[1].text, basalt_given(r, 0));
    next->runs = next->keeps_settings = true;
    next->line = basalt_option(r, 2, -1);
    next->keeps_all = basalt_given(r, 3);
    next->delete_to = basalt_option(r, 5, basalt_option(r, 4, -1));
    next->delete_from = basalt_option(r, 4, 0);
    bequeath(r, &next->heirlooms);
    leave_for_successor(r, next);
}

static void load_other(const BasaltRequest *r, bool merges, bool runs) {
    BasaltSuccession *next = prepare_succession(r, r->slots[0].text, merges);
    next->runs = runs;
    if (!basalt_given(r, 1))
        basalt_close_files(r->rt, r->at);
    basalt_drop_heirlooms(r->rt, next);
    leave_for_successor(r, next);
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

void basalt_save_in_place(BasaltRequest *r) {
    const BasaltImage *image = r->rt->image;
    const char *source = r->at >= 0 ? image->files[image->places[r->at].file] : NULL;
    BasaltPath path;
    BasaltFileInfo own, named;
    basalt_find_path(r, r->slots[0].text, BASALT_TO_CHANGE, ".BAS", &path);
    if (!source || basalt_os_inspect(source, &own) != 0 ||
        basalt_os_inspect(path.text, &named) != 0 || !basalt_is_same_file(own.id, named.id))
        basalt_fail(r->rt, r->at, BASALT_FAULT_ADVANCED,
                    "SAVE inside a program can only name the program's own file");
}
