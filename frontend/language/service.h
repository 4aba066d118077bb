// Looking up the rows of services.def.
#ifndef BASALT_FRONTEND_LANGUAGE_SERVICE_H
#define BASALT_FRONTEND_LANGUAGE_SERVICE_H

#include "frontend/language/construct.h"
#include "frontend/language/operation.h"
#include "frontend/language/statement.h"
#include "runtime/values/request.h"

typedef struct Service {
    Construct construct;     // its name is the word
    StatementKind statement; // STATEMENT_EMPTY for a function
    BasaltKind result;
    const char *function, *pattern;
    Op formula; // OP_MOVE for any other row
} Service;

// Returns NULL past the last row.
const Service *service_at(size_t index);
size_t service_index(const Service *service);
// The next row of this word, after `after` or from the start, that the dialect takes; or NULL.
const Service *service_find(BasaltText word, bool is_statement, const Dialect *dialect,
                            const Service *after);
// Whether the word or sign stands for itself in the pattern, alone or in a choice.
bool pattern_mentions(const char *pattern, BasaltText word);

#endif
