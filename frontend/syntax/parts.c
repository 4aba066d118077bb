// A statement of services.def is a flat row of expressions and marks: the words and signs that
// its patterns spell out.
#include "frontend/syntax/tokenizer.h"
#include "grammar.h"
#include "support/ascii.h"

static bool is_statement_end(const char *text) {
    return !*text || is_one_of(*text, ":'") || match_prefix(text, "ELSE");
}

// For a word that is a keyword too, the first item of the pattern must fit.
static bool may_start(const char *pattern, const char *next) {
    BasaltText word = lex_typed(next).span;
    word.length = match_prefix(next, "USR") ? 3 : word.length;
    switch (*pattern) {
    case '[': return true;
    case '#': return *next == '#';
    case 'l': return is_digit(*next);
    case 'd': return !is_statement_end(next) && !is_digit(*next);
    case 'i': return !is_statement_end(next);
    default:
        return is_letter(*next) && !same_word(word, "GOSUB") && pattern_mentions(pattern, word);
    }
}

bool read_service_word(Tokenizer *t, BasaltText word, bool is_keyword) {
    const char *next = skip_blanks(word.bytes + word.length);
    const Service *row = service_find(word, true, t->dialect, NULL);
    while (row && is_keyword && !may_start(row->pattern, next))
        row = service_find(word, true, t->dialect, row);
    if (!row || (t->parser->reading != READING_RESERVED && is_assigned(next)))
        return false;
    add_name(t, TOKEN_SERVICE, word, "", word);
    t->service = row->construct.name;
    t->is_in_point = t->has_equals = false;
    t->parser->has_events |= same_word(word, "ON");
    return true;
}

static bool is_spelt_out(const Tokenizer *t, BasaltText word) {
    for (const Service *row = NULL;
         (row = service_find(text_of(t->service), true, t->dialect, row));)
        if (pattern_mentions(row->pattern, word))
            return true;
    return false;
}

// Whether a parenthesis opens here that holds a comma of its own.
static bool opens_point(const char *text) {
    int depth = 0;
    for (Lexeme next = lex(text); next.kind != LEXEME_END;
         next = lex(next.span.bytes + next.span.length)) {
        depth += is_one_of(*next.span.bytes, "([") - is_one_of(*next.span.bytes, ")]");
        if (depth < 1 || (depth == 1 && *next.span.bytes == ','))
            return depth == 1;
    }
    return false;
}

// AS may run on into what follows it, and a word into '#'.
static size_t marked_word_length(const Tokenizer *t, BasaltText word) {
    const bool follows_word =
        t->previous.kind == TOKEN_SERVICE ||
        (t->previous.kind == TOKEN_MARK && is_letter(*t->previous.text.bytes));
    if ((t->position != AFTER_OPERAND && !follows_word) ||
        (t->position == AFTER_OPERAND && is_listed(word, "AND OR XOR")))
        return 0;
    word.length -= word.bytes[word.length - 1] == '#';
    if (word.length > 1 && is_spelt_out(t, word))
        return word.length;
    if (match_prefix(word.bytes, "USR") && is_spelt_out(t, BASALT_TEXT("USR")))
        return word.length;
    const bool may_be_as = t->previous.kind != TOKEN_SERVICE && !same_word(t->previous.text, "AS");
    return may_be_as && is_spelt_out(t, BASALT_TEXT("AS")) ? match_prefix(word.bytes, "AS") : 0;
}

static bool is_marked_sign(Tokenizer *t, BasaltText sign) {
    const char *after = skip_blanks(sign.bytes + 1);
    switch (*sign.bytes) {
    case '#': return true;
    case '(':
        return t->is_in_point =
                   t->previous.kind != TOKEN_NAME && !t->is_in_point && opens_point(sign.bytes);
    case ')': return t->is_in_point && !(t->is_in_point = false);
    case '-':
        return opens_point(after) || match_prefix(after, "STEP(") || match_prefix(after, "STEP ") ||
               is_statement_end(after);
    case '=':
        return !t->has_equals && !t->is_in_point && is_spelt_out(t, BASALT_TEXT("=")) &&
               (t->has_equals = true);
    default: return false;
    }
}

bool read_service_part(Tokenizer *t, Lexeme lexeme) {
    if (*lexeme.span.bytes == '#' && t->depth > 0 && t->position == BEFORE_OPERAND &&
        dialect_accepts(t->dialect, construct_of(SYNTAX_PRINT_TO_FILE))) {
        t->cursor = lexeme.span.bytes + 1; // as in INPUT$(1, #2)
        return true;
    }
    if (t->statement != TOKEN_SERVICE || t->position == AT_STATEMENT || t->depth > 0 ||
        lexeme.kind == LEXEME_STRING)
        return false;
    const bool was_in_point = t->is_in_point;
    const size_t length = lexeme.kind == LEXEME_WORD ? marked_word_length(t, lexeme.span)
                                                     : is_marked_sign(t, lexeme.span);
    t->is_in_point |= was_in_point && *lexeme.span.bytes == '(';
    if (length)
        add_name(
            t, TOKEN_MARK, (BasaltText){lexeme.span.bytes, length}, "",
            (BasaltText){lexeme.span.bytes, match_prefix(lexeme.span.bytes, "USR") ? 3 : length});
    return length > 0;
}
