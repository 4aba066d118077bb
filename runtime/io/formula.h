// Replies to INPUT that may name the variables A to Z. The evaluator lives here so that an
// executable needs no front end.
#ifndef BASALT_RUNTIME_IO_FORMULA_H
#define BASALT_RUNTIME_IO_FORMULA_H

#include "runtime/values/mixed.h"

// Whole numbers and variable names, apart by commas or spaces.
BASALT_RT void basalt_input_words(BasaltRuntime *rt, BasaltAt at, BasaltText prompt,
                                  BasaltText targets);
// Expressions, apart by commas.
BASALT_RT void basalt_input_formulas(BasaltRuntime *rt, BasaltAt at, BasaltText prompt,
                                     BasaltText targets);

// Makes a variable known to the next reply.
BASALT_RT void basalt_offer_letter(BasaltRuntime *rt, int64_t letter, BasaltMixed value);

#endif
