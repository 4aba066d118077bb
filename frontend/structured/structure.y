// The grammar of a module with blocks and procedures. Actions only call the builders in tree.c.
%name Structure
%token_prefix PART_
%token_type {const Token *}
%extra_argument {Reader *r}
%stack_size 4096

%include {
#include "frontend/structured/tree.h"
#include "frontend/syntax/build.h"

#define Structure_ENGINEALWAYSONSTACK
#define PARSER (&r->parser)
}

%syntax_error { explain_rejected_token(r, TOKEN); }
%stack_overflow { refuse_deep_nesting(r); }

%code {
void *structure_create(Arena *arena) {
    return arena_allocate_uncleared(arena, sizeof(yyParser));
}

void structure_start(void *grammar) {
    StructureInit(grammar);
}

void structure_feed(Reader *r, const Token *token) {
    Structure(r->grammar, token->kind, token, r);
}

bool structure_would_take(const Reader *r, int kind) {
    const yyParser *parser = r->grammar;
    return yy_find_shift_action((YYCODETYPE)kind, parser->yytos->stateno) != YY_ERROR_ACTION;
}
}

%token STRAY REM SEG.

// An ELSE belongs to the nearest IF on its line.
%nonassoc THEN.
%nonassoc ELSE.
%right BYVAL.
%left IMP.
%left EQV.
%left XOR.
%left OR.
%left AND.
%right NOT.
%left EQUALS RELATION.
%left ADDITIVE.
%left MOD.
%left WHOLE_DIVIDE.
%left MULTIPLICATIVE.
%right SIGN.
%left POWER.

%default_type {Expr *}
%type block {NodeList}        %type statement {NodeList}  %type branch {NodeList}
%type sequence {NodeList}     %type arms {NodeList}       %type cases {NodeList}
%type fields {NodeList}       %type constants {NodeList}
%type line_if {Node *}        %type if_head {Node *}      %type arm {Node *}
%type block_if {Node *}       %type select {Node *}       %type case {Node *}
%type for {Node *}            %type next {Node *}         %type do {Node *}
%type loop {Node *}           %type while {Node *}        %type type {Node *}
%type header {Node *}         %type def {Node *}          %type single {Node *}
%type exprs {ExprList}        %type items {ExprList}      %type parts {ExprList}
%type names {ExprList}        %type labels {ExprList}     %type tests {ExprList}
%type ranges {ExprList}       %type data {ExprList}       %type bounds {ExprList}
%type maybe_label {ExprList}  %type maybe_exprs {ExprList}
%type declaration {Declaration *}  %type declarations {DeclarationList}
%type parameters {DeclarationList} %type signature {DeclarationList}

module ::= block(B) FINISH. { r->result = B; }

// A block ends wherever a statement may begin.
block(B) ::= .                                 { B = no_nodes(); }
block(B) ::= block(A) COLON|EOL.               { B = A; }
block(B) ::= block(A) LABEL(T).                { B = add_node(A, tree_label(r, T)); }
block(B) ::= block(A) statement(S) COLON|EOL.  { B = join_nodes(A, S); }
block(B) ::= block(A) line_if(S) EOL.          { B = add_node(A, S); }
block(B) ::= block(A) error EOL.               { B = A; }

line_if(S) ::= if_head(H) branch(A). [THEN]          { S = tree_line_if(r, H, A, no_nodes()); }
line_if(S) ::= if_head(H) branch(A) ELSE branch(B).  { S = tree_line_if(r, H, A, B); }
if_head(H) ::= IF(K) expr(C) THEN.                   { H = open_block(r, tree_listing(r, NODE_ARM, K, one_expr(C)), "END IF"); }
branch(B) ::= sequence(A).                           { B = A; }
branch(B) ::= sequence(A) statement(S).              { B = join_nodes(A, S); }
branch(B) ::= sequence(A) line_if(S).                { B = add_node(A, S); }
sequence(B) ::= .                                    { B = no_nodes(); }
sequence(B) ::= sequence(A) COLON.                   { B = A; }
sequence(B) ::= sequence(A) statement(S) COLON.      { B = join_nodes(A, S); }

statement(S) ::= single(N).          { S = one_node(N); }
statement(S) ::= CONST constants(L). { S = L; }
statement(S) ::= DEFTYPE(K) exprs(L). { S = no_nodes(); set_letter_types(r, K, L); }
statement(S) ::= PRINT(K) channel(F) items(L). { S = one_node(tree_print(r, K, F, NULL, L)); }
statement(S) ::= PRINT(K) HASH expr(F).        { S = one_node(tree_print(r, K, F, NULL, no_exprs())); }
statement(S) ::= PRINT(K) channel(F) items(A) USING expr(E) SEMICOLON|COMMA items(B). { S = tree_print_using(r, K, F, A, E, B); }

single(N) ::= arms(A) END_IF.           { N = tree_choice(r, NULL, A); }
block_if(H) ::= IF(K) expr(C) BLOCK_THEN. { H = open_block(r, tree_listing(r, NODE_ARM, K, one_expr(C)), "END IF"); }
arms(L) ::= block_if(H) block(B).       { L = one_node(with_body(H, B)); }
arms(L) ::= arms(A) arm(H) block(B).    { L = add_node(A, with_body(H, B)); }
arm(H) ::= ELSEIF(K) expr(C) THEN|BLOCK_THEN. { H = tree_listing(r, NODE_ARM, K, one_expr(C)); }
arm(H) ::= ELSE(K).                     { H = tree_node(r, NODE_ARM, K); }

single(N) ::= select(H) gap cases(A) END_SELECT. { N = tree_choice(r, H, A); }
select(H) ::= SELECT(K) CASE expr(E).   { H = open_block(r, tree_valued(r, NODE_SELECT, K, NULL, E), "END SELECT"); }
gap ::= COLON|EOL.
gap ::= gap COLON|EOL|LABEL.
cases(L) ::= .                          { L = no_nodes(); }
cases(L) ::= cases(A) case(H) block(B). { L = add_node(A, with_body(H, B)); }
case(H) ::= CASE(K) tests(L) COLON|EOL. { H = tree_listing(r, NODE_ARM, K, L); }
case(H) ::= CASE_ELSE(K).               { H = tree_node(r, NODE_ARM, K); }
tests(L) ::= test(E).                   { L = one_expr(E); }
tests(L) ::= tests(A) COMMA test(E).    { L = add_expr(A, E); }
test(E) ::= range(A).                   { E = A; }
test(E) ::= IS EQUALS|RELATION(O) expr(A). { E = build_prefix(PARSER, O, A); }
test(E) ::= EQUALS|RELATION(O) expr(A). { E = build_prefix(PARSER, O, A); }

single(N) ::= for(H) block(B) next(C).  { N = close_block(r, H, B, C); }
for(H) ::= FOR(K) NAME(V) EQUALS expr(E) TO bounds(L) COLON|EOL. { H = tree_for(r, K, V, E, L); }
bounds(L) ::= expr(A).                  { L = one_expr(A); }
bounds(L) ::= expr(A) STEP expr(B).     { L = add_expr(one_expr(A), B); }
next(C) ::= NEXT(K).                    { C = tree_node(r, NODE_CLOSER, K); }
next(C) ::= NEXT(K) NAME(V).            { C = tree_valued(r, NODE_CLOSER, K, build_name(PARSER, V, no_exprs()), NULL); }

single(N) ::= do(H) block(B) loop(C).     { N = close_block(r, H, B, C); }
single(N) ::= while(H) block(B) WEND(K).  { N = close_block(r, H, B, tree_node(r, NODE_CLOSER, K)); }
do(H) ::= DO(K) condition(C) COLON|EOL.   { H = open_block(r, tree_valued(r, NODE_LOOP, K, NULL, C), "LOOP"); }
while(H) ::= WHILE(K) expr(C) COLON|EOL.  { H = open_block(r, tree_valued(r, NODE_LOOP, K, NULL, C), "WEND"); }
loop(C) ::= LOOP(K) condition(E).         { C = tree_valued(r, NODE_CLOSER, K, NULL, E); }
condition(C) ::= .                        { C = NULL; }
condition(C) ::= WHILE expr(E).           { C = E; }
condition(C) ::= UNTIL expr(E).           { C = tree_negation(r, E); }

single(N) ::= header(H) block(B) END_ROUTINE(K). { N = close_routine(r, H, B, K); }
single(N) ::= def(H) COLON|EOL block(B) END_ROUTINE(K). { N = close_routine(r, H, B, K); }
single(N) ::= def(H) EQUALS expr(E).             { N = tree_formula(r, H, E); }
header(H) ::= ROUTINE(K) NAME(N) signature(L) COLON|EOL.        { H = open_routine(r, K, N, L, false); }
header(H) ::= ROUTINE(K) NAME(N) signature(L) STATIC COLON|EOL. { H = open_routine(r, K, N, L, true); }
def(H) ::= DEF(K) NAME(N) signature(L).          { H = open_routine(r, K, N, L, false); }
single(N) ::= DECLARE ROUTINE(K) NAME(M) foreign. { N = tree_declare(r, K, M, NULL); }
single(N) ::= DECLARE ROUTINE(K) NAME(M) foreign SUBSCRIPT|OPEN parameters(L) CLOSE. { N = tree_declare(r, K, M, &L); }
foreign ::= .
foreign ::= foreign CDECL.
foreign ::= foreign ALIAS STRING.
signature(L) ::= .                               { L = (DeclarationList){0}; }
signature(L) ::= SUBSCRIPT parameters(A) CLOSE.  { L = A; }
parameters(L) ::= .                              { L = (DeclarationList){0}; }
parameters(L) ::= declarations(A).               { L = A; }

single(N) ::= type(H) fields(B) END_TYPE.        { N = close_block(r, H, B, NULL); }
type(H) ::= TYPE(K) NAME(M).                     { H = open_block(r, tree_valued(r, NODE_TYPE, K, build_name(PARSER, M, no_exprs()), NULL), "END TYPE"); }
fields(L) ::= COLON|EOL.                         { L = no_nodes(); }
fields(L) ::= fields(A) COLON|EOL|LABEL.         { L = A; }
fields(L) ::= fields(A) declaration(D) COLON|EOL. { L = add_node(A, tree_field(r, D)); }
fields(L) ::= fields(A) error EOL.               { L = A; }

single(N) ::= DIM(K) area declarations(L).        { N = tree_declarations(r, K, L, false); }
single(N) ::= DIM(K) SHARED area declarations(L). { N = tree_declarations(r, K, L, true); }
single(N) ::= SHARED|STATIC(K) declarations(L).   { N = tree_declarations(r, K, L, false); }
area ::= .
area ::= MULTIPLICATIVE NAME MULTIPLICATIVE.
declarations(L) ::= declaration(D).                       { L = add_declaration((DeclarationList){0}, D); }
declarations(L) ::= declarations(A) COMMA declaration(D). { L = add_declaration(A, D); }
declaration(D) ::= declared(N) as(T).             { D = tree_declaration(r, N, T, false); }
declaration(D) ::= BYVAL declared(N) as(T).       { D = tree_declaration(r, N, T, true); }
declared(E) ::= NAME(N).                          { E = build_name(PARSER, N, no_exprs()); }
declared(E) ::= NAME(N) SUBSCRIPT CLOSE.          { E = build_call(PARSER, N, no_exprs()); }
declared(E) ::= NAME(N) SUBSCRIPT ranges(L) CLOSE. { E = build_call(PARSER, N, L); }
as(T) ::= .                                       { T = NULL; }
as(T) ::= AS NAME(N).                             { T = build_name(PARSER, N, no_exprs()); }
as(T) ::= AS TYPE_NAME(N).                        { T = build_name(PARSER, N, no_exprs()); }
as(T) ::= AS TYPE_NAME(N) MULTIPLICATIVE expr(W). { T = build_name(PARSER, N, one_expr(W)); }
ranges(L) ::= range(E).                           { L = one_expr(E); }
ranges(L) ::= ranges(A) COMMA range(E).           { L = add_expr(A, E); }
range(E) ::= expr(A).                             { E = A; }
range(E) ::= expr(A) TO(K) expr(B).               { E = build_branch(PARSER, EXPR_RANGE, K, add_expr(one_expr(A), B)); }
constants(L) ::= NAME(N) EQUALS expr(E).          { L = one_node(tree_valued(r, NODE_CONST, N, build_name(PARSER, N, no_exprs()), E)); }
constants(L) ::= constants(A) COMMA NAME(N) EQUALS expr(E). { L = add_node(A, tree_valued(r, NODE_CONST, N, build_name(PARSER, N, no_exprs()), E)); }
single(N) ::= OPTION_BASE(K) NUMBER(T).           { N = tree_valued(r, NODE_OPTION, K, NULL, build_number(PARSER, T)); }

single(N) ::= name(T) EQUALS expr(E).             { N = tree_let(r, T, E); }
single(N) ::= LET name(T) EQUALS expr(E).         { N = tree_let(r, T, E); }
single(N) ::= CALLEE(K) maybe_exprs(L).           { N = tree_valued(r, NODE_CALL, K, build_name(PARSER, K, L), NULL); }
single(N) ::= CALL(K) name(T).                    { N = tree_valued(r, NODE_CALL, K, T, NULL); }
single(N) ::= SERVICE(K) parts(L).                { N = tree_service(r, K, L); }
single(N) ::= READ(K) names(L).                   { N = tree_listing(r, NODE_READ, K, L); }
single(N) ::= DATA(K) data(L).                    { N = tree_data(r, K, L); }
single(N) ::= ERASE(K) names(L).                  { N = tree_listing(r, NODE_ERASE, K, L); }
single(N) ::= SWAP(K) name(A) COMMA name(B).      { N = tree_listing(r, NODE_SWAP, K, add_expr(one_expr(A), B)); }
single(N) ::= EXIT(K).                            { N = tree_node(r, NODE_EXIT, K); }
single(N) ::= GOTO(K) label(L).                   { N = tree_listing(r, NODE_GOTO, K, one_expr(L)); }
single(N) ::= GOSUB(K) label(L).                  { N = tree_listing(r, NODE_GOSUB, K, one_expr(L)); }
single(N) ::= ON(K) expr(E) GOTO labels(L).       { N = tree_listing(r, NODE_ON_GOTO, K, L); N->value = E; }
single(N) ::= ON(K) expr(E) GOSUB labels(L).      { N = tree_listing(r, NODE_ON_GOSUB, K, L); N->value = E; }
single(N) ::= ON_ERROR(K) GOTO label(L).          { N = tree_listing(r, NODE_ON_ERROR, K, one_expr(L)); }
single(N) ::= ON(K) MARK(E) maybe_exprs(A) GOSUB label(L). { N = tree_event(r, K, E, A, L); }
single(N) ::= RESTORE(K) maybe_label(L).          { N = tree_listing(r, NODE_RESTORE, K, L); }
single(N) ::= RESUME(K) maybe_label(L).           { N = tree_listing(r, NODE_RESUME, K, L); }
single(N) ::= RETURN(K) maybe_label(L).           { N = tree_listing(r, NODE_RETURN, K, L); }
single(N) ::= RESUME_NEXT(K).                     { N = tree_node(r, NODE_RESUME_NEXT, K); }
single(N) ::= RUN(K) maybe_exprs(L).              { N = tree_run(r, K, L); }
single(N) ::= CLEAR(K) items.                     { N = tree_node(r, NODE_CLEAR, K); }
single(N) ::= STOP(K).                            { N = tree_node(r, NODE_STOP, K); }
single(N) ::= END(K).                             { N = tree_node(r, NODE_END, K); }
single(N) ::= END(K) expr(E).                     { N = tree_listing(r, NODE_END, K, one_expr(E)); }

label(E) ::= NAME|NUMBER(T).              { E = tree_label_name(r, T); }
labels(L) ::= label(E).                   { L = one_expr(E); }
labels(L) ::= labels(A) COMMA label(E).   { L = add_expr(A, E); }
maybe_label(L) ::= .                      { L = no_exprs(); }
maybe_label(L) ::= label(E).              { L = one_expr(E); }

channel(F) ::= .                          { F = NULL; }
channel(F) ::= HASH expr(E) COMMA.        { F = E; }
items(L) ::= .                            { L = no_exprs(); }
items(L) ::= items(A) item(E).            { L = add_expr(A, E); }
parts(L) ::= .                            { L = no_exprs(); }
parts(L) ::= parts(A) item(E).            { L = add_expr(A, E); }
parts(L) ::= parts(A) MARK|HASH(T).       { L = add_expr(A, build_leaf(PARSER, EXPR_MARK, T)); }
item(E) ::= expr(A). [THEN]               { E = A; }
item(E) ::= COMMA(T).                     { E = build_leaf(PARSER, EXPR_COMMA, T); }
item(E) ::= SEMICOLON(T).                 { E = build_leaf(PARSER, EXPR_SEMICOLON, T); }
data(L) ::= DATUM(T).                     { L = one_expr(build_datum(PARSER, T)); }
data(L) ::= data(A) COMMA DATUM(T).       { L = add_expr(A, build_datum(PARSER, T)); }
names(L) ::= name(E).                     { L = one_expr(E); }
names(L) ::= names(A) COMMA name(E).      { L = add_expr(A, E); }
maybe_exprs(L) ::= .                      { L = no_exprs(); }
maybe_exprs(L) ::= exprs(A).              { L = A; }
exprs(L) ::= expr(E).                     { L = one_expr(E); }
exprs(L) ::= exprs(A) COMMA expr(E).      { L = add_expr(A, E); }

name(E) ::= NAME(N).                                   { E = build_name(PARSER, N, no_exprs()); }
name(E) ::= NAME(N) SUBSCRIPT maybe_exprs(L) CLOSE.    { E = build_call(PARSER, N, L); }
name(E) ::= NAME(N) SUBSCRIPT maybe_exprs(L) CLOSE FIELD(F). { E = build_branch(PARSER, EXPR_FIELD, F, one_expr(build_call(PARSER, N, L))); }

// With several parts, a group is a point.
expr(E) ::= OPEN(T) exprs(L) CLOSE.           { E = build_branch(PARSER, EXPR_GROUP, T, L); }
expr(E) ::= RELATIVE(T) OPEN exprs(L) CLOSE.  { E = build_branch(PARSER, EXPR_GROUP, T, L); }
expr(E) ::= BYVAL(T) expr(A).                 { E = build_branch(PARSER, EXPR_GROUP, T, one_expr(A)); }
expr(E) ::= NUMBER(T).                        { E = tree_number(r, T); }
expr(E) ::= STRING(T).                        { E = build_leaf(PARSER, EXPR_STRING, T); }
expr(E) ::= name(N).                          { E = N; }
expr(E) ::= NOT(O) expr(A).                   { E = build_prefix(PARSER, O, A); }
expr(E) ::= SIGN(O) expr(A).                  { E = tree_sign(r, O, A); }
expr(E) ::= expr(A) IMP(O) expr(B).           { E = build_infix(PARSER, A, O, B); }
expr(E) ::= expr(A) EQV(O) expr(B).           { E = build_infix(PARSER, A, O, B); }
expr(E) ::= expr(A) XOR(O) expr(B).           { E = build_infix(PARSER, A, O, B); }
expr(E) ::= expr(A) OR(O) expr(B).            { E = build_infix(PARSER, A, O, B); }
expr(E) ::= expr(A) AND(O) expr(B).           { E = build_infix(PARSER, A, O, B); }
expr(E) ::= expr(A) EQUALS|RELATION(O) expr(B). { E = build_infix(PARSER, A, O, B); }
expr(E) ::= expr(A) ADDITIVE(O) expr(B).      { E = build_infix(PARSER, A, O, B); }
expr(E) ::= expr(A) MOD(O) expr(B).           { E = build_infix(PARSER, A, O, B); }
expr(E) ::= expr(A) WHOLE_DIVIDE(O) expr(B).  { E = build_infix(PARSER, A, O, B); }
expr(E) ::= expr(A) MULTIPLICATIVE(O) expr(B). { E = build_infix(PARSER, A, O, B); }
expr(E) ::= expr(A) POWER(O) expr(B).         { E = build_infix(PARSER, A, O, B); }
