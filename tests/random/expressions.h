// Random expressions, and their parts.
#ifndef BASALT_TESTS_RANDOM_EXPRESSIONS_H
#define BASALT_TESTS_RANDOM_EXPRESSIONS_H

#include "tests/random/generator.h"

const char *any_variable(Generator *g);
const char *any_constant(Generator *g);
const char *any_character(Generator *g);
const char *any_divisor(Generator *g);
const char *any_subscript(Generator *g);
const char *any_element(Generator *g);
const char *any_expression(Generator *g, uint32_t depth);
const char *any_condition(Generator *g);

#endif
