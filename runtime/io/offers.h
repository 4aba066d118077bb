// Variables by name, for what looks them up as the program runs: the strings of DRAW and PLAY, and
// the program that CHAIN starts. Generated code offers those that may be wanted just before.
#ifndef BASALT_RUNTIME_IO_OFFERS_H
#define BASALT_RUNTIME_IO_OFFERS_H

#include "runtime/io/path.h"

typedef struct BasaltOffer {
    char name[48]; // with its type's mark, but none for a single; an array's ends in '('
    double number;
    BasaltString text;
    BasaltArray *source; // the program's array,
    BasaltArray array;   // until CHAIN moves it here
} BasaltOffer;

// What CHAIN, RUN, LOAD or MERGE asks of whoever runs the program.
typedef struct BasaltChain {
    bool is_wanted, runs, merges, keeps_all, keeps_settings;
    int32_t line, delete_from, delete_to; // -1 for none
    BasaltPath path;
    BasaltString contents;
} BasaltChain;

typedef struct BasaltOffers {
    BasaltOffer *items;
    size_t count, capacity;
    BasaltChain chain;
    char letter_marks[26]; // as DEFINT and its kin left them; 0 for a single
    bool base_is_one;
} BasaltOffers;

BASALT_RT BasaltOffers *basalt_offers(BasaltRuntime *rt);
BASALT_RT void basalt_withdraw_offers(BasaltRuntime *rt);
BASALT_RT void basalt_offer_number(BasaltRuntime *rt, BasaltText name, double number);
BASALT_RT void basalt_offer_text(BasaltRuntime *rt, BasaltText name, BasaltText text);
BASALT_RT void basalt_offer_array(BasaltRuntime *rt, BasaltArray *array, BasaltText name);
// Returns NULL if there is none.
BASALT_RT const BasaltOffer *basalt_find_offer(BasaltRuntime *rt, const char *name);
// `marks` has one for each letter, or a space to leave it.
BASALT_RT void basalt_mark_letters(BasaltRuntime *rt, BasaltText marks);
BASALT_RT void basalt_note_base(BasaltRuntime *rt, int64_t base);

BASALT_RT void basalt_variable_handle(BasaltRequest *r);
BASALT_RT void basalt_variable_address(BasaltRequest *r);
BASALT_RT void basalt_chain(BasaltRequest *r);
BASALT_RT void basalt_run_file(BasaltRequest *r);
BASALT_RT void basalt_load_file(BasaltRequest *r);
BASALT_RT void basalt_merge_file(BasaltRequest *r);

#endif
