// Random recursions that print nothing until they return, as those that become C functions do. Many
// are just short of what the compiler looks for, or meet a fraction, a large number or an error
// late.
#ifndef BASALT_TESTS_RANDOM_RECURSIONS_H
#define BASALT_TESTS_RANDOM_RECURSIONS_H

#include "frontend/language/dialect.h"
#include "support/arena.h"

// The dialect must have arrays with names.
const char *generate_recursion(Arena *arena, uint64_t seed, const Dialect *dialect);

#endif
