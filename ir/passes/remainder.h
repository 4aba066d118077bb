// Recognises x - INT(x / y) * y, which is how BASIC without MOD takes a remainder.
#ifndef BASALT_IR_PASSES_REMAINDER_H
#define BASALT_IR_PASSES_REMAINDER_H

#include "ir/analysis/cfg.h"

// The division, or NULL.
const Instruction *division_behind(const Cfg *cfg, const Instruction *difference);
// The same for INT(x / y) * y alone.
const Instruction *division_undone_by(const Cfg *cfg, const Instruction *product);

#endif
