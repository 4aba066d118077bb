// Words and numbers, where a keyword is one wherever it stands and a name ends in its type's mark.
#include "frontend/language/reserved.h"
#include "frontend/syntax/tokenizer.h"
#include "grammar.h"
#include "support/ascii.h"

// Cuts off a mark that belongs to what follows, as in PRINT#1. TAB and SPC need their parenthesis.
static bool narrow_to_reserved(BasaltText *word) {
    const BasaltText bare = {word->bytes,
                             word->length - is_one_of(word->bytes[word->length - 1], "$%!#")};
    if (is_reserved_word(*word) ||
        (word->bytes[word->length] == '(' && is_listed(*word, "TAB SPC")))
        return true;
    const bool is_usr =
        bare.length == 4 && match_prefix(bare.bytes, "USR") && is_digit(bare.bytes[3]);
    if (!is_usr && !is_reserved_word(bare))
        return false;
    *word = bare;
    return true;
}

static bool read_word_operator(Tokenizer *t, BasaltText word) {
    static const struct {
        const char *word;
        int token;
        Operator op;
    } operators[] = {{"AND", TOKEN_AND, OPERATOR_AND}, {"OR", TOKEN_OR, OPERATOR_OR},
                     {"XOR", TOKEN_XOR, OPERATOR_XOR}, {"EQV", TOKEN_EQV, OPERATOR_EQV},
                     {"IMP", TOKEN_IMP, OPERATOR_IMP}, {"MOD", TOKEN_LOOSE_MOD, OPERATOR_MOD}};
    for (size_t i = 0; i < COUNT_OF(operators) && t->position == AFTER_OPERAND; i++)
        if (same_word(word, operators[i].word)) {
            add_token(t, operators[i].token, word, BEFORE_OPERAND)->op = operators[i].op;
            return true;
        }
    return false;
}

static bool read_function_word(Tokenizer *t, BasaltText word) {
    const BasaltText name = {word.bytes, match_prefix(word.bytes, "USR") ? 3 : word.length};
    const Lexeme next = lex_typed(word.bytes + word.length);
    const Builtin *builtin = builtin_find(
        copy_in_capitals(t->parser->arena, name.bytes, name.length), false, t->dialect, 1);
    if (same_word(word, "FN") && next.kind == LEXEME_WORD)
        add_name(
            t, TOKEN_NAME,
            (BasaltText){word.bytes, (size_t)(next.span.bytes - word.bytes) + next.span.length},
            "FN", next.span);
    else if (service_find(name, false, t->dialect, NULL) ||
             (builtin && dialect_accepts(t->dialect, &builtin->construct) &&
              !(builtin->construct.traits & STATEMENT)))
        add_name(t, TOKEN_NAME, word, "", name);
    else
        return false;
    return true;
}

static void read_free_word(Tokenizer *t, BasaltText word) {
    const bool is_hosts =
        t->position == AT_STATEMENT &&
        host_routine_find(t->parser->unit->settings.host, word, true) != NO_INDEX &&
        !is_assigned(word.bytes + word.length);
    if (t->position == AT_STATEMENT && !is_hosts && !is_assigned(word.bytes + word.length) &&
        read_service_word(t, word, false))
        return;
    if (t->previous.kind == TOKEN_DEF && !match_prefix(word.bytes, "FN"))
        add_token(t, TOKEN_STRAY, word, BEFORE_OPERAND);
    else if (t->previous.kind == TOKEN_OPTION && match_prefix(word.bytes, "BASE"))
        add_token(t, TOKEN_BASE, (BasaltText){word.bytes, 4}, BEFORE_OPERAND);
    else
        add_name(t, is_hosts ? TOKEN_PROCEDURE : TOKEN_NAME, word, "", word);
}

static void read_reserved_word(Tokenizer *t, BasaltText word) {
    const bool is_reserved = narrow_to_reserved(&word) || *word.bytes == '?';
    const Keyword *keyword = is_reserved || same_word(word, "GO") ? find_keyword(t, &word) : NULL;
    if (!is_reserved && !keyword) {
        read_free_word(t, word);
        return;
    }
    if (keyword && keyword->token == TOKEN_GOTO && t->statement == TOKEN_IF &&
        t->position == AFTER_OPERAND) {
        add_token(t, TOKEN_THEN, word, AT_STATEMENT); // it is just another word for THEN
        return;
    }
    if (t->position == AT_STATEMENT ? read_service_word(t, word, keyword != NULL)
                                    : read_word_operator(t, word))
        return;
    const bool is_part = t->statement == TOKEN_SERVICE && t->position != AT_STATEMENT &&
                         !is_listed(word, "ELSE NOT");
    if (keyword && !is_part)
        add_keyword(t, keyword, word);
    else if (t->previous.kind == TOKEN_ON && same_word(word, "ERROR"))
        add_name(t, TOKEN_NAME, word, "", word);
    else if (!read_function_word(t, word))
        add_name(t, TOKEN_MARK, word, "", word);
}

static bool expects_line(const Tokenizer *t) {
    const int before = t->previous.kind;
    return before == TOKEN_GOTO || before == TOKEN_GOSUB ||
           (before == TOKEN_COMMA && t->statement == TOKEN_ON && t->depth == 0);
}

bool read_reserved(Tokenizer *t, Lexeme lexeme) {
    const BasaltText span = lexeme.span;
    const bool may_be_line =
        expects_line(t) || t->previous.kind == TOKEN_THEN || t->previous.kind == TOKEN_ELSE;
    if (t->previous.kind == TOKEN_SERVICE && same_word(t->previous.text, "RETURN")) {
        add_token(t, TOKEN_NUMBER, span, AFTER_OPERAND);
        skip_text_after_target(t);
        return true;
    }
    if (may_be_line && is_digit(*span.bytes))
        read_number(t, (BasaltText){span.bytes, strspn(span.bytes, "0123456789")});
    else if (expects_line(t) && !is_one_of(*span.bytes, ",:'"))
        add_token(t, TOKEN_STRAY, span, BEFORE_OPERAND);
    else if (lexeme.kind == LEXEME_WORD || *span.bytes == '?')
        read_reserved_word(t, span);
    else if (*span.bytes == '\\' || *span.bytes == '%')
        add_token(t, *span.bytes == '%' ? TOKEN_STRAY : TOKEN_LOOSE_DIVIDE, span, BEFORE_OPERAND)
            ->op = OPERATOR_WHOLE_DIVIDE;
    else if (*span.bytes == '[')
        open_parenthesis(t, span);
    else if (*span.bytes == ']')
        read_punctuation(t, span);
    else if (*span.bytes == ',' && t->statement == TOKEN_IF && t->depth == 0 &&
             is_listed(lex_typed(span.bytes + 1).span, "THEN GOTO"))
        t->cursor = span.bytes + 1;
    else
        return false;
    return true;
}
