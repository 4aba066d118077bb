#include "frontend/structured/tree.h"

#include "frontend/analysis/expressions.h"
#include "frontend/syntax/build.h"
#include "support/ascii.h"

#include <math.h>
#include <stdlib.h>

NodeList no_nodes(void) {
    return (NodeList){NULL, NULL};
}

NodeList one_node(Node *node) {
    return (NodeList){node, node};
}

NodeList join_nodes(NodeList first, NodeList second) {
    if (!first.last || !second.last)
        return first.last ? first : second;
    first.last->next = second.first;
    return (NodeList){first.first, second.last};
}

NodeList add_node(NodeList list, Node *node) {
    return join_nodes(list, one_node(node));
}

DeclarationList add_declaration(DeclarationList list, Declaration *declaration) {
    if (list.last)
        list.last->next = declaration;
    return (DeclarationList){list.first ? list.first : declaration, declaration, list.count + 1};
}

Node *tree_node(Reader *r, NodeKind kind, const Token *keyword) {
    r->parser.unit->has_structure |= kind == NODE_DECLARE || kind == NODE_SELECT ||
                                     kind == NODE_EXIT || kind == NODE_TYPE || kind == NODE_CONST ||
                                     (kind == NODE_LABEL && is_letter(*keyword->text.bytes));
    Node *node = NEW(r->parser.arena, Node);
    *node = (Node){.kind = kind,
                   .word = keyword->text.bytes,
                   .location = {r->parser.line, keyword->offset},
                   .marks = r->marks,
                   .is_dynamic = r->is_dynamic,
                   .data_before = r->module->data.count};
    return node;
}

Node *tree_listing(Reader *r, NodeKind kind, const Token *keyword, ExprList list) {
    Node *node = tree_node(r, kind, keyword);
    node->list = list;
    return node;
}

Node *tree_valued(Reader *r, NodeKind kind, const Token *keyword, Expr *target, Expr *value) {
    Node *node = tree_node(r, kind, keyword);
    node->target = target;
    node->value = value;
    return node;
}

Expr *tree_number(Reader *r, const Token *token) {
    Expr *number = build_number(&r->parser, token);
    if (isinf(number->number))
        parser_fail(&r->parser, token->offset, "Overflow: %.40s is too large for its type",
                    token->text.bytes);
    return number;
}

// A plus only makes a value of a variable.
Expr *tree_sign(Reader *r, const Token *sign, Expr *operand) {
    if (sign->op == OPERATOR_ADD)
        return build_branch(&r->parser, EXPR_GROUP, sign, one_expr(operand));
    return build_prefix(&r->parser, sign, operand);
}

Expr *tree_negation(Reader *r, Expr *condition) {
    Parser *p = &r->parser;
    Token token = {.op = OPERATOR_NOT, .offset = condition->offset, .text = BASALT_TEXT("0")};
    if (is_comparison(condition) || is_connective(p->unit->settings.dialect, condition))
        return build_prefix(p, &token, condition);
    Expr *zero = build_number(p, &token);
    token.op = OPERATOR_EQUAL;
    return build_infix(p, condition, &token, zero);
}

// A number names the same line however it is written.
Expr *tree_label_name(Reader *r, const Token *token) {
    Expr *label = build_leaf(&r->parser, EXPR_NAME, token);
    if (is_letter(*token->text.bytes))
        return label;
    label->kind = EXPR_NUMBER;
    label->number = strtod(token->text.bytes, NULL);
    label->text = text_of(arena_format(r->parser.arena, "%.17g", label->number));
    if (strpbrk(token->text.bytes, "ED&"))
        parser_fail(&r->parser, token->offset, "expected a label or a line number");
    return label;
}

Node *tree_label(Reader *r, const Token *token) {
    return tree_valued(r, NODE_LABEL, token, tree_label_name(r, token), NULL);
}

Node *tree_let(Reader *r, Expr *target, Expr *value) {
    const Expr *name = target->kind == EXPR_FIELD ? target->operands.first : target;
    return tree_valued(r, NODE_LET, &(Token){.offset = name->offset, .text = BASALT_TEXT("LET")},
                       target, value);
}

Node *tree_print(Reader *r, const Token *keyword, Expr *file, Expr *format, ExprList items) {
    Node *node = tree_valued(r, NODE_PRINT, keyword, file, format);
    node->list = items;
    return node;
}

// What precedes USING is a statement of its own.
NodeList tree_print_using(Reader *r, const Token *keyword, Expr *file, ExprList before,
                          Expr *format, ExprList after) {
    NodeList nodes = no_nodes();
    if (before.first)
        nodes =
            one_node(tree_print(r, keyword, copy_expr(r->parser.arena, file), NULL,
                                add_expr(before, build_leaf(&r->parser, EXPR_SEMICOLON, keyword))));
    return add_node(nodes, tree_print(r, keyword, file, format, after));
}

static bool is_point(const Expr *expr) {
    return expr->kind == EXPR_GROUP && expr->operands.count > 1;
}

static ExprList add_mark(Reader *r, ExprList parts, ExprKind kind, const char *text,
                         const Expr *near) {
    return add_expr(parts, build_leaf(&r->parser, kind,
                                      &(Token){.offset = near->offset, .text = text_of(text)}));
}

// A pattern spells out the signs of a point, and the '-' before one.
static ExprList add_part(Reader *r, ExprList parts, Expr *part) {
    Expr *first = part->operands.first, *last = part->operands.last;
    part->next = NULL;
    if (part->kind == EXPR_OPERATOR && is_point(last) &&
        (part->op == OPERATOR_SUBTRACT || part->op == OPERATOR_NEGATE)) {
        parts = first == last ? parts : add_part(r, parts, first);
        return add_part(r, add_mark(r, parts, EXPR_MARK, "-", part), last);
    }
    if (!is_point(part))
        return add_expr(parts, part);
    if (same_word(part->text, "STEP"))
        parts = add_mark(r, parts, EXPR_MARK, "STEP", part);
    for (Expr *item = first, *next = NULL; item; item = next) {
        next = item->next;
        item->next = NULL;
        parts = add_expr(item == first ? add_mark(r, parts, EXPR_MARK, "(", part)
                                       : add_mark(r, parts, EXPR_COMMA, ",", item),
                         item);
    }
    return add_mark(r, parts, EXPR_MARK, ")", last);
}

Node *tree_service(Reader *r, const Token *keyword, ExprList parts) {
    ExprList flat = no_exprs();
    for (Expr *part = parts.first, *next = NULL; part; part = next) {
        next = part->next;
        flat = add_part(r, flat, part);
    }
    return tree_valued(r, NODE_SERVICE, keyword, build_name(&r->parser, keyword, flat), NULL);
}

Node *tree_event(Reader *r, const Token *keyword, const Token *event, ExprList arguments,
                 Expr *label) {
    Node *node = tree_listing(r, NODE_ON_EVENT, keyword, one_expr(label));
    node->target = build_name(&r->parser, event, arguments);
    r->module->has_events = true;
    return node;
}

Node *tree_run(Reader *r, const Token *keyword, ExprList arguments) {
    const Expr *line = arguments.first;
    if (line && (line->kind != EXPR_NUMBER || line->next))
        return tree_service(r, keyword, arguments);
    return tree_listing(
        r, NODE_RUN, keyword,
        line ? one_expr(tree_label_name(r, &(Token){.offset = line->offset, .text = line->text}))
             : no_exprs());
}

Node *tree_data(Reader *r, const Token *keyword, ExprList items) {
    Node *node = tree_listing(r, NODE_DATA, keyword, items);
    PUSH(r->parser.arena, r->module->data, node);
    return node;
}

Declaration *tree_declaration(Reader *r, Expr *name, Expr *type, bool is_by_value) {
    Declaration *declaration = NEW(r->parser.arena, Declaration);
    *declaration = (Declaration){name, type, is_by_value, NULL};
    r->parser.unit->has_structure |= type != NULL;
    return declaration;
}

Node *tree_declarations(Reader *r, const Token *keyword, DeclarationList list, bool is_shared) {
    Node *node = tree_node(r, NODE_DECLARATION, keyword);
    node->declarations = list;
    node->is_shared = is_shared;
    r->parser.unit->has_structure |= is_shared;
    return node;
}

Node *tree_field(Reader *r, Declaration *field) {
    return tree_declarations(r, &(Token){.offset = field->name->offset, .text = field->name->text},
                             add_declaration((DeclarationList){0}, field), false);
}

void set_letter_types(Reader *r, const Token *keyword, ExprList ranges) {
    static const char words[] = "INTLNGSNGDBLSTR", marks[] = "%&!#$";
    char *letters = arena_format(r->parser.arena, "%s", r->marks);
    FOR_EACH_EXPR (range, ranges) {
        const bool is_pair = range->kind == EXPR_OPERATOR && range->op == OPERATOR_SUBTRACT;
        const Expr *first = is_pair ? range->operands.first : range,
                   *last = is_pair ? range->operands.last : range;
        if (first->kind != EXPR_NAME || last->kind != EXPR_NAME) {
            parser_fail(&r->parser, range->offset,
                        "expected a letter, or two with '-' between them");
            return;
        }
        const int a = *first->text.bytes - 'A', b = *last->text.bytes - 'A';
        memset(letters + (a < b ? a : b),
               marks[(strstr(words, keyword->text.bytes + 3) - words) / 3], (size_t)abs(a - b) + 1);
    }
    r->marks = letters;
}

void refuse_deep_nesting(Reader *r) {
    parser_fail(&r->parser, 0, "the blocks are nested too deeply (the limit is %d)",
                BASALT_MAX_NESTING);
    r->has_given_up = true;
}

Node *open_block(Reader *r, Node *header, const char *closing_word) {
    if (PUSH(r->parser.arena, r->open, (OpenBlock){header->word, closing_word, header->location}) ==
        BASALT_MAX_NESTING)
        refuse_deep_nesting(r);
    return header;
}

Node *with_body(Node *header, NodeList body) {
    header->body = body;
    return header;
}

Node *close_block(Reader *r, Node *header, NodeList body, Node *closer) {
    r->open.count -= r->open.count > 0;
    header->closer = closer;
    return with_body(header, body);
}

Node *tree_choice(Reader *r, Node *header, NodeList arms) {
    if (!header) {
        header = NEW(r->parser.arena, Node);
        *header = *arms.first;
        header->kind = NODE_IF;
        header->list = no_exprs();
        header->next = NULL;
    }
    return close_block(r, header, arms, NULL);
}

Node *tree_line_if(Reader *r, Node *head, NodeList if_true, NodeList if_false) {
    NodeList arms = one_node(with_body(head, if_true));
    if (if_false.first)
        arms =
            add_node(arms, with_body(tree_node(r, NODE_ARM, &(Token){.text = BASALT_TEXT("ELSE")}),
                                     if_false));
    return tree_choice(r, NULL, arms);
}

Node *tree_for(Reader *r, const Token *keyword, const Token *counter, Expr *start,
               ExprList bounds) {
    Node *node =
        tree_valued(r, NODE_FOR, keyword, build_name(&r->parser, counter, no_exprs()), start);
    node->list = bounds;
    return open_block(r, node, "NEXT");
}

Node *tree_declare(Reader *r, const Token *keyword, const Token *name,
                   const DeclarationList *parameters) {
    const bool had_structure = r->parser.unit->has_structure;
    Node *node =
        tree_valued(r, NODE_DECLARE, keyword, build_name(&r->parser, name, no_exprs()), NULL);
    r->parser.unit->has_structure = had_structure || *node->word != 'D'; // others have DEF FN too
    node->declarations = parameters ? *parameters : (DeclarationList){0};
    node->routine = NEW(r->parser.arena, Routine);
    *node->routine = (Routine){
        .kind = *node->word == 'S'   ? ROUTINE_SUB
                : *node->word == 'F' ? ROUTINE_FUNCTION
                                     : ROUTINE_DEF,
        .name = arena_copy(r->parser.arena, name->text.bytes, strcspn(name->text.bytes, "%&!#$")),
        .header = node,
        .has_signature = parameters != NULL};
    return node;
}

Node *open_routine(Reader *r, const Token *keyword, const Token *name, DeclarationList parameters,
                   bool is_static) {
    Node *node = tree_declare(r, keyword, name, &parameters);
    node->kind = NODE_ROUTINE;
    node->routine->is_static = is_static;
    node->routine->is_defined = true;
    if (r->open.count > 0 && !r->has_failed &&
        (*node->word != 'D' || match_prefix(r->open.items[0].word, "SUB"))) {
        const OpenBlock *block = &r->open.items[r->open.count - 1];
        blame_open_block(r, block);
    }
    return open_block(r, node, arena_format(r->parser.arena, "END %s", node->word));
}

Node *close_routine(Reader *r, Node *header, NodeList body, const Token *closer) {
    if (closer && strcmp(closer->text.bytes + strlen("END "), header->word) != 0)
        parser_fail(&r->parser, closer->offset, "expected END %s", header->word);
    header->routine->body = body;
    header->routine->end =
        (Location){r->parser.line, closer ? closer->offset : header->location.offset};
    return close_block(r, header, no_nodes(), NULL);
}

Node *tree_formula(Reader *r, Node *header, Expr *value) {
    return close_routine(
        r, header, one_node(tree_let(r, copy_expr(r->parser.arena, header->target), value)), NULL);
}
