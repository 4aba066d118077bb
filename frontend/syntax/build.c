#include "frontend/syntax/build.h"

#include "runtime/values/codepage.h"
#include "runtime/values/numeral.h"
#include "runtime/values/scan.h"
#include "support/ascii.h"

ExprList no_exprs(void) {
    return (ExprList){NULL, NULL, 0};
}

ExprList one_expr(Expr *expr) {
    return (ExprList){expr, expr, 1};
}

ExprList add_expr(ExprList list, Expr *expr) {
    if (!list.last)
        return one_expr(expr);
    list.last->next = expr;
    return (ExprList){list.first, expr, list.count + 1};
}

// The source is UTF-8, and a PC's strings have a byte for each character.
static BasaltText in_pc_bytes(Parser *p, const Token *token) {
    char *bytes = NEW_ARRAY(p->arena, char, token->text.length + 1);
    size_t length = 0;
    uint32_t character = 0, missing = 0;
    for (size_t i = 0; i < token->text.length; i++) {
        if (!basalt_decode_byte(&character, &missing, token->text.bytes[i]))
            continue;
        const int code = basalt_pc_code(&p->unit->code_page, character);
        if (code < 0 && !p->unit->settings.is_survey)
            parser_fail(p, token->offset,
                        "%s has no character U+%04X; choose another with --codepage",
                        p->unit->settings.pc.code_page, character);
        bytes[length++] = (char)(code < 0 ? '?' : code);
    }
    return (BasaltText){bytes, length};
}

Expr *build_leaf(Parser *p, ExprKind kind, const Token *token) {
    Expr *expr = NEW(p->arena, Expr);
    *expr = (Expr){.kind = kind,
                   .op = token->op,
                   .offset = token->offset,
                   .index = NO_INDEX,
                   .depth = 1,
                   .is_text = kind == EXPR_STRING,
                   .text = token->text};
    if (kind == EXPR_STRING && p->unit->settings.dialect->rules.has_pc_characters)
        expr->text = in_pc_bytes(p, token);
    return expr;
}

Expr *build_number(Parser *p, const Token *token) {
    Expr *expr = build_leaf(p, EXPR_NUMBER, token);
    int32_t word = 0;
    expr->is_digits = basalt_scan_word(token->text, &word) == token->text.length;
    if (p->unit->settings.dialect->has_longs) {
        basalt_scan_ieee(token->text, &expr->number, &expr->number_kind);
        expr->number = basalt_fit_literal(expr->number, expr->number_kind);
    } else if (p->unit->settings.dialect->has_number_kinds)
        basalt_scan_kind(token->text, &expr->number, &expr->number_kind);
    else if (expr->is_digits &&
             (token->text.length < 10 || p->unit->settings.dialect->number != TYPE_REAL))
        expr->number = word;
    else
        basalt_is_number(token->text, &p->unit->settings.dialect->rules, &expr->number);
    if (!expr->is_digits)
        parser_use(p, SYNTAX_FRACTION, token->offset);
    return expr;
}

Expr *build_datum(Parser *p, const Token *token) {
    Expr *expr = build_leaf(p, EXPR_STRING, token);
    if (p->unit->settings.dialect->has_number_kinds) {
        expr->is_numeric =
            !token->is_quoted &&
            (p->unit->settings.dialect->has_longs ? basalt_scan_ieee : basalt_scan_kind)(
                token->text, &expr->number, &expr->number_kind) == token->text.length;
        return expr;
    }
    expr->is_numeric =
        !token->is_quoted &&
        (token->text.length == 0 ||
         basalt_is_number(token->text, &p->unit->settings.dialect->rules, &expr->number));
    return expr;
}

void refuse_deep_expression(Parser *p) {
    parser_fail(
        p, p->tokens.items[p->next_token].offset,
        "the expression is too deep (the limit is %d operations); split it over several statements",
        BASALT_MAX_EXPRESSION_DEPTH);
    p->is_rejected = p->is_too_deep = true;
}

// Later stages recurse over expressions, so their depth is bounded here.
Expr *build_branch(Parser *p, ExprKind kind, const Token *token, ExprList operands) {
    Expr *expr = build_leaf(p, kind, token);
    expr->operands = operands;
    FOR_EACH_EXPR (operand, operands)
        if (operand->depth >= expr->depth)
            expr->depth = (uint16_t)(operand->depth + 1);
    if (expr->depth > BASALT_MAX_EXPRESSION_DEPTH + 1)
        refuse_deep_expression(p);
    return expr;
}

Expr *build_name(Parser *p, const Token *name, ExprList arguments) {
    Expr *expr = build_branch(p, EXPR_NAME, name, arguments);
    expr->is_text = name->text.bytes[name->text.length - 1] == '$';
    expr->is_spaced = name->length > name->text.length;
    return expr;
}

Expr *build_call(Parser *p, const Token *name, ExprList arguments) {
    Expr *expr = build_name(p, name, arguments);
    expr->has_parentheses = true;
    return expr;
}

Expr *build_prefix(Parser *p, const Token *op, Expr *operand) {
    if (op->op == OPERATOR_ADD)
        return operand;
    Expr *expr = build_branch(p, EXPR_OPERATOR, op, one_expr(operand));
    if (op->op == OPERATOR_SUBTRACT)
        expr->op = OPERATOR_NEGATE;
    return expr;
}

Expr *build_infix(Parser *p, Expr *left, const Token *op, Expr *right) {
    return build_branch(p, EXPR_OPERATOR, op, add_expr(one_expr(left), right));
}

static Statement *add_statement(Parser *p, StatementKind kind, uint32_t offset) {
    Unit *unit = p->unit;
    const bool follows_service =
        unit->statements.count > unit->lines.items[p->line].first_statement &&
        unit->statements.items[unit->statements.count - 1].kind == STATEMENT_SERVICE &&
        kind != STATEMENT_FAULT;
    if (p->polls && kind != STATEMENT_POLL &&
        (kind == STATEMENT_NEXT || kind == STATEMENT_WEND || follows_service))
        add_statement(p, STATEMENT_POLL, offset);
    PUSH(p->arena, unit->statements,
         (Statement){.kind = kind, .line = p->line, .offset = offset, .partner = NO_INDEX});
    return &unit->statements.items[unit->statements.count - 1];
}

void begin_line(Parser *p) {
    p->unit->statements.count = p->unit->lines.items[p->line].first_statement;
    p->open_ifs.count = 0;
    p->is_rejected = p->is_too_deep = false;
    if (p->polls)
        add_statement(p, STATEMENT_POLL, 0);
}

void end_line(Parser *p) {
    Unit *unit = p->unit;
    const uint32_t first = unit->lines.items[p->line].first_statement;
    if (unit->statements.count == first)
        add_statement(p, STATEMENT_EMPTY, 0);
    for (uint32_t i = first; i < unit->statements.count; i++) {
        Statement *statement = &unit->statements.items[i];
        if ((statement->kind == STATEMENT_IF || statement->kind == STATEMENT_ELSE) &&
            statement->partner == NO_INDEX)
            statement->partner = unit->statements.count;
    }
}

Statement *build_statement(Parser *p, StatementKind kind, const Token *keyword, Expr *value) {
    Statement *statement = add_statement(p, kind, keyword->offset);
    statement->value = value;
    return statement;
}

Statement *build_listing(Parser *p, StatementKind kind, const Token *keyword, ExprList list) {
    Statement *statement = add_statement(p, kind, keyword->offset);
    statement->list = list;
    return statement;
}

void build_fault(Parser *p, const Token *fault) {
    Statement *statement = add_statement(p, STATEMENT_FAULT, fault->offset);
    make_fault(p->arena, statement, (BasaltFault)fault->length, fault->text.bytes);
    statement->is_rest = fault > p->tokens.items && fault[-1].offset == fault->offset;
}

void build_if(Parser *p, const Token *keyword, Expr *condition) {
    PUSH(p->arena, p->open_ifs, p->unit->statements.count);
    build_statement(p, STATEMENT_IF, keyword, condition);
}

void build_else(Parser *p, const Token *keyword) {
    build_statement(p, STATEMENT_ELSE, keyword, NULL);
    if (p->open_ifs.count == 0 && !p->unit->settings.dialect->faults_by_statement)
        parser_fail(p, keyword->offset, "ELSE without IF");
    else if (p->open_ifs.count > 0)
        p->unit->statements.items[p->open_ifs.items[--p->open_ifs.count]].partner =
            p->unit->statements.count;
}

void build_let(Parser *p, const Token *keyword, Expr *target, ExprList values) {
    if (!keyword) {
        parser_use(p, SYNTAX_NO_LET, target->offset);
        p->verdict.omits_keyword = true;
    }
    if (values.count > 1 && target->text.bytes[0] != '@')
        parser_fail(p, values.first->next->offset,
                    "expected the end of the statement: only @ takes a list of values");
    Statement *statement =
        add_statement(p, STATEMENT_LET, keyword ? keyword->offset : target->offset);
    statement->target = target;
    statement->list = values;
}

static bool is_separator(const Expr *item) {
    return item->kind == EXPR_COMMA || item->kind == EXPR_SEMICOLON;
}

// Takes `mark`, a value and `separator` off the front, and returns the value.
static Expr *take_clause(Parser *p, ExprList *items, const char *mark, ExprKind separator) {
    Expr *first = items->first, *value = first ? first->next : NULL;
    if (!first || first->kind != EXPR_MARK || !same_word(first->text, mark))
        return NULL;
    if (!value || is_separator(value) || value->kind == EXPR_MARK || !value->next ||
        value->next->kind != separator) {
        parser_fail(p, first->offset, "expected a value and '%c' after %s",
                    separator == EXPR_COMMA ? ',' : ';', mark);
        *items = no_exprs();
        return NULL;
    }
    *items = value->next->next ? (ExprList){value->next->next, items->last, items->count - 3}
                               : no_exprs();
    value->next = NULL;
    return value;
}

// USING may also follow other items. It then starts a statement of its own.
static void build_printing(Parser *p, const Token *keyword, Expr *file, ExprList items) {
    const uint32_t offset = items.first ? items.first->offset : 0;
    Expr *format = take_clause(p, &items, "USING", EXPR_SEMICOLON);
    ExprList own = no_exprs();
    if (format)
        parser_use(p, SYNTAX_PRINT_USING, offset);
    for (; items.first && items.first->kind != EXPR_MARK; items.first = items.first->next)
        own = add_expr(own, items.first);
    const bool goes_on = items.first && !format && !file && same_word(items.first->text, "USING");
    if (goes_on)
        own = add_expr(own, build_leaf(p, EXPR_SEMICOLON, keyword));
    else if (items.first)
        parser_fail(p, items.first->offset, "expected an expression, found '%s'",
                    items.first->text.bytes);
    if (own.last)
        own.last->next = NULL;
    Statement *statement = build_listing(p, STATEMENT_PRINT, keyword, own);
    statement->target = file;
    statement->value = format;
    statement->is_quoted = same_word(keyword->text, "WRITE");
    statement->is_for_printer = same_word(keyword->text, "LPRINT");
    if (goes_on)
        build_printing(p, keyword, NULL, items);
}

void build_print(Parser *p, const Token *keyword, ExprList items) {
    Expr *file = take_clause(p, &items, "#", EXPR_COMMA);
    bool follows_value = false;
    FOR_EACH_EXPR (item, items) {
        if (item->kind == EXPR_SEMICOLON)
            parser_use(p, item->next ? SYNTAX_INNER_SEMICOLON : SYNTAX_CLOSING_SEMICOLON,
                       item->offset);
        else if (item->kind == EXPR_COMMA && (!follows_value || !item->next))
            parser_use(p, SYNTAX_LOOSE_COMMA, item->offset);
        else if (!is_separator(item) && follows_value)
            parser_use(p, SYNTAX_ADJACENT_ITEMS, item->offset);
        follows_value = !is_separator(item) && item->kind != EXPR_MARK;
    }
    build_printing(p, keyword, file, items);
}

void build_prompted_input(Parser *p, const Token *keyword, const Token *prompt,
                          const Token *separator, ExprList targets) {
    parser_use(p, separator->text.bytes[0] == ',' ? SYNTAX_PROMPT_COMMA : SYNTAX_PROMPT_SEMICOLON,
               prompt->offset);
    Expr *text = build_leaf(p, EXPR_STRING, prompt);
    build_listing(p, STATEMENT_INPUT, keyword, targets)->value = text;
}

void build_restore_line(Parser *p, const Token *keyword, const Token *line) {
    parser_use(p, SYNTAX_RESTORE_LINE, line->offset);
    build_listing(p, STATEMENT_RESTORE, keyword, one_expr(build_number(p, line)));
}

void build_jump(Parser *p, StatementKind kind, const Token *keyword, Expr *line) {
    if (line->kind == EXPR_NUMBER)
        build_listing(p, kind, keyword, one_expr(line));
    else
        build_statement(p, kind, keyword, line);
}

void build_on_gosub(Parser *p, const Token *keyword, Expr *choice, const Token *gosub,
                    ExprList lines) {
    parser_use(p, SYNTAX_ON_GOSUB, gosub->offset);
    build_listing(p, STATEMENT_ON_GOSUB, keyword, lines)->value = choice;
}

void build_for(Parser *p, const Token *keyword, Expr *variable, Expr *start, ExprList bounds) {
    Statement *statement = build_listing(p, STATEMENT_FOR, keyword, bounds);
    statement->target = variable;
    statement->value = start;
}

// NEXT J, I is NEXT J : NEXT I.
void build_next(Parser *p, const Token *keyword, ExprList variables) {
    if (variables.count != 1)
        parser_use(p, SYNTAX_BARE_NEXT, keyword->offset);
    if (variables.count == 0)
        build_statement(p, STATEMENT_NEXT, keyword, NULL);
    FOR_EACH_EXPR (variable, variables)
        build_statement(p, STATEMENT_NEXT, keyword, NULL)->target = variable;
}
