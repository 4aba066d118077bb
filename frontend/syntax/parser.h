// What the tokenizer, the grammar and the builders share while they read one line.
#ifndef BASALT_FRONTEND_SYNTAX_PARSER_H
#define BASALT_FRONTEND_SYNTAX_PARSER_H

#include "frontend/syntax/ast.h"

typedef struct Token {
    int kind; // a TOKEN_ number from the grammar; 0 ends the line
    Operator op;
    uint32_t offset, length;
    BasaltText text; // a string's contents, a number as written, or a name in capitals
    bool is_quoted;
} Token;

typedef struct Parser {
    Unit *unit;
    Arena *arena;
    void *grammar;
    uint32_t line; // index into Unit.lines
    const char *text;
    Reading reading;
    Verdict verdict;
    VECTOR(Token) tokens;
    bool is_doubtful; // as words it assigns to a name like IFA or FORI
    bool is_rejected; // by the grammar
    bool is_too_deep;
    bool has_events, polls; // the second reading of a program with the first has STATEMENT_POLLs
    Indexes open_ifs;
    uint32_t next_token;
} Parser;

// tokenizer.c: fills parser->tokens.
void tokenize(Parser *parser);

// grammar.y: gives the grammar the first `count` tokens and then `last`. Returns how many it took
// before it rejected one.
void *grammar_create(Arena *arena);
uint32_t grammar_feed(Parser *parser, uint32_t count, const Token *last);

static inline uint32_t feed_line(Parser *parser) {
    const uint32_t count = parser->tokens.count - 1;
    return grammar_feed(parser, count, &parser->tokens.items[count]);
}

// recover.c: builds a line that has errors so that it runs up to them. Returns false if it is
// beyond that.
bool keep_sound_statements(Parser *parser);

// expected.c: words the error for the token that the grammar rejected.
void explain_rejection(Parser *parser, uint32_t rejected);

static inline void parser_use(Parser *parser, Syntax syntax, uint32_t offset) {
    verdict_use(parser->unit, &parser->verdict, construct_of(syntax), offset);
}

#define parser_fail(parser, offset, ...)                                                           \
    verdict_fail((parser)->arena, &(parser)->verdict, offset, __VA_ARGS__)

#endif
