// The builders that the grammar's actions call. Statements go straight into the unit.
#ifndef BASALT_FRONTEND_SYNTAX_BUILD_H
#define BASALT_FRONTEND_SYNTAX_BUILD_H

#include "frontend/syntax/parser.h"

ExprList no_exprs(void);
ExprList one_expr(Expr *expr);
ExprList add_expr(ExprList list, Expr *expr);

Expr *build_leaf(Parser *p, ExprKind kind, const Token *token);
Expr *build_number(Parser *p, const Token *token);
Expr *build_datum(Parser *p, const Token *token);
Expr *build_branch(Parser *p, ExprKind kind, const Token *token, ExprList operands);
Expr *build_name(Parser *p, const Token *name, ExprList arguments);
Expr *build_call(Parser *p, const Token *name, ExprList arguments);
Expr *build_prefix(Parser *p, const Token *op, Expr *operand);
Expr *build_infix(Parser *p, Expr *left, const Token *op, Expr *right);
void refuse_deep_expression(Parser *p);

void begin_line(Parser *p);
void end_line(Parser *p);

// The pointers last until the next statement is built.
Statement *build_statement(Parser *p, StatementKind kind, const Token *keyword, Expr *value);
Statement *build_listing(Parser *p, StatementKind kind, const Token *keyword, ExprList list);

// The token's text is the message, and its length the error's number.
void build_fault(Parser *p, const Token *fault);
void build_if(Parser *p, const Token *keyword, Expr *condition);
void build_else(Parser *p, const Token *keyword);
// `keyword` is NULL if LET was left out.
void build_let(Parser *p, const Token *keyword, Expr *target, ExprList values);
void build_print(Parser *p, const Token *keyword, ExprList items);
void build_prompted_input(Parser *p, const Token *keyword, const Token *prompt,
                          const Token *separator, ExprList targets);
void build_restore_line(Parser *p, const Token *keyword, const Token *line);
void build_jump(Parser *p, StatementKind kind, const Token *keyword, Expr *line);
void build_on_gosub(Parser *p, const Token *keyword, Expr *choice, const Token *gosub,
                    ExprList lines);
void build_for(Parser *p, const Token *keyword, Expr *variable, Expr *start, ExprList bounds);
void build_next(Parser *p, const Token *keyword, ExprList variables);

#endif
