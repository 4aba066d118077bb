#include "frontend/language/construct.h"

#include "support/ascii.h"

static const Construct constructs[] = {
    [SYNTAX_COLON] = {"':' between statements", MS | GW, 0},
    [SYNTAX_APOSTROPHE] = {"a remark after '", MS | GW, 0},
    [SYNTAX_LONG_REM] = {"REM as part of a word", BC | TC | MS | ECMA, 0},
    [SYNTAX_CRUNCHED] = {"a keyword without spaces", BC | TC | MS | ECMA, 0},
    [SYNTAX_OPEN_STRING] = {"expected a closing '\"': an open string", MS | GW, NEVER_BORROWED},
    [SYNTAX_FRACTION] = {"a number with a point or an exponent", CAT | TC | MS | ECMA | GW, 0},
    [SYNTAX_DIGIT_IN_NAME] = {"a name with a digit", CAT | MS | ECMA | GW, 0},
    [SYNTAX_LONG_NAME] = {"a long name", CAT | MS | GW, 0},
    [SYNTAX_UNDERSCORE] = {"'_' in a name", MS, 0},
    [SYNTAX_STRING_VARIABLE] = {"a string variable", MS | ECMA | GW, 0},
    [SYNTAX_STRING_COMPARISON] = {"comparing strings", MS | ECMA | GW, 0},
    [SYNTAX_CONCATENATION] = {"joining strings with '+'", MS | GW, 0},
    [SYNTAX_ARRAY] = {"an array", MS | ECMA | GW, 0},
    [SYNTAX_CELLS] = {"the @ array", BC, 0},
    [SYNTAX_POWER] = {"'^'", CAT | TC | MS | ECMA | GW, 0},
    [SYNTAX_BACKSLASH] = {"'\\'", CAT | TC | GW, 0},
    [SYNTAX_PERCENT] = {"'%'", TC, 0},
    [SYNTAX_TRUTH_VALUE] = {"mixing comparisons and numbers", CAT | BC | MS | GW, 0},
    [SYNTAX_NO_LET] = {"an assignment without LET", BC | MS | GW, 0},
    [SYNTAX_NO_THEN] = {"IF without THEN", BC, 0},
    [SYNTAX_IF_GOTO] = {"IF with GOTO in place of THEN", BC | MS | GW, 0},
    [SYNTAX_THEN_LINE] = {"a line number after THEN", MS | ECMA | GW, 0},
    [SYNTAX_ON_GOSUB] = {"ON with GOSUB", MS | GW, 0},
    [SYNTAX_BARE_NEXT] = {"NEXT with no variable or several", MS | GW, 0},
    [SYNTAX_RESTORE_LINE] = {"RESTORE with a line number", MS | GW, 0},
    [SYNTAX_INNER_SEMICOLON] = {"';' between PRINT items", BC | MS | ECMA | GW, 0},
    [SYNTAX_CLOSING_SEMICOLON] = {"';' at the end of PRINT", CAT | BC | MS | ECMA | GW, 0},
    [SYNTAX_LOOSE_COMMA] = {"',' that is not between PRINT items", BC | MS | ECMA | GW, 0},
    [SYNTAX_ADJACENT_ITEMS] = {"a list of items with no separator", BC | MS | GW, 0},
    [SYNTAX_PROMPT_COMMA] = {"a prompt in INPUT", CAT | MS, 0},
    [SYNTAX_PROMPT_SEMICOLON] = {"';' after INPUT's prompt", MS, 0},
    [SYNTAX_DEF_FN_NAME] = {"calling a function without its FN", CAT, 0},
    [SYNTAX_FN_PREFIX] = {"a function named FNx", MS | ECMA | GW, 0},
    [SYNTAX_RND_OF_ONE] = {"RND", EVERY_DIALECT, 0},
    [SYNTAX_RND_OF_RANGE] = {"RND", EVERY_DIALECT, 0},
    [SYNTAX_TEXT_AFTER_TARGET] = {"text after the target of a jump", MS | GW, NEVER_BORROWED},
    [SYNTAX_EMPTY_TARGET] = {"an empty target of ON", MS | GW, NEVER_BORROWED},
    [SYNTAX_LONE_POINT] = {"a lone '.' for 0", MS | GW, NEVER_BORROWED},
    [SYNTAX_PRINT_TO_FILE] = {"'#' with a file's number", GW, 0},
    [SYNTAX_PRINT_USING] = {"PRINT USING", GW, 0},
    [SYNTAX_ON_ERROR] = {"ON ERROR", GW, 0},
    [SYNTAX_TYPE_SUFFIX] = {"a type suffix", GW, NEVER_BORROWED},
};

const Construct *construct_of(Syntax syntax) {
    return &constructs[syntax];
}

bool dialect_accepts(const Dialect *dialect, const Construct *construct) {
    return (construct->dialects & dialect->member) ||
           (dialect->borrows && !(construct->traits & NEVER_BORROWED));
}

bool construct_marks(const Construct *construct, const Dialect *dialect) {
    const Recognition *marks = &dialect->recognition;
    for (size_t syntax = 0; marks->syntax >> syntax; syntax++)
        if (construct == &constructs[syntax])
            return marks->syntax >> syntax & 1;
    return marks->words && (construct->dialects & dialect->member) &&
           is_listed(text_of(construct->name), marks->words);
}

const char *unsupported_reason(BasaltText word, bool is_statement) {
    static const struct {
        const char *statements, *functions, *reason;
    } groups[] = {
        {"SYS", "", "Basalt runs no machine code"},
        {"PLOT HPLOT HGR GR", "", "Basalt has no Apple or Atari graphics"},
        {"POKE CALL WAIT OPEN CLOSE GET PUT FIELD KILL CHAIN SCREEN PSET PRESET CIRCLE DRAW PAINT "
         "SOUND PLAY LINE SWAP ERASE DEFINT DEFSNG DEFDBL DEFSTR RESUME WIDTH KEY",
         "PEEK USR INP FRE VARPTR EOF LOF INPUT$ POINT INKEY$ INSTR STRING$ SPACE$ HEX$",
         "it needs --dialect gwbasic"},
    };
    for (size_t i = 0; i < COUNT_OF(groups); i++)
        if (is_listed(word, is_statement ? groups[i].statements : groups[i].functions))
            return groups[i].reason;
    return NULL;
}
