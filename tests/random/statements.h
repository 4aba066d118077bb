// Random statements, and the lines that they may jump to.
#ifndef BASALT_TESTS_RANDOM_STATEMENTS_H
#define BASALT_TESTS_RANDOM_STATEMENTS_H

#include "tests/random/generator.h"

uint32_t line_of(uint32_t block);
uint32_t helper_line(uint32_t helper);
const char *any_assignment(Generator *g);
const char *conditionally(Generator *g, const char *action);
const char *any_extreme(Generator *g);
const char *any_statement(Generator *g, uint32_t blocks_left);

#endif
