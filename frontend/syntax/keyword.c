#include "frontend/syntax/keyword.h"

#include "grammar.h"
#include "support/ascii.h"

static const Keyword keywords[] = {
    {{"CLEAR", MS | GW, NEVER_BORROWED}, TOKEN_CLEAR, ROLE_STATEMENT},
    {{"DATA", MS | ECMA | GW, 0}, TOKEN_DATA, ROLE_STATEMENT},
    {{"DEF", CAT | MS | ECMA | GW, 0}, TOKEN_DEF, ROLE_STATEMENT},
    {{"DIM", MS | ECMA | GW, 0}, TOKEN_DIM, ROLE_STATEMENT},
    {{"DO", CAT, 0}, TOKEN_DO, ROLE_STATEMENT},
    {{"END", EVERY_DIALECT, 0}, TOKEN_END, ROLE_STATEMENT},
    {{"FOR", CAT | TC | MS | ECMA | GW, 0}, TOKEN_FOR, ROLE_STATEMENT},
    {{"GOSUB", EVERY_DIALECT, 0}, TOKEN_GOSUB, ROLE_STATEMENT},
    {{"GOTO", EVERY_DIALECT, 0}, TOKEN_GOTO, ROLE_STATEMENT},
    {{"IF", EVERY_DIALECT, 0}, TOKEN_IF, ROLE_STATEMENT},
    {{"INPUT", EVERY_DIALECT, 0}, TOKEN_INPUT, ROLE_STATEMENT},
    {{"LET", EVERY_DIALECT, 0}, TOKEN_LET, ROLE_STATEMENT},
    {{"LOOP", CAT, 0}, TOKEN_LOOP, ROLE_STATEMENT},
    {{"LPRINT", GW, NEVER_BORROWED | ONLY_FIRST}, TOKEN_PRINT, ROLE_STATEMENT},
    {{"NEXT", CAT | TC | MS | ECMA | GW, 0}, TOKEN_NEXT, ROLE_STATEMENT},
    {{"ON", MS | ECMA | GW, 0}, TOKEN_ON, ROLE_STATEMENT},
    {{"OPTION", ECMA | GW, 0}, TOKEN_OPTION, ROLE_STATEMENT},
    {{"PR", BC, 0}, TOKEN_PRINT, ROLE_STATEMENT},
    {{"PRINT", EVERY_DIALECT, 0}, TOKEN_PRINT, ROLE_STATEMENT},
    {{"?", MS | GW, 0}, TOKEN_PRINT, ROLE_STATEMENT},
    {{"READ", MS | ECMA | GW, 0}, TOKEN_READ, ROLE_STATEMENT},
    {{"REM", EVERY_DIALECT, 0}, TOKEN_REM, ROLE_STATEMENT},
    {{"RESTORE", MS | ECMA | GW, 0}, TOKEN_RESTORE, ROLE_STATEMENT},
    {{"RETURN", EVERY_DIALECT, 0}, TOKEN_RETURN, ROLE_STATEMENT},
    {{"RUN", MS | GW, NEVER_BORROWED}, TOKEN_RUN, ROLE_STATEMENT},
    {{"STOP", CAT | TC | MS | ECMA | GW, 0}, TOKEN_STOP, ROLE_STATEMENT},
    {{"WEND", MS | GW, 0}, TOKEN_WEND, ROLE_STATEMENT},
    {{"WHILE", MS | GW, 0}, TOKEN_WHILE, ROLE_STATEMENT},
    {{"WRITE", GW, ONLY_FIRST}, TOKEN_PRINT, ROLE_STATEMENT},
    {{"AND", CAT | MS | GW, 0}, TOKEN_AND, ROLE_INFIX},
    {{"ELSE", MS | GW, 0}, TOKEN_ELSE, ROLE_INFIX},
    {{"MOD", TC | GW, 0}, TOKEN_MULTIPLICATIVE, ROLE_INFIX},
    {{"OR", CAT | MS | GW, 0}, TOKEN_OR, ROLE_INFIX},
    {{"STEP", CAT | TC | MS | ECMA | GW, 0}, TOKEN_STEP, ROLE_INFIX},
    {{"THEN", EVERY_DIALECT, 0}, TOKEN_THEN, ROLE_INFIX},
    {{"TO", CAT | TC | MS | ECMA | GW, 0}, TOKEN_TO, ROLE_INFIX},
    {{"BASE", ECMA | GW, 0}, TOKEN_BASE, ROLE_OTHER},
    {{"NOT", CAT | MS | GW, 0}, TOKEN_NOT, ROLE_OTHER},
    {{"UNTIL", CAT, 0}, TOKEN_UNTIL, ROLE_OTHER},
};

const Keyword *keyword_at(size_t index) {
    return index < COUNT_OF(keywords) ? &keywords[index] : NULL;
}

const Keyword *keyword_find(BasaltText word) {
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        if (same_word(word, keywords[i].construct.name))
            return &keywords[i];
    return NULL;
}

static size_t longer(size_t a, size_t b) {
    return a > b ? a : b;
}

// Where names are single letters, SQR(2) could be three of them. It is read as the function even
// if the dialect lacks it, which gives the better error.
static size_t match_builtin(const char *text, const Builtin *builtin, const Dialect *dialect) {
    const size_t length = match_prefix(text, builtin->construct.name);
    if (!length)
        return 0;
    const bool is_native = builtin->construct.dialects & dialect->crunched_keywords;
    if ((builtin->construct.traits & STATEMENT) || builtin_takes(builtin, 0))
        return is_native ? length : 0;
    return (is_native || dialect->has_letter_names) && *skip_blanks(text + length) == '(' ? length
                                                                                          : 0;
}

size_t crunched_word_length(const char *text, const Dialect *dialect, const HostRoutines *host) {
    size_t longest = 0;
    for (size_t i = 0; i < COUNT_OF(keywords); i++)
        if (keywords[i].construct.dialects & dialect->crunched_keywords)
            longest = longer(longest, match_prefix(text, keywords[i].construct.name));
    const Builtin *builtin = NULL;
    for (size_t i = 0; (builtin = builtin_at(i)); i++)
        longest = longer(longest, match_builtin(text, builtin, dialect));
    for (uint32_t i = 0; host && i < host->count; i++)
        longest = longer(longest, match_prefix(text, host->items[i].name));
    return longest;
}
