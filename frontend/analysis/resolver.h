// What the parts of the resolver share: resolve.c walks statements, resolve_expr.c expressions,
// and resolve_service.c the rows of services.def.
#ifndef BASALT_FRONTEND_ANALYSIS_RESOLVER_H
#define BASALT_FRONTEND_ANALYSIS_RESOLVER_H

#include "frontend/syntax/ast.h"

typedef struct Resolver {
    Unit *unit;
    const Dialect *dialect;
    Names assigned_variables, assigned_arrays; // anywhere in the unit
    uint32_t line;
    Verdict *verdict;      // of the line, or of the statement alone
    const Expr *signature; // of the DEF being resolved, or NULL
} Resolver;

typedef enum Wanted { WANT_NUMBER, WANT_TEXT, WANT_EITHER, WANT_PRINT_ITEM } Wanted;

void resolve_expr(Resolver *r, Expr *expr, Wanted wanted);
void resolve_condition(Resolver *r, Expr *expr);
// A variable or an element that is being set.
void resolve_target(Resolver *r, Expr *expr);
void resolve_procedure(Resolver *r, Expr *call);
// Whether the two lists have a string and a number in the same places.
bool same_types(const ExprList *a, const ExprList *b);

// Adds a variable that the unit may never name. `key` is as in a session's store.
Symbol *adopt_variable(const Resolver *r, const char *key);
// An array by its name alone.
void resolve_array(Resolver *r, Expr *expr);
// An error that is no fault of syntax, and that some dialects leave to the run.
BASALT_PRINTF(4, 5)
void resolver_fault(const Resolver *r, BasaltFault fault, uint32_t offset, const char *format, ...);

// Returns false if no row matches. A dialect that keeps the rest of the line has then had the error
// noted.
bool match_call(Resolver *r, Expr *call, bool is_statement);
// Matches the statement to its row, and gives it that row's kind.
void shape_service(Resolver *r, Statement *statement);
void resolve_service(Resolver *r, Expr *call);
void resolve_form(Resolver *r, Statement *statement);

#define resolver_fail(r, offset, ...)                                                              \
    verdict_fail((r)->unit->arena, (r)->verdict, offset, __VA_ARGS__)

#endif
