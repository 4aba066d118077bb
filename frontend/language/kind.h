// The kinds of number in a dialect that has longs, and the marks that names have for them.
#ifndef BASALT_FRONTEND_LANGUAGE_KIND_H
#define BASALT_FRONTEND_LANGUAGE_KIND_H

#include "frontend/language/dialect.h"
#include "runtime/values/request.h"

// By its mark. One with none is a single.
BasaltKind kind_of_name(const char *name);
// "" for a single.
const char *mark_of_kind(BasaltKind kind);
// Of the result. A sign and NOT have their one operand on both sides.
BasaltKind kind_of_operation(Operator op, BasaltKind left, BasaltKind right);

static inline bool kind_is_integer(BasaltKind kind) {
    return kind == BASALT_KIND_INTEGER || kind == BASALT_KIND_LONG;
}

// Whether a variable is the translator's own: its name, or a part of it, starts with a digit.
bool is_hidden_name(const char *name);

#endif
