// Variables by name, for what looks them up as the program runs: the strings of DRAW and PLAY, and
// the program that CHAIN starts. Generated code offers them just before, and they are only
// borrowed.
#ifndef BASALT_RUNTIME_IO_OFFERS_H
#define BASALT_RUNTIME_IO_OFFERS_H

#include "runtime/values/array.h"
#include "runtime/values/table.h"

// Its key is its name with its type's mark, but none for a single. An array's ends in '('.
typedef struct BasaltOffer {
    double number;
    BasaltText text;
    BasaltArray *array;
} BasaltOffer;

BASALT_RT BasaltTable *basalt_offers(BasaltRuntime *rt);
BASALT_RT void basalt_withdraw_offers(BasaltRuntime *rt);
BASALT_RT void basalt_offer_number(BasaltRuntime *rt, BasaltText name, double number);
BASALT_RT void basalt_offer_text(BasaltRuntime *rt, BasaltText name, BasaltText text);
BASALT_RT void basalt_offer_array(BasaltRuntime *rt, BasaltArray *array, BasaltText name);

// Whether a string of DRAW or PLAY may read a variable.
BASALT_INLINE int64_t basalt_may_name(BasaltText text) {
    for (size_t i = 0; i < text.length; i++)
        if (text.bytes[i] == '=' || basalt_upper(text.bytes[i]) == 'X')
            return true;
    return false;
}

#endif
