// Gives each word of a line its token. The grammar cannot do that alone, because the items of
// PRINT and of the services may stand side by side, and a call has no keyword.
#include "frontend/structured/reader.h"
#include "frontend/structured/words.h"
#include "structure.h"
#include "support/ascii.h"

typedef struct Scanner {
    Reader *reader;
    Parser *parser;
    const char *cursor;
    Token previous, first; // of the statement
    int depth;
    bool is_at_start, has_equals;
} Scanner;

// The reserved words that are not tokens of the grammar.
static const char statement_words[] =
    "BEEP BLOAD BSAVE CHAIN CHDIR CIRCLE CLOSE CLS COLOR COM DATE$ DEF DRAW ENVIRON ERROR FIELD "
    "FILES GET INPUT IOCTL KEY KILL LINE LOCATE LOCK LSET MID$ MKDIR NAME OPEN OUT PAINT PALETTE "
    "PCOPY PEN PLAY POKE PRESET PSET PUT RANDOMIZE RESET RMDIR RSET SCREEN SEEK SHELL SLEEP SOUND "
    "STRIG TIME$ TIMER TROFF TRON UNLOCK VIEW WAIT WIDTH WINDOW";
static const char function_words[] =
    "ABS ASC ATN CDBL CHR$ CINT CLNG COMMAND$ COS CSNG CSRLIN CVD CVDMBF CVI CVL CVS CVSMBF DATE$ "
    "ENVIRON$ EOF ERDEV ERDEV$ ERL ERR EXP FILEATTR FIX FRE FREEFILE HEX$ INKEY$ INP INPUT$ INSTR "
    "INT IOCTL$ LBOUND LCASE$ LEFT$ LEN LOC LOF LOG LPOS LTRIM$ MID$ MKD$ MKDMBF$ MKI$ MKL$ MKS$ "
    "MKSMBF$ OCT$ PEEK PEN PLAY PMAP POINT POS RIGHT$ RND RTRIM$ SADD SCREEN SEEK SGN SIN SPACE$ "
    "SPC SQR STICK STR$ STRIG STRING$ TAB TAN TIME$ TIMER UBOUND UCASE$ VAL VARPTR VARPTR$ VARSEG";
static const char other_words[] = "ACCESS APPEND BASE BINARY EXIT LIST OFF OPTION OUTPUT RANDOM";

bool is_function_word(BasaltText word) {
    return is_listed(word, function_words);
}

static bool is_reserved(BasaltText word) {
    return is_listed(word, statement_words) || is_function_word(word) ||
           is_listed(word, other_words);
}

// In capitals, and with one space between two words.
static BasaltText tidy_word(Arena *arena, BasaltText span) {
    char *word = copy_in_capitals(arena, span.bytes, span.length), *end = word;
    for (const char *c = word; *c; c++)
        if (is_letter(*c) || is_digit(*c) || (*c > ' ' && *c <= '~'))
            *end++ = *c;
        else if (end > word && end[-1] != ' ')
            *end++ = ' ';
    *end = '\0';
    return text_of(word);
}

static Token *add(Scanner *s, int kind, BasaltText span) {
    Parser *p = s->parser;
    const Token token = {.kind = kind,
                         .offset = (uint32_t)(span.bytes - p->text),
                         .length = (uint32_t)span.length,
                         .text = tidy_word(p->arena, span)};
    p->unit->has_structure |= kind == PART_END_IF || kind == PART_END_ROUTINE;
    s->first = s->is_at_start ? token : s->first;
    s->has_equals &= !s->is_at_start;
    s->is_at_start = kind == PART_COLON || kind == PART_LABEL || kind == PART_THEN ||
                     kind == PART_ELSE || kind == PART_CASE_ELSE;
    s->depth = s->is_at_start ? 0
                              : s->depth + (kind == PART_OPEN || kind == PART_SUBSCRIPT) -
                                    (kind == PART_CLOSE);
    s->previous = token;
    s->cursor = span.bytes + span.length;
    const uint32_t index = PUSH(p->arena, p->tokens, token);
    return &p->tokens.items[index];
}

// A token that the text only implies.
static void imply(Scanner *s, int kind, const char *word) {
    add(s, kind, (BasaltText){s->cursor, 0})->text = text_of(word);
}

static bool follows_operand(const Scanner *s) {
    const int kind = s->previous.kind;
    return kind == PART_NAME || kind == PART_NUMBER || kind == PART_STRING || kind == PART_CLOSE ||
           kind == PART_FIELD;
}

static Lexeme lexeme_after(Lexeme lexeme) {
    return lex_structured(lexeme.span.bytes + lexeme.span.length);
}

// Whether a name that starts a statement is given a value, rather than called.
static bool is_target(Lexeme name) {
    Lexeme next = lexeme_after(name);
    for (int depth = 0; next.kind != LEXEME_END && (depth > 0 || *next.span.bytes == '(');
         next = lexeme_after(next)) {
        depth += (*next.span.bytes == '(') - (*next.span.bytes == ')');
        if (depth == 0) {
            next = lexeme_after(next);
            break;
        }
    }
    next = *next.span.bytes == '.' && next.kind == LEXEME_WORD ? lexeme_after(next) : next;
    return next.op == OPERATOR_EQUAL || same_word(next.span, "AS");
}

static bool is_spelt_out(const Scanner *s, BasaltText word) {
    for (const Service *row = NULL;
         s->first.kind == PART_SERVICE && s->depth == 0 && !s->is_at_start &&
         (row = service_find(s->first.text, true, s->parser->unit->settings.dialect, row));)
        if (pattern_mentions(row->pattern, word))
            return true;
    return false;
}

static void scan_remark(Scanner *s, const char *text) {
    for (const char *word = skip_blanks(text); *word == '$' || (word != skip_blanks(text) && *word);
         word++) {
        s->reader->is_dynamic |= match_prefix(word, "$DYNAMIC") > 0;
        s->reader->is_dynamic &= !match_prefix(word, "$STATIC");
    }
    s->cursor = text + strlen(text);
}

static void scan_data(Scanner *s) {
    for (bool has_more = true; has_more;) {
        const char *start = skip_blanks(s->cursor);
        const bool is_quoted = *start == '"';
        const Lexeme string = lex(start);
        const BasaltText span = is_quoted ? string.span : (BasaltText){start, strcspn(start, ",:")};
        Token *item = add(s, PART_DATUM, span);
        item->text = is_quoted ? string.contents : basalt_trim(span);
        item->is_quoted = is_quoted;
        if (is_quoted && !is_one_of(*skip_blanks(s->cursor), "'"))
            s->cursor += strcspn(s->cursor, ",:");
        if ((has_more = *s->cursor == ','))
            add(s, PART_COMMA, (BasaltText){s->cursor, 1});
    }
}

static Operator operator_of(int kind) {
    switch (kind) {
    case PART_AND: return OPERATOR_AND;
    case PART_OR: return OPERATOR_OR;
    case PART_XOR: return OPERATOR_XOR;
    case PART_EQV: return OPERATOR_EQV;
    case PART_IMP: return OPERATOR_IMP;
    case PART_MOD: return OPERATOR_MOD;
    case PART_NOT: return OPERATOR_NOT;
    default: return OPERATOR_NONE;
    }
}

static void scan_keyword(Scanner *s, int kind, BasaltText span) {
    const char *next = skip_blanks(span.bytes + span.length);
    if (kind == PART_GOTO && s->first.kind == PART_IF && !s->is_at_start)
        imply(s, PART_THEN, "THEN");
    if (kind == PART_REM)
        scan_remark(s, next);
    else if (kind == PART_SEG) // an argument's segment goes with it anyway
        s->cursor = next;
    else
        add(s, kind == PART_THEN && (!*next || *next == '\'') ? PART_BLOCK_THEN : kind, span)->op =
            operator_of(kind);
    if (kind == PART_DATA)
        scan_data(s);
}

// The token of a reserved word within a statement of services.def, or 0 if it has its usual one.
static int service_part(const Scanner *s, int keyword, BasaltText word) {
    const bool has_arguments = *skip_blanks(word.bytes + word.length) == '(';
    if (s->previous.kind == PART_ON && !s->is_at_start &&
        is_listed(word, "KEY TIMER PLAY STRIG PEN COM"))
        return PART_MARK;
    if (!is_spelt_out(s, word) || (operator_of(keyword) != OPERATOR_NONE && follows_operand(s)) ||
        (has_arguments && is_function_word(word) && s->previous.kind != PART_SERVICE))
        return 0;
    return keyword == PART_STEP ? PART_RELATIVE : PART_MARK;
}

// FN may stand apart from the rest of a function's name.
static void scan_name(Scanner *s, Lexeme name) {
    const Lexeme rest = lexeme_after(name);
    const bool is_apart = same_word(name.span, "FN") && rest.kind == LEXEME_WORD;
    const int kind = *name.span.bytes == '.'                                ? PART_FIELD
                     : s->is_at_start && !is_target(is_apart ? rest : name) ? PART_CALLEE
                                                                            : PART_NAME;
    Token *token = add(s, kind, name.span);
    if (!is_apart)
        return;
    token->text = text_of(
        arena_format(s->parser->arena, "FN%s", tidy_word(s->parser->arena, rest.span).bytes));
    s->cursor = rest.span.bytes + rest.span.length;
}

// Where any word may name a field.
static bool is_in_type(const Scanner *s) {
    const Reader *r = s->reader;
    return (r->open.count > 0 && strcmp(r->open.items[r->open.count - 1].word, "TYPE") == 0) ||
           s->parser->tokens.count > 1;
}

static void scan_word(Scanner *s, Lexeme lexeme) {
    BasaltText word = lexeme.span;
    size_t length = 0;
    const int keyword = lex_keyword(word.bytes, &length);
    const BasaltText bare = {word.bytes,
                             word.length - is_one_of(word.bytes[word.length - 1], "%&!#")};
    const bool is_field =
        (s->is_at_start && is_in_type(s) && same_word(lexeme_after(lexeme).span, "AS")) ||
        ((s->previous.kind == PART_TYPE || s->previous.kind == PART_AS) &&
         s->first.kind != PART_SERVICE && !keyword);
    if (is_field || (!keyword && !is_reserved(bare))) {
        scan_name(s, lexeme);
        return;
    }
    word = keyword ? (BasaltText){word.bytes, length} : bare;
    const int part = service_part(s, keyword, word);
    if (part)
        add(s, part, word);
    else if (keyword)
        scan_keyword(s, keyword, word);
    else if (s->is_at_start)
        add(s, is_listed(word, statement_words) ? PART_SERVICE : PART_STRAY, word);
    else
        add(s, is_function_word(word) ? PART_NAME : PART_STRAY, word);
}

static int operator_token(Scanner *s, Operator op) {
    switch (op) {
    case OPERATOR_ADD:
    case OPERATOR_SUBTRACT: return follows_operand(s) ? PART_ADDITIVE : PART_SIGN;
    case OPERATOR_MULTIPLY:
    case OPERATOR_DIVIDE: return PART_MULTIPLICATIVE;
    case OPERATOR_WHOLE_DIVIDE: return PART_WHOLE_DIVIDE;
    case OPERATOR_POWER: return PART_POWER;
    case OPERATOR_EQUAL:
        if (s->has_equals || !is_spelt_out(s, BASALT_TEXT("=")))
            return PART_EQUALS;
        s->has_equals = true;
        return PART_MARK;
    default: return PART_RELATION;
    }
}

static void scan_punctuation(Scanner *s, BasaltText sign) {
    switch (*sign.bytes) {
    case '\'': scan_remark(s, sign.bytes + 1); break;
    case '?': add(s, PART_PRINT, sign)->text = BASALT_TEXT("PRINT"); break;
    case '(': add(s, s->previous.kind == PART_NAME ? PART_SUBSCRIPT : PART_OPEN, sign); break;
    case ')': add(s, PART_CLOSE, sign); break;
    case ':': add(s, PART_COLON, sign); break;
    case ';': add(s, PART_SEMICOLON, sign); break;
    case '#':
        s->cursor = sign.bytes + 1;
        if (s->depth == 0) // and not as in INPUT$(1, #2)
            add(s, PART_HASH, sign);
        break;
    default: {
        const bool is_in_next = s->first.kind == PART_NEXT;
        add(s, is_in_next ? PART_COLON : PART_COMMA, sign);
        if (is_in_next)
            imply(s, PART_NEXT, "NEXT");
    }
    }
    if (s->depth > BASALT_MAX_NESTING)
        parser_fail(s->parser, (uint32_t)(sign.bytes - s->parser->text),
                    "parentheses are nested too deeply (the limit is %d)", BASALT_MAX_NESTING);
}

static void scan_labels(Scanner *s) {
    Lexeme lexeme = lex_structured(s->cursor);
    size_t length = 0;
    if (lexeme.kind == LEXEME_NUMBER) {
        add(s, PART_LABEL, lexeme.span);
        lexeme = lexeme_after(lexeme);
    }
    if (lexeme.kind == LEXEME_WORD && *lexeme_after(lexeme).span.bytes == ':' &&
        !is_one_of(lexeme.span.bytes[lexeme.span.length - 1], "$%&!#") &&
        !lex_keyword(lexeme.span.bytes, &length) && !is_reserved(lexeme.span))
        add(s, PART_LABEL, lexeme.span);
}

static void scan_lexeme(Scanner *s, Lexeme lexeme) {
    switch (lexeme.kind) {
    case LEXEME_WORD: scan_word(s, lexeme); break;
    case LEXEME_NUMBER:
        if (s->previous.kind == PART_THEN || s->previous.kind == PART_ELSE)
            imply(s, PART_GOTO, "GOTO");
        add(s, PART_NUMBER, lexeme.span);
        break;
    case LEXEME_STRING:
    case LEXEME_OPEN_STRING: add(s, PART_STRING, lexeme.span)->text = lexeme.contents; break;
    case LEXEME_OPERATOR: add(s, operator_token(s, lexeme.op), lexeme.span)->op = lexeme.op; break;
    case LEXEME_PUNCTUATION: scan_punctuation(s, lexeme.span); break;
    default: add(s, PART_STRAY, lexeme.span);
    }
}

void scan_line(Reader *r) {
    Scanner s = {.reader = r, .parser = &r->parser, .cursor = r->parser.text, .is_at_start = true};
    memset(&r->parser.tokens, 0, sizeof r->parser.tokens); // the grammar may still hold the last
    scan_labels(&s);
    for (Lexeme lexeme = lex_structured(s.cursor); lexeme.kind != LEXEME_END;
         lexeme = lex_structured(s.cursor))
        scan_lexeme(&s, lexeme);
    // The grammar acts on a token when the next one comes, and that must be on the same line.
    imply(&s, PART_EOL, "");
    imply(&s, PART_EOL, "");
}

const char *find_continuation(const char *text) {
    const char *mark = strrchr(text, '_');
    if (!mark || *skip_blanks(mark + 1))
        return NULL;
    Lexeme lexeme = lex_structured(text);
    while (lexeme.span.bytes < mark && lexeme.kind != LEXEME_END && *lexeme.span.bytes != '\'' &&
           !is_listed(lexeme.span, "REM DATA"))
        lexeme = lexeme_after(lexeme);
    return lexeme.span.bytes == mark ? mark : NULL;
}
