// The builders that the actions of structure.y call.
#ifndef BASALT_FRONTEND_STRUCTURED_TREE_H
#define BASALT_FRONTEND_STRUCTURED_TREE_H

#include "frontend/structured/reader.h"

NodeList no_nodes(void);
NodeList one_node(Node *node);
NodeList join_nodes(NodeList first, NodeList second);
NodeList add_node(NodeList list, Node *node);
DeclarationList add_declaration(DeclarationList list, Declaration *declaration);

Node *tree_node(Reader *r, NodeKind kind, const Token *keyword);
Node *tree_listing(Reader *r, NodeKind kind, const Token *keyword, ExprList list);
Node *tree_valued(Reader *r, NodeKind kind, const Token *keyword, Expr *target, Expr *value);

Expr *tree_number(Reader *r, const Token *token);
Expr *tree_sign(Reader *r, const Token *sign, Expr *operand);
// True where the condition is 0.
Expr *tree_negation(Reader *r, Expr *condition);
Expr *tree_label_name(Reader *r, const Token *token);

Node *tree_label(Reader *r, const Token *token);
Node *tree_let(Reader *r, Expr *target, Expr *value);
Node *tree_print(Reader *r, const Token *keyword, Expr *file, Expr *format, ExprList items);
NodeList tree_print_using(Reader *r, const Token *keyword, Expr *file, ExprList before,
                          Expr *format, ExprList after);
Node *tree_service(Reader *r, const Token *keyword, ExprList parts);
Node *tree_event(Reader *r, const Token *keyword, const Token *event, ExprList arguments,
                 Expr *label);
Node *tree_run(Reader *r, const Token *keyword, ExprList arguments);
Node *tree_data(Reader *r, const Token *keyword, ExprList items);

Declaration *tree_declaration(Reader *r, Expr *name, Expr *type, bool is_by_value);
Node *tree_declarations(Reader *r, const Token *keyword, DeclarationList list, bool is_shared);
Node *tree_field(Reader *r, Declaration *field);
void set_letter_types(Reader *r, const Token *keyword, ExprList ranges);

void refuse_deep_nesting(Reader *r);
Node *open_block(Reader *r, Node *header, const char *closing_word);
Node *with_body(Node *header, NodeList body);
Node *close_block(Reader *r, Node *header, NodeList body, Node *closer);
// `header` is NULL for IF.
Node *tree_choice(Reader *r, Node *header, NodeList arms);
Node *tree_line_if(Reader *r, Node *head, NodeList if_true, NodeList if_false);
Node *tree_for(Reader *r, const Token *keyword, const Token *counter, Expr *start, ExprList bounds);

// `parameters` is NULL if they are left open.
Node *tree_declare(Reader *r, const Token *keyword, const Token *name,
                   const DeclarationList *parameters);
Node *open_routine(Reader *r, const Token *keyword, const Token *name, DeclarationList parameters,
                   bool is_static);
Node *close_routine(Reader *r, Node *header, NodeList body, const Token *closer);
// A DEF FN of one line.
Node *tree_formula(Reader *r, Node *header, Expr *value);

#endif
