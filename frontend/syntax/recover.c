// An interpreter meets an error of syntax only when it has done all that comes before it. So the
// rejected token, and the rest of its statement, give way to one that fails when it is reached.
#include "frontend/syntax/parser.h"
#include "grammar.h"
#include "support/ascii.h"

typedef struct Cut {
    const Token *tokens;
    uint32_t count, start, place, end; // the statement, and the rejected token in it
    Token fault;
} Cut;

static bool ends_statement(int kind) {
    return kind == 0 || kind == TOKEN_COLON || kind == TOKEN_ELSE;
}

static void push_kind(Parser *parser, int kind, const Cut *cut) {
    Token token = cut->fault;
    token.kind = kind;
    token.op = OPERATOR_ADD;
    PUSH(parser->arena, parser->tokens, token);
}

// Keeps so many tokens, and ends the statement with `ending`. Returns whether the grammar takes
// that.
static bool try_ending(Parser *parser, const Cut *cut, uint32_t kept, const int ending[3]) {
    int depth = 0;
    parser->tokens.count = 0;
    for (uint32_t i = 0; i < kept; i++) {
        const int kind = cut->tokens[i].kind;
        depth +=
            i < cut->start ? 0 : (kind == TOKEN_OPEN || kind == TOKEN_CALL) - (kind == TOKEN_CLOSE);
        PUSH(parser->arena, parser->tokens, cut->tokens[i]);
    }
    for (int i = 0; i < 3 && ending[i]; i++) {
        push_kind(parser, ending[i], cut);
        for (; ending[i] == TOKEN_MISSING && depth > 0; depth--)
            push_kind(parser, TOKEN_CLOSE, cut);
    }
    const uint32_t length = parser->tokens.count;
    const bool is_taken = grammar_feed(parser, length, &(Token){.kind = TOKEN_COLON}) > length;
    for (uint32_t i = cut->end; i < cut->count; i++)
        PUSH(parser->arena, parser->tokens, cut->tokens[i]);
    return is_taken;
}

static void cut_out_error(Parser *parser, uint32_t place, bool is_rejected) {
    static const int endings[][3] = {{TOKEN_MISSING},
                                     {TOKEN_COLON, TOKEN_FAULT},
                                     {TOKEN_COMMA, TOKEN_MISSING},
                                     {TOKEN_ADDITIVE, TOKEN_MISSING},
                                     {TOKEN_MISSING, TOKEN_THEN},
                                     {TOKEN_ADDITIVE, TOKEN_MISSING, TOKEN_THEN}};
    const Token *found = &parser->tokens.items[place];
    const char *message = parser->verdict.error;
    const bool lacks_operand =
        is_rejected && ends_statement(found->kind) &&
        (strstr(message, "an expression") || strstr(message, "after the argument")) &&
        found[-1].kind != TOKEN_NUMBER && found[-1].kind != TOKEN_STRING &&
        found[-1].kind != TOKEN_NAME && found[-1].kind != TOKEN_CLOSE;
    const bool lacks_line = place > 0 && found[-1].kind == TOKEN_RESTORE;
    Cut cut = {parser->tokens.items,
               parser->tokens.count,
               place,
               place,
               place,
               {.offset = found->offset,
                .length = lacks_line      ? BASALT_FAULT_MISSING_LINE
                          : lacks_operand ? BASALT_FAULT_OPERAND
                                          : BASALT_FAULT_SYNTAX,
                .text = text_of(message)}};
    while (cut.start > 0 && !ends_statement(cut.tokens[cut.start - 1].kind) &&
           cut.tokens[cut.start - 1].kind != TOKEN_THEN)
        cut.start--;
    while (!ends_statement(cut.tokens[cut.end].kind))
        cut.end++;
    parser->tokens.items = NULL;
    parser->tokens.capacity = 0;
    const bool may_keep = is_rejected && !parser->is_too_deep && place > cut.start;
    for (size_t i = 0; may_keep && i < COUNT_OF(endings); i++)
        if (try_ending(parser, &cut, place, endings[i]))
            return;
    if (!may_keep || cut.tokens[place - 1].kind != TOKEN_COMMA ||
        !try_ending(parser, &cut, place - 1, endings[1]))
        try_ending(parser, &cut, cut.start, (const int[3]){TOKEN_FAULT});
}

// The first error stays in the verdict.
bool keep_sound_statements(Parser *parser) {
    enum { MOST_FAULTS = 16 };
    const Verdict first = parser->verdict;
    bool is_sound = false;
    for (int round = 0; round < MOST_FAULTS && !is_sound; round++) {
        parser->verdict = (Verdict){0};
        uint32_t place = feed_line(parser);
        const bool is_rejected = place < parser->tokens.count;
        if (is_rejected && !parser->is_too_deep) {
            parser->verdict = (Verdict){0};
            explain_rejection(parser, place);
        }
        is_sound = !parser->verdict.error;
        if (!is_rejected)
            for (place = 0; parser->tokens.items[place].kind &&
                            parser->tokens.items[place].offset < parser->verdict.offset;)
                place++;
        if (!is_sound)
            cut_out_error(parser, place, is_rejected);
    }
    parser->verdict = first;
    return is_sound;
}
