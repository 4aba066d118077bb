// Says what was expected where the grammar rejected a token.
//
// It asks the grammar itself, by feeding it the same start with other tokens, so the messages
// cannot drift from the rules.
#include "frontend/language/command.h"
#include "frontend/syntax/keyword.h"
#include "frontend/syntax/parser.h"
#include "grammar.h"
#include "support/ascii.h"

static bool would_take(Parser *parser, uint32_t count, int kind) {
    const Verdict verdict = parser->verdict;
    const Token probe = {.kind = kind, .text = {"A", 1}};
    const bool is_taken = grammar_feed(parser, count, &probe) > count;
    parser->verdict = verdict;
    return is_taken;
}

static uint32_t statement_start(const Parser *parser, uint32_t index) {
    for (; index > 0; index--) {
        const int kind = parser->tokens.items[index - 1].kind;
        if (kind == TOKEN_COLON || kind == TOKEN_THEN || kind == TOKEN_ELSE)
            break;
    }
    return index;
}

static const char *suggest_statement(const Parser *parser, const Token *first) {
    const Dialect *dialect = parser->unit->settings.dialect;
    Suggestion nearest = {.typed = first->text};
    for (size_t i = 0; keyword_at(i); i++)
        if (keyword_at(i)->role == ROLE_STATEMENT &&
            dialect_accepts(dialect, &keyword_at(i)->construct))
            suggestion_consider(&nearest, keyword_at(i)->construct.name);
    for (size_t i = 0;
         command_word_at(i) && parser->unit->lines.items[parser->line].line.number == UNNUMBERED;
         i++)
        suggestion_consider(&nearest, command_word_at(i));
    builtin_suggest(&nearest, dialect, true);
    for (size_t i = 0; service_at(i); i++)
        if (service_at(i)->statement != STATEMENT_EMPTY &&
            dialect_accepts(dialect, &service_at(i)->construct))
            suggestion_consider(&nearest, service_at(i)->construct.name);
    return suggestion_text(parser->arena, &nearest);
}

// A statement that starts with a name may be a command, a word of another BASIC, or a slip.
static bool explain_first_word(Parser *parser, uint32_t rejected) {
    const uint32_t start = statement_start(parser, rejected);
    const Token *first = &parser->tokens.items[start];
    if (first->kind != TOKEN_NAME || start == rejected)
        return false;
    BasaltText word = {first->text.bytes, 0};
    while (is_letter(word.bytes[word.length]))
        word.length++;
    const char *reason = unsupported_reason(word, true);
    const Command command = command_read(parser->text + first->offset, false);
    const bool may_be_foreign = parser->reading != READING_RESERVED;
    if (reason && may_be_foreign) {
        verdict_unsupported(parser->arena, &parser->verdict, first->offset, word, reason);
    } else if (command.kind != COMMAND_NONE && may_be_foreign) {
        parser_fail(
            parser, first->offset,
            "expected a statement: %s is a command, which needs a line of its own with no number",
            command.word);
        parser->verdict.is_foreign = true;
    } else if (rejected == start + 1) {
        parser_fail(parser, parser->tokens.items[rejected].offset,
                    "expected '=' after %.40s, which is not a statement%s", first->text.bytes,
                    suggest_statement(parser, first));
    } else {
        return false;
    }
    return true;
}

// The name whose parenthesis is still open at `index`, or NULL.
static const char *open_call(const Parser *parser, uint32_t index) {
    for (uint32_t closed = 0; index-- > 0;) {
        const int kind = parser->tokens.items[index].kind;
        if (kind == TOKEN_CLOSE)
            closed++;
        else if ((kind == TOKEN_CALL || kind == TOKEN_OPEN) && closed-- == 0)
            return kind == TOKEN_CALL ? parser->tokens.items[index - 1].text.bytes : NULL;
    }
    return NULL;
}

static const char *describe_expected(Parser *parser, uint32_t rejected) {
    // The first that the grammar takes is named. Operators, possible nearly anywhere, come last.
    static const struct {
        int kind;
        const char *description;
    } candidates[] = {
        {TOKEN_PRINT, "a statement"},
        {TOKEN_THEN, "THEN"},
        {TOKEN_TO, "TO"},
        {TOKEN_GOSUB, "GOTO or GOSUB"},
        {TOKEN_UNTIL, "WHILE or UNTIL"},
        {TOKEN_BASE, "BASE"},
        {TOKEN_OPEN, "an expression"},
        {TOKEN_CLOSE, "')'"},
        {0, "the end of the statement"},
        {TOKEN_NAME, "a variable name"},
        {TOKEN_NUMBER, "a number"},
        {TOKEN_EQUALS, "'='"},
    };
    for (size_t i = 0; i < COUNT_OF(candidates); i++) {
        if (!would_take(parser, rejected, candidates[i].kind))
            continue;
        const char *callee = candidates[i].kind == TOKEN_CLOSE ? open_call(parser, rejected) : NULL;
        return callee ? arena_format(parser->arena, "')' after the argument of %.40s", callee)
                      : candidates[i].description;
    }
    return "',' or ';'";
}

void explain_rejection(Parser *parser, uint32_t rejected) {
    if (explain_first_word(parser, rejected))
        return;
    const Token *token = &parser->tokens.items[rejected];
    const char *expected = describe_expected(parser, rejected),
               *found = parser->text + token->offset;
    if (token->length == 0 || token->length > 20 || (unsigned char)*found < ' ')
        parser_fail(parser, token->offset, "expected %s", expected);
    else
        parser_fail(parser, token->offset, "expected %s, found '%.*s'", expected,
                    (int)token->length, found);
}
