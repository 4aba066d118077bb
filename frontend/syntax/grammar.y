// The grammar of one line, for every dialect. Actions only call the builders in build.c.
// Nothing needs a destructor, because the unit's arena owns every node.

%name Grammar
%token_prefix TOKEN_
%token_type {const Token *}
%extra_argument {Parser *p}
%stack_size 4096

%include {
#include "frontend/syntax/build.h"

#define Grammar_ENGINEALWAYSONSTACK
#define YYNOERRORRECOVERY
}

%syntax_error { p->is_rejected = true; }
%stack_overflow { refuse_deep_expression(p); }

%code {
void *grammar_create(Arena *arena) {
    return arena_allocate_uncleared(arena, sizeof(yyParser));
}

uint32_t grammar_feed(Parser *parser, uint32_t count, const Token *last) {
    GrammarInit(parser->grammar);
    begin_line(parser);
    for (parser->next_token = 0; parser->next_token <= count; parser->next_token++) {
        const Token *token = parser->next_token < count ? &parser->tokens.items[parser->next_token] : last;
        Grammar(parser->grammar, token->kind, token, parser);
        if (parser->is_rejected)
            break;
    }
    return parser->next_token;
}
}

%token STRAY.

// Lemon's precedence is static, so the tokenizer picks the dialect's token for a sign and for '^'.
%left IMP.
%left EQV.
%left XOR.
%left OR.
%left AND.
%right NOT.
%left EQUALS RELATION.
%left ADDITIVE.
%left LOOSE_MOD.
%left LOOSE_DIVIDE.
%left MULTIPLICATIVE.
%right LOOSE_SIGN.
%left LEFT_POWER.
%right RIGHT_POWER.
%right TIGHT_SIGN.

line ::= head last. { end_line(p); }

// `head` ends wherever a statement may begin.
head ::= .
head ::= head last COLON.
head ::= head last ELSE(K).          { build_else(p, K); }
head ::= head IF(K) expr(C) THEN.    { build_if(p, K, C); }

last ::= .
last ::= statement.

statement ::= REM.
statement ::= FAULT(K).                         { build_fault(p, K); }
statement ::= SERVICE(K) items(L).              { build_statement(p, STATEMENT_SERVICE, K, NULL)->target = build_name(p, K, L); }
statement ::= LET(K) target(T) EQUALS exprs(L). { build_let(p, K, T, L); }
statement ::= target(T) EQUALS exprs(L).        { build_let(p, NULL, T, L); }

statement ::= PRINT(K) items(L).                           { build_print(p, K, L); }
statement ::= INPUT(K) targets(L).                         { build_listing(p, STATEMENT_INPUT, K, L); }
statement ::= INPUT(K) STRING(S) COMMA|SEMICOLON(C) targets(L). { build_prompted_input(p, K, S, C, L); }
statement ::= READ(K) targets(L).                          { build_listing(p, STATEMENT_READ, K, L); }
statement ::= DATA(K) data(L).                             { build_listing(p, STATEMENT_DATA, K, L); }
statement ::= RESTORE(K).                                  { build_statement(p, STATEMENT_RESTORE, K, NULL); }
statement ::= RESTORE(K) NUMBER(N).                        { build_restore_line(p, K, N); }

statement ::= DIM(K) targets(L).                 { build_listing(p, STATEMENT_DIM, K, L); }
statement ::= OPTION(K) BASE NUMBER(N).          { build_statement(p, STATEMENT_OPTION, K, build_number(p, N)); }
statement ::= DEF(K) name(F) EQUALS expr(E).     { build_statement(p, STATEMENT_DEF, K, E)->target = F; }
statement ::= PROCEDURE(K) maybe_exprs(L).       { build_statement(p, STATEMENT_PROCEDURE, K, NULL)->target = build_name(p, K, L); }

statement ::= GOTO(K) expr(E).                   { build_jump(p, STATEMENT_GOTO, K, E); }
statement ::= GOSUB(K) expr(E).                  { build_jump(p, STATEMENT_GOSUB, K, E); }
statement ::= ON(K) expr(E) GOTO lines(L).       { build_listing(p, STATEMENT_ON_GOTO, K, L)->value = E; }
statement ::= ON(K) expr(E) GOSUB(G) lines(L).   { build_on_gosub(p, K, E, G, L); }
statement ::= RETURN(K).                         { build_statement(p, STATEMENT_RETURN, K, NULL); }
statement ::= RUN(K).                            { build_statement(p, STATEMENT_RUN, K, NULL); }
statement ::= RUN(K) NUMBER(N).                  { build_listing(p, STATEMENT_RUN, K, one_expr(build_number(p, N))); }
statement ::= STOP(K).                           { build_statement(p, STATEMENT_STOP, K, NULL); }
statement ::= END(K).                            { build_statement(p, STATEMENT_END, K, NULL); }
statement ::= CLEAR(K) maybe_exprs.              { build_statement(p, STATEMENT_CLEAR, K, NULL); }

statement ::= FOR(K) variable(V) EQUALS expr(E) TO bounds(L). { build_for(p, K, V, E, L); }
statement ::= NEXT(K).                           { build_next(p, K, no_exprs()); }
statement ::= NEXT(K) variables(L).              { build_next(p, K, L); }
statement ::= DO(K).                             { build_statement(p, STATEMENT_DO, K, NULL); }
statement ::= LOOP(K) WHILE expr(C).             { build_statement(p, STATEMENT_LOOP_WHILE, K, C); }
statement ::= LOOP(K) UNTIL expr(C).             { build_statement(p, STATEMENT_LOOP_UNTIL, K, C); }
statement ::= WHILE(K) expr(C).                  { build_statement(p, STATEMENT_WHILE, K, C); }
statement ::= WEND(K).                           { build_statement(p, STATEMENT_WEND, K, NULL); }

%type bounds {ExprList}
bounds(L) ::= expr(A).              { L = one_expr(A); }
bounds(L) ::= expr(A) STEP expr(B). { L = add_expr(one_expr(A), B); }

%type items {ExprList}
items(L) ::= .                      { L = no_exprs(); }
items(L) ::= items(R) expr(E).      { L = add_expr(R, E); }
items(L) ::= items(R) COMMA(T).     { L = add_expr(R, build_leaf(p, EXPR_COMMA, T)); }
items(L) ::= items(R) SEMICOLON(T). { L = add_expr(R, build_leaf(p, EXPR_SEMICOLON, T)); }

items(L) ::= items(R) MARK(T).      { L = add_expr(R, build_leaf(p, EXPR_MARK, T)); }

%type data {ExprList}
data(L) ::= DATUM(T).               { L = one_expr(build_datum(p, T)); }
data(L) ::= data(R) COMMA DATUM(T). { L = add_expr(R, build_datum(p, T)); }

%type lines {ExprList}
lines(L) ::= NUMBER(T).                { L = one_expr(build_number(p, T)); }
lines(L) ::= lines(R) COMMA NUMBER(T). { L = add_expr(R, build_number(p, T)); }

%type variables {ExprList}
variables(L) ::= variable(V).                    { L = one_expr(V); }
variables(L) ::= variables(R) COMMA variable(V). { L = add_expr(R, V); }

%type targets {ExprList}
targets(L) ::= target(T).                  { L = one_expr(T); }
targets(L) ::= targets(R) COMMA target(T). { L = add_expr(R, T); }

%type maybe_exprs {ExprList}
maybe_exprs(L) ::= .         { L = no_exprs(); }
maybe_exprs(L) ::= exprs(R). { L = R; }

%type exprs {ExprList}
exprs(L) ::= expr(E).                { L = one_expr(E); }
exprs(L) ::= exprs(R) COMMA expr(E). { L = add_expr(R, E); }

%type variable {Expr *}
variable(V) ::= NAME(T). { V = build_name(p, T, no_exprs()); }

%type target {Expr *}
target(T) ::= variable(V).                 { T = V; }
target(T) ::= NAME(N) CALL exprs(L) CLOSE. { T = build_call(p, N, L); }

%type name {Expr *}
name(E) ::= variable(V).                       { E = V; }
name(E) ::= NAME(N) CALL maybe_exprs(L) CLOSE. { E = build_call(p, N, L); }

%type expr {Expr *}
expr(E) ::= NUMBER(T).                            { E = build_number(p, T); }
expr(E) ::= STRING(T).                            { E = build_leaf(p, EXPR_STRING, T); }
expr(E) ::= MISSING(T).                           { E = build_leaf(p, EXPR_FAULT, T); E->number = T->length; }
expr(E) ::= name(N).                              { E = N; }
expr(E) ::= OPEN expr(A) CLOSE.                   { E = A; }
expr(E) ::= NOT(O) expr(A).                       { E = build_prefix(p, O, A); }
expr(E) ::= LOOSE_SIGN(O) expr(A).                { E = build_prefix(p, O, A); }
expr(E) ::= TIGHT_SIGN(O) expr(A).                { E = build_prefix(p, O, A); }
expr(E) ::= expr(A) IMP(O) expr(B).               { E = build_infix(p, A, O, B); }
expr(E) ::= expr(A) EQV(O) expr(B).               { E = build_infix(p, A, O, B); }
expr(E) ::= expr(A) XOR(O) expr(B).               { E = build_infix(p, A, O, B); }
expr(E) ::= expr(A) LOOSE_MOD(O) expr(B).         { E = build_infix(p, A, O, B); }
expr(E) ::= expr(A) LOOSE_DIVIDE(O) expr(B).      { E = build_infix(p, A, O, B); }
expr(E) ::= expr(A) OR(O) expr(B).                { E = build_infix(p, A, O, B); }
expr(E) ::= expr(A) AND(O) expr(B).               { E = build_infix(p, A, O, B); }
expr(E) ::= expr(A) EQUALS|RELATION(O) expr(B).   { E = build_infix(p, A, O, B); }
expr(E) ::= expr(A) ADDITIVE(O) expr(B).          { E = build_infix(p, A, O, B); }
expr(E) ::= expr(A) MULTIPLICATIVE(O) expr(B).    { E = build_infix(p, A, O, B); }
expr(E) ::= expr(A) LEFT_POWER(O) expr(B).        { E = build_infix(p, A, O, B); }
expr(E) ::= expr(A) RIGHT_POWER(O) expr(B).       { E = build_infix(p, A, O, B); }
