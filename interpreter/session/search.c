#include "interpreter/session/search.h"

#include "frontend/language/command.h"
#include "frontend/program/source.h"
#include "frontend/structured/words.h"
#include "support/ascii.h"

#include <string.h>

// A name that is sought with no mark may have any, but for a string's.
static bool uses_name(const Expr *expr, const char *name, bool takes_any_mark) {
    if (!expr)
        return false;
    const size_t length = strcspn(name, "!");
    const bool has_name = expr->kind >= EXPR_NAME && expr->kind != EXPR_LETTER_TYPES &&
                          expr->text.length >= length &&
                          memcmp(expr->text.bytes, name, length) == 0;
    if (has_name &&
        (expr->text.length == length || (expr->text.length == length + 1 && takes_any_mark &&
                                         is_one_of(expr->text.bytes[length], "%#"))))
        return true;
    FOR_EACH_EXPR (operand, expr->operands)
        if (uses_name(operand, name, takes_any_mark))
            return true;
    return false;
}

static bool mentions(const Statement *statement, const char *name, int32_t line) {
    const bool is_bare = !strpbrk(name, "$%!#");
    bool is_found = line < 0 && (uses_name(statement->target, name, is_bare) ||
                                 uses_name(statement->value, name, is_bare));
    FOR_EACH_EXPR (item, statement->list)
        is_found |= line < 0 ? uses_name(item, name, is_bare)
                             : statement_lists_lines(statement) &&
                                   !names_no_line(statement, item) && item->number == line;
    return is_found;
}

// Labels and procedures are gone from the statements, so a line with blocks is searched by its
// words.
static bool has_word(const char *text, const char *name) {
    for (Lexeme word = lex_structured(text);
         word.kind != LEXEME_END && *word.span.bytes != '\'' && !same_word(word.span, "REM");
         word = lex_structured(word.span.bytes + word.span.length)) {
        const size_t length = match_prefix(word.span.bytes, name);
        if (word.kind != LEXEME_STRING && length > 0 &&
            (length == word.span.length || is_one_of(word.span.bytes[length], ".%&!#$")))
            return true;
    }
    return false;
}

BasaltStatus find_in_listing(Basalt *b, Arena *scratch, const char *argument) {
    const char *rest = argument,
               *sought = *argument == '"' ? command_name(scratch, &(Command){.argument = argument})
                                          : argument;
    const int32_t target = read_line_number(&rest);
    if (!sought || !*sought || (target != -1 && *rest))
        return session_fail(b, "expected a name, a line's number or a text in quotes after FIND");
    const char *capitals = copy_in_capitals(scratch, sought, strlen(sought));
    const Settings settings = session_settings(b);
    const Unit *unit =
        analyse_source(scratch, &settings,
                       &(Source){.program = *listing_lines(&b->listing), .runs_program = true});
    Buffer text = {0};
    for (const UnitLine *line = unit->lines.items;
         line && line < unit->lines.items + unit->lines.count && !line->scope; line++) {
        bool is_found =
            *argument == '"' &&
            strstr(copy_in_capitals(scratch, line->line.text, strlen(line->line.text)), capitals);
        is_found |=
            *argument != '"' && b->dialect->has_blocks && has_word(line->line.text, capitals);
        for (uint32_t i = 0;
             *argument != '"' && !b->dialect->has_blocks && i < line->statement_count; i++)
            is_found |=
                mentions(&unit->statements.items[line->first_statement + i], capitals, target);
        if (is_found)
            buffer_format(scratch, &text, "%s\n", line->line.text);
    }
    return session_write(b, buffer_text(&text).bytes);
}
