// What the two halves of the resolver share: resolve.c walks statements, resolve_expr.c
// expressions.
#ifndef BASALT_FRONTEND_ANALYSIS_RESOLVER_H
#define BASALT_FRONTEND_ANALYSIS_RESOLVER_H

#include "frontend/syntax/ast.h"

typedef struct Resolver {
    Unit *unit;
    const Dialect *dialect;
    Names assigned_variables, assigned_arrays; // anywhere in the unit
    uint32_t line;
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

#define resolver_fail(r, offset, ...)                                                              \
    verdict_fail((r)->unit->arena, &(r)->unit->lines.items[(r)->line].verdict, offset, __VA_ARGS__)

#endif
