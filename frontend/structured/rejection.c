// Words the error for a token that the grammar rejects.
#include "frontend/structured/reader.h"
#include "structure.h"
#include "support/ascii.h"

void blame_open_block(Reader *r, const OpenBlock *block) {
    Verdict *verdict = block->location.line == r->parser.line
                           ? &r->parser.verdict
                           : &r->parser.unit->lines.items[block->location.line].verdict;
    verdict_fail(r->parser.arena, verdict, block->location.offset, "%s without %s", block->word,
                 block->closing_word);
    r->has_given_up = true;
}

// The word that ends the block which this token ends or divides, and in `opener` its first.
static const char *block_of(const Token *token, const char **opener) {
    static const struct {
        int kind;
        const char *opener, *closer;
    } blocks[] = {{PART_END_IF, "block IF", "END IF"}, {PART_ELSE, "IF", "END IF"},
                  {PART_ELSEIF, "IF", "END IF"},       {PART_END_SELECT, "SELECT", "END SELECT"},
                  {PART_CASE, "SELECT", "END SELECT"}, {PART_CASE_ELSE, "SELECT", "END SELECT"},
                  {PART_NEXT, "FOR", "NEXT"},          {PART_LOOP, "DO", "LOOP"},
                  {PART_WEND, "WHILE", "WEND"},        {PART_END_TYPE, "TYPE", "END TYPE"}};
    for (size_t i = 0; i < COUNT_OF(blocks); i++)
        if (blocks[i].kind == token->kind) {
            *opener = blocks[i].opener;
            return blocks[i].closer;
        }
    if (token->kind != PART_END_ROUTINE)
        return NULL;
    *opener = token->text.bytes + strlen("END ");
    return token->text.bytes;
}

static bool starts_statement(const Parser *p) {
    const int before = p->next_token > 0 ? p->tokens.items[p->next_token - 1].kind : PART_EOL;
    return before == PART_EOL || before == PART_COLON || before == PART_LABEL ||
           before == PART_THEN;
}

// If the token fits an outer block, the inner one was never closed.
static bool explain_structure(Reader *r, const Token *token) {
    const char *opener = NULL, *closer = block_of(token, &opener);
    bool fits_outer = token->kind == PART_FINISH;
    if (!closer && !fits_outer)
        return false;
    if (r->has_failed) // that may have hidden a block's start
        return true;
    if (!fits_outer && !starts_statement(&r->parser))
        return false;
    for (uint32_t i = 0; closer && i < r->open.count; i++)
        fits_outer |= strcmp(r->open.items[i].closing_word, closer) == 0;
    const OpenBlock *inner = r->open.count > 0 ? &r->open.items[r->open.count - 1] : NULL;
    r->parser.unit->is_unfinished = !closer;
    if (fits_outer && inner && (!closer || strcmp(inner->closing_word, closer) != 0))
        blame_open_block(r, inner);
    else
        parser_fail(&r->parser, token->offset, "%s without %s", token->text.bytes,
                    opener ? opener : "a start");
    return true;
}

static const char *describe_expected(const Reader *r) {
    // The first that the grammar takes is named.
    static const struct {
        int kind;
        const char *description;
    } candidates[] = {{PART_PRINT, "a statement"},
                      {PART_TYPE_NAME, "a type"},
                      {PART_SIGN, "an expression"},
                      {PART_CLOSE, "')'"},
                      {PART_EOL, "the end of the statement"},
                      {PART_THEN, "THEN"},
                      {PART_TO, "TO"},
                      {PART_GOTO, "GOTO or GOSUB"},
                      {PART_NUMBER, "a label or a number"},
                      {PART_NAME, "a name"},
                      {PART_CASE, "CASE"},
                      {PART_ROUTINE, "SUB or FUNCTION"},
                      {PART_COMMA, "','"},
                      {PART_EQUALS, "'='"}};
    for (size_t i = 0; i < COUNT_OF(candidates); i++)
        if (structure_would_take(r, candidates[i].kind))
            return candidates[i].description;
    return "something else";
}

void explain_rejected_token(Reader *r, const Token *token) {
    const char *found = r->parser.text + token->offset;
    if (explain_structure(r, token)) {
    } else if (token->length == 0 || token->length > 20 || (unsigned char)*found < ' ') {
        parser_fail(&r->parser, token->offset, "expected %s", describe_expected(r));
    } else {
        parser_fail(&r->parser, token->offset, "expected %s, found '%.*s'", describe_expected(r),
                    (int)token->length, found);
    }
    r->has_failed = true;
}
