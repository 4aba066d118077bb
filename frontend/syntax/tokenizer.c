// Turns lexemes into the grammar's tokens.
//
// All that depends on position or dialect is decided here, which keeps the grammar single and free
// of conflicts: whether a word is a keyword, whether '-' is a sign, how tightly it and '^' bind,
// whether '(' starts a call, and where THEN or GOTO was left out.
#include "frontend/syntax/tokenizer.h"

#include "grammar.h"
#include "runtime/values/text.h"
#include "support/ascii.h"

static uint32_t offset_of(const Tokenizer *t, const char *place) {
    return (uint32_t)(place - t->parser->text);
}

static void use(const Tokenizer *t, Syntax syntax, BasaltText span) {
    parser_use(t->parser, syntax, offset_of(t, span.bytes));
}

static bool dialect_has(const Tokenizer *t, Syntax syntax) {
    return dialect_accepts(t->dialect, construct_of(syntax));
}

static void skip_rest(Tokenizer *t) {
    t->cursor += strlen(t->cursor);
}

Token *add_token(Tokenizer *t, int kind, BasaltText span, Position next) {
    Parser *parser = t->parser;
    if (t->position == AT_STATEMENT)
        t->statement = kind;
    t->previous = (Token){.kind = kind,
                          .offset = offset_of(t, span.bytes),
                          .length = (uint32_t)span.length,
                          .text = span};
    PUSH(parser->arena, parser->tokens, t->previous);
    t->cursor = span.bytes + span.length;
    t->position = next;
    t->after_string = false;
    return &parser->tokens.items[parser->tokens.count - 1];
}

static void add_implied(Tokenizer *t, int kind, const char *place, Position next) {
    add_token(t, kind, (BasaltText){place, 0}, next);
}

void add_name(Tokenizer *t, int kind, BasaltText span, const char *prefix, BasaltText word) {
    Arena *arena = t->parser->arena;
    const char *name = copy_in_capitals(arena, word.bytes, word.length);
    if (*prefix)
        name = arena_format(arena, "%s%s", prefix, name);
    Token *token = add_token(t, kind, span, kind == TOKEN_NAME ? AFTER_OPERAND : BEFORE_OPERAND);
    token->text = t->previous.text = text_of(name);
    t->after_string = word.bytes[word.length - 1] == '$';
}

static void read_string(Tokenizer *t, Lexeme lexeme, int kind) {
    if (lexeme.kind == LEXEME_OPEN_STRING)
        use(t, SYNTAX_OPEN_STRING, lexeme.span);
    Token *token = add_token(t, kind, lexeme.span, AFTER_OPERAND);
    token->text = lexeme.contents;
    token->is_quoted = t->after_string = true;
}

static void read_data(Tokenizer *t) {
    const char *ends = dialect_has(t, SYNTAX_COLON) ? ",:" : ",";
    for (;;) {
        const Lexeme lexeme = lex(t->cursor);
        const char after = *skip_blanks(lexeme.span.bytes + lexeme.span.length);
        const bool runs_on = t->dialect->faults_by_statement && after && !is_one_of(after, ends);
        if ((lexeme.kind == LEXEME_STRING || lexeme.kind == LEXEME_OPEN_STRING) && !runs_on)
            read_string(t, lexeme, TOKEN_DATUM);
        else
            add_token(
                t, TOKEN_DATUM,
                basalt_trim((BasaltText){lexeme.span.bytes, strcspn(lexeme.span.bytes, ends)}),
                AFTER_OPERAND);
        const char *next = skip_blanks(t->cursor);
        if (*next != ',')
            return;
        add_token(t, TOKEN_COMMA, (BasaltText){next, 1}, BEFORE_OPERAND);
    }
}

void add_keyword(Tokenizer *t, const Keyword *keyword, BasaltText span) {
    const int kind = keyword->token;
    // The PR of a misspelt PRINT is no sign of a dialect.
    const Construct *mark = t->parser->verdict.mark;
    if (t->previous.kind != TOKEN_LOOP)
        verdict_use(t->parser->unit, &t->parser->verdict, &keyword->construct,
                    offset_of(t, span.bytes));
    if (kind == TOKEN_PRINT && is_letter(span.bytes[span.length]))
        t->parser->verdict.mark = mark;

    Token *token = add_token(
        t, kind, span, kind == TOKEN_THEN || kind == TOKEN_ELSE ? AT_STATEMENT : BEFORE_OPERAND);
    switch (kind) {
    case TOKEN_IF: t->open_ifs++; break;
    case TOKEN_ELSE: t->open_ifs -= t->open_ifs > 0; break;
    case TOKEN_AND: token->op = OPERATOR_AND; break;
    case TOKEN_OR: token->op = OPERATOR_OR; break;
    case TOKEN_NOT: token->op = OPERATOR_NOT; break;
    case TOKEN_MULTIPLICATIVE: token->op = OPERATOR_MOD; break;
    case TOKEN_REM: skip_rest(t); break;
    case TOKEN_PRINT: token->text = text_of(keyword->construct.name); break;
    case TOKEN_DATA: read_data(t); break;
    case TOKEN_RETURN:
        if (t->parser->reading == READING_RESERVED)
            skip_text_after_target(t);
        break;
    default: break;
    }
}

// Whether '=' follows, perhaps after subscripts.
bool is_assigned(const char *after_name) {
    Lexeme next = lex(after_name);
    for (int depth = 0; next.kind != LEXEME_END && (depth > 0 || *next.span.bytes == '(');) {
        depth += (*next.span.bytes == '(') - (*next.span.bytes == ')');
        next = lex(next.span.bytes + next.span.length);
    }
    return *next.span.bytes == '=';
}

// GO TO and GO SUB, with `*word` widened to both parts.
const Keyword *find_keyword(const Tokenizer *t, BasaltText *word) {
    if (!match_prefix(word->bytes, "GO"))
        return keyword_find(*word);
    const char *second = skip_blanks(word->bytes + 2);
    const size_t length = match_prefix(second, "TO") + match_prefix(second, "SUB");
    if (!length || (t->parser->reading != READING_CRUNCHED && is_name_character(second[length])))
        return NULL;
    word->length = (size_t)(second + length - word->bytes);
    return keyword_find(length == 2 ? BASALT_TEXT("GOTO") : BASALT_TEXT("GOSUB"));
}

static size_t crunched_length_at(const Tokenizer *t, const char *text) {
    return crunched_word_length(text, t->dialect, t->parser->unit->settings.host);
}

static BasaltText first_crunched_word(const Tokenizer *t, BasaltText letters) {
    size_t length = crunched_length_at(t, letters.bytes);
    if (!length) {
        length = 1;
        while (!t->dialect->has_letter_names && length < letters.length &&
               !crunched_length_at(t, letters.bytes + length))
            length++;
    }
    return (BasaltText){letters.bytes, length};
}

// A word that the dialect only borrows, or lacks, is free to be a variable. So are RUN and CLEAR.
static bool begins_statement(const Tokenizer *t, const Construct *construct, BasaltText word) {
    const bool is_reserved =
        (construct->dialects & t->dialect->member) && !(construct->traits & NEVER_BORROWED);
    return is_reserved || !is_assigned(word.bytes + word.length);
}

static bool read_statement_word(Tokenizer *t, const Keyword *keyword, BasaltText word) {
    const bool is_hosts = host_routine_find(t->parser->unit->settings.host, word, true) != NO_INDEX;
    if (!is_hosts && read_service_word(t, word, keyword != NULL))
        return true;
    if (is_hosts && keyword && (keyword->construct.traits & ONLY_FIRST))
        keyword = NULL;
    if (keyword && keyword->role == ROLE_STATEMENT &&
        begins_statement(t, &keyword->construct, word)) {
        add_keyword(t, keyword, word);
        return true;
    }
    const Builtin *builtin = builtin_find(
        copy_in_capitals(t->parser->arena, word.bytes, word.length), true, t->dialect, 0);
    if (builtin ? begins_statement(t, &builtin->construct, word)
                : is_hosts && !is_assigned(word.bytes + word.length)) {
        add_name(t, TOKEN_PROCEDURE, word, "", word);
        return true;
    }
    const Construct *long_rem = construct_of(SYNTAX_LONG_REM);
    if (match_prefix(word.bytes, "REM") && begins_statement(t, long_rem, word)) {
        use(t, SYNTAX_LONG_REM, word);
        add_token(t, TOKEN_REM, text_of(word.bytes), BEFORE_OPERAND);
        return true;
    }
    t->parser->is_doubtful |= match_prefix(word.bytes, "IF") || match_prefix(word.bytes, "FOR") ||
                              match_prefix(word.bytes, "THEN");
    return false;
}

static bool could_be_variable(BasaltText word) {
    const Lexeme next = lex(word.bytes + word.length);
    return next.kind == LEXEME_END || is_one_of(*next.span.bytes, ",;)") ||
           (next.kind == LEXEME_OPERATOR && next.op != OPERATOR_ADD &&
            next.op != OPERATOR_SUBTRACT);
}

static bool is_keyword_here(const Tokenizer *t, const Keyword *keyword, BasaltText word) {
    if (t->parser->reading == READING_CRUNCHED)
        return !(keyword->construct.traits & ONLY_FIRST);
    switch (keyword->token) {
    case TOKEN_WHILE:
    case TOKEN_UNTIL: return t->previous.kind == TOKEN_LOOP;
    case TOKEN_BASE: return t->previous.kind == TOKEN_OPTION;
    case TOKEN_NOT: return !could_be_variable(word);
    case TOKEN_GOTO:
    case TOKEN_GOSUB: return t->position == AFTER_OPERAND && t->statement == TOKEN_ON;
    case TOKEN_ELSE:
        return t->position == AFTER_OPERAND || (t->open_ifs > 0 && !could_be_variable(word));
    default: return keyword->role == ROLE_INFIX && t->position == AFTER_OPERAND;
    }
}

// FN with the name apart. Tinycat's `DEF FN area` defines `area`; elsewhere `FN A` is FNA.
static bool read_spaced_function(Tokenizer *t, BasaltText word) {
    if (!same_word(word, "FN"))
        return false;
    const Lexeme name = lex(word.bytes + word.length);
    if (name.kind != LEXEME_WORD)
        return false;
    const bool is_defined_here = t->previous.kind == TOKEN_DEF;
    const Keyword *keyword = keyword_find(name.span);
    if (t->dialect->borrows && !is_defined_here && keyword && keyword->role != ROLE_OTHER)
        return false;
    const bool keeps_prefix = !t->dialect->borrows || !is_defined_here;
    if (!is_defined_here)
        use(t, SYNTAX_FN_PREFIX, word);
    add_name(t, TOKEN_NAME,
             (BasaltText){word.bytes, (size_t)(name.span.bytes - word.bytes) + name.span.length},
             keeps_prefix ? "FN" : "", name.span);
    return true;
}

static bool starts_string(const char *text) {
    const Lexeme next = lex(text);
    return next.kind == LEXEME_STRING ||
           (next.kind == LEXEME_WORD && next.span.bytes[next.span.length - 1] == '$');
}

static void check_name(Tokenizer *t, BasaltText word) {
    Parser *parser = t->parser;
    const uint32_t offset = offset_of(t, word.bytes);
    if (t->previous.kind == TOKEN_DEF && word.length > 2 && match_prefix(word.bytes, "FN"))
        use(t, SYNTAX_FN_PREFIX, word);
    else if (t->previous.kind == TOKEN_DEF)
        parser_fail(parser, offset, "expected FN after DEF");
}

static bool is_using(const Tokenizer *t, BasaltText word) {

    const Token *last = &t->parser->tokens.items[t->parser->tokens.count - 1];
    const bool follows_file = t->previous.kind == TOKEN_COMMA && t->parser->tokens.count > 2 &&
                              last[-2].kind == TOKEN_MARK;
    return (t->previous.kind == TOKEN_PRINT || follows_file) &&
           starts_string(word.bytes + word.length);
}

// Supplies the THEN of `IF A PRINT` and `IF A GOTO`.
static void end_condition(Tokenizer *t, const Keyword *keyword, BasaltText word) {
    if (t->statement != TOKEN_IF || t->position != AFTER_OPERAND || t->depth > 0 ||
        (keyword && keyword->role == ROLE_INFIX))
        return;
    use(t, keyword && keyword->token == TOKEN_GOTO ? SYNTAX_IF_GOTO : SYNTAX_NO_THEN, word);
    t->parser->verdict.omits_keyword = true;
    add_implied(t, TOKEN_THEN, word.bytes, AT_STATEMENT);
}

static void read_word(Tokenizer *t, BasaltText word) {
    if (t->parser->reading == READING_CRUNCHED && is_letter(*word.bytes))
        word = first_crunched_word(t, word);
    BasaltText keyword_span = word;
    const Keyword *keyword = find_keyword(t, &keyword_span);
    end_condition(t, keyword, word);
    if (t->position == AT_STATEMENT &&
        read_statement_word(t, keyword, keyword ? keyword_span : word))
        return;
    if (keyword && (*word.bytes == '?' || is_keyword_here(t, keyword, keyword_span))) {
        add_keyword(t, keyword, keyword_span);
    } else if (t->position != AT_STATEMENT && same_word(word, "USING") && is_using(t, word)) {
        add_name(t, TOKEN_MARK, word, "", word);
    } else if (!read_spaced_function(t, word)) {
        check_name(t, word);
        add_name(t, TOKEN_NAME, word, "", word);
    }
}

// An operator goes on into a computed target, and a comma into the next target of ON.
void skip_text_after_target(Tokenizer *t) {
    Lexeme next = lex(t->cursor);
    const bool computes =
        t->parser->reading != READING_RESERVED &&
        (next.kind == LEXEME_OPERATOR || match_prefix(next.span.bytes, "MOD") ||
         match_prefix(next.span.bytes, "AND") || match_prefix(next.span.bytes, "OR"));
    if (!dialect_has(t, SYNTAX_TEXT_AFTER_TARGET) || computes ||
        (*next.span.bytes == ',' && t->statement == TOKEN_ON))
        return;
    for (; next.kind != LEXEME_END && !is_one_of(*next.span.bytes, ":'") &&
           !match_prefix(next.span.bytes, "ELSE");
         next = lex(t->cursor)) {
        use(t, SYNTAX_TEXT_AFTER_TARGET, next.span);
        t->cursor = next.span.bytes + next.span.length;
    }
}

// Line 0 stands in for a target that ON leaves out.
static void fill_empty_target(Tokenizer *t, const char *place) {
    const int before = t->previous.kind;
    if (t->statement != TOKEN_ON || t->depth > 0 || !dialect_has(t, SYNTAX_EMPTY_TARGET) ||
        (before != TOKEN_COMMA && before != TOKEN_GOTO && before != TOKEN_GOSUB))
        return;
    use(t, SYNTAX_EMPTY_TARGET, (BasaltText){place, 0});
    add_implied(t, TOKEN_NUMBER, place, AFTER_OPERAND);
}

void read_number(Tokenizer *t, BasaltText span) {
    if (span.bytes[0] == '.' && !is_digit(span.bytes[1]))
        use(t, SYNTAX_LONE_POINT, span);
    if (t->previous.kind == TOKEN_THEN || t->previous.kind == TOKEN_ELSE) {
        use(t, SYNTAX_THEN_LINE, span);
        add_implied(t, TOKEN_GOTO, span.bytes, BEFORE_OPERAND);
    }
    const bool is_target =
        t->previous.kind == TOKEN_GOTO || t->previous.kind == TOKEN_GOSUB ||
        (t->previous.kind == TOKEN_COMMA && t->statement == TOKEN_ON && t->depth == 0);
    add_token(t, TOKEN_NUMBER, span, AFTER_OPERAND);
    if (is_target)
        skip_text_after_target(t);
}

static int operator_token(const Tokenizer *t, Operator op) {
    const bool starts_item = op == OPERATOR_SUBTRACT && t->after_string &&
                             t->statement == TOKEN_PRINT && !t->dialect->signs_take_strings;
    switch (op) {
    case OPERATOR_ADD:
    case OPERATOR_SUBTRACT:
        if (t->position == AFTER_OPERAND && !starts_item)
            return TOKEN_ADDITIVE;
        return t->dialect->minus_binds_tightest ? TOKEN_TIGHT_SIGN : TOKEN_LOOSE_SIGN;
    case OPERATOR_POWER:
        return t->dialect->power_groups_right ? TOKEN_RIGHT_POWER : TOKEN_LEFT_POWER;
    case OPERATOR_EQUAL: return TOKEN_EQUALS;
    default: return operator_compares(op) ? TOKEN_RELATION : TOKEN_MULTIPLICATIVE;
    }
}

// As in `A% = 1`. With an operand after it, '%' is the remainder.
static bool refuse_type_suffix(Tokenizer *t, BasaltText span) {
    const char next = *skip_blanks(span.bytes + 1);
    const uint32_t offset = offset_of(t, span.bytes);
    if (t->previous.kind != TOKEN_NAME || t->previous.offset + t->previous.length != offset ||
        (next && !is_one_of(next, "=<>*/,;:)")))
        return false;
    use(t, SYNTAX_TYPE_SUFFIX, span);
    return true;
}

static void read_operator(Tokenizer *t, Lexeme lexeme) {
    if (lexeme.op == OPERATOR_POWER)
        use(t, SYNTAX_POWER, lexeme.span);
    else if (lexeme.op == OPERATOR_WHOLE_DIVIDE)
        use(t, SYNTAX_BACKSLASH, lexeme.span);
    else if (lexeme.op == OPERATOR_MOD && !refuse_type_suffix(t, lexeme.span))
        use(t, SYNTAX_PERCENT, lexeme.span);
    t->parser->verdict.divides |= lexeme.op == OPERATOR_DIVIDE;
    add_token(t, operator_token(t, lexeme.op), lexeme.span, BEFORE_OPERAND)->op = lexeme.op;
}

static bool opens_call(const Tokenizer *t) {
    const Service *function = t->parser->reading == READING_RESERVED
                                  ? service_find(t->previous.text, false, t->dialect, NULL)
                                  : NULL;
    if (t->previous.kind != TOKEN_NAME || (function && !*function->pattern))
        return false;
    if (!t->dialect->letters_take_no_arguments || t->statement != TOKEN_PRINT)
        return true;
    const Builtin *builtin = builtin_find(t->previous.text.bytes, false, t->dialect, 1);
    return builtin ? builtin_takes(builtin, 1)
                   : t->previous.length > 1 || !is_letter(*t->previous.text.bytes);
}

void open_parenthesis(Tokenizer *t, BasaltText span) {
    if (t->depth == BASALT_MAX_NESTING) {
        parser_fail(t->parser, offset_of(t, span.bytes),
                    "parentheses are nested too deeply (the limit is %d)", BASALT_MAX_NESTING);
        skip_rest(t);
        return;
    }
    const bool is_call = opens_call(t);
    t->is_string_call[++t->depth] = is_call && t->after_string;
    add_token(t, is_call ? TOKEN_CALL : TOKEN_OPEN, span, BEFORE_OPERAND);
}

void read_punctuation(Tokenizer *t, BasaltText span) {
    switch (*span.bytes) {
    case '(': open_parenthesis(t, span); break;
    case ']':
    case ')':
        add_token(t, TOKEN_CLOSE, span, AFTER_OPERAND);
        t->after_string = t->is_string_call[t->depth];
        t->depth -= t->depth > 0;
        break;
    case ',': add_token(t, TOKEN_COMMA, span, BEFORE_OPERAND); break;
    case ';': add_token(t, TOKEN_SEMICOLON, span, BEFORE_OPERAND); break;
    case ':':
        use(t, SYNTAX_COLON, span);
        t->depth = t->dialect->faults_by_statement ? 0 : t->depth;
        add_token(t, TOKEN_COLON, span, AT_STATEMENT);
        break;
    case '?': read_word(t, span); break;
    default: use(t, SYNTAX_APOSTROPHE, span); skip_rest(t);
    }
}

static void read_stray(Tokenizer *t, BasaltText span) {
    const bool names_file =
        *span.bytes == '#' && (t->previous.kind == TOKEN_PRINT || t->previous.kind == TOKEN_INPUT);
    if (names_file)
        use(t, SYNTAX_PRINT_TO_FILE, span);
    else if (is_one_of(*span.bytes, "#!"))
        refuse_type_suffix(t, span);
    add_token(t, names_file ? TOKEN_MARK : TOKEN_STRAY, span, BEFORE_OPERAND);
}

// The crunched reading takes a word apart bit by bit, and must not lex all the rest each time.
static Lexeme next_lexeme(Tokenizer *t) {
    if (t->parser->reading == READING_RESERVED)
        return lex_typed(t->cursor);
    if (t->cursor < t->word_end && is_letter(*t->cursor))
        return (Lexeme){.kind = LEXEME_WORD,
                        .span = {t->cursor, (size_t)(t->word_end - t->cursor)}};
    const Lexeme lexeme = lex(t->cursor);
    if (lexeme.kind == LEXEME_WORD)
        t->word_end = lexeme.span.bytes + lexeme.span.length;
    return lexeme;
}

void tokenize(Parser *parser) {
    Tokenizer t = {.parser = parser,
                   .dialect = parser->unit->settings.dialect,
                   .cursor = line_body(&parser->unit->lines.items[parser->line].line)};
    t.word_end = t.cursor;
    parser->tokens.count = 0;
    for (;;) {
        const Lexeme lexeme = next_lexeme(&t);
        if (lexeme.kind == LEXEME_END || is_one_of(*lexeme.span.bytes, ",:"))
            fill_empty_target(&t, lexeme.span.bytes);
        if (lexeme.kind != LEXEME_END &&
            (read_service_part(&t, lexeme) ||
             (parser->reading == READING_RESERVED && read_reserved(&t, lexeme))))
            continue;
        switch (lexeme.kind) {
        case LEXEME_END: add_token(&t, 0, (BasaltText){t.cursor, 0}, AT_STATEMENT); return;
        case LEXEME_WORD:
        case LEXEME_SYMBOL: read_word(&t, lexeme.span); break;
        case LEXEME_NUMBER: read_number(&t, lexeme.span); break;
        case LEXEME_STRING:
        case LEXEME_OPEN_STRING: read_string(&t, lexeme, TOKEN_STRING); break;
        case LEXEME_OPERATOR: read_operator(&t, lexeme); break;
        case LEXEME_PUNCTUATION: read_punctuation(&t, lexeme.span); break;
        case LEXEME_STRAY: read_stray(&t, lexeme.span); break;
        }
    }
}
