// HELP. A test holds this table against the keywords, built-ins and commands, and runs the
// examples.
#include "frontend/language/help.h"

#include "runtime/values/text.h"
#include "support/ascii.h"

static const HelpTopic topics[] = {
    {"AUTO", "AUTO [start[, step]]", "Numbers the lines that you type, until an empty one.",
     "AUTO 100"},
    {"FILES", "FILES [\"pattern\"]", "Lists files.", "FILES \"*.bas\""},
    {"BUILD", "BUILD \"file\"", "Compiles the program in memory to an executable.",
     "BUILD \"game\""},
    {"BYE QUIT EXIT", "BYE, QUIT, EXIT", "Leaves Basalt, as Ctrl-D does.", "BYE"},
    {"CLEAR", "CLEAR", "Drops the variables, the program or both, by dialect.", "CLEAR"},
    {"CONTINUE CONT", "CONTINUE, CONT",
     "Goes on after STOP, Ctrl-C or an error. GOTO first to go on elsewhere.", "CONTINUE"},
    {"DELETE", "DELETE line[-line]", "Deletes lines. A bare number does too.", "DELETE 20-50"},
    {"DIALECT", "DIALECT [name]", "Shows or sets the dialect.", "DIALECT"},
    {"EDIT", "EDIT line", "Brings a line back for editing.", "EDIT 20"},
    {"HELP", "HELP [word]", "Lists the words, or explains one.", "HELP FOR"},
    {"LIST", "LIST [line[-line]]", "Shows the program as it was typed.", "LIST 10-50"},
    {"LOAD", "LOAD \"file\"", "Reads a program, and runs its unnumbered lines.",
     "LOAD \"game.bas\""},
    {"NEW", "NEW", "Deletes the program.", "NEW"},
    {"RENUM", "RENUM [start[, step]]", "Renumbers the lines and the constant jumps to them.",
     "RENUM 100, 10"},
    {"RUN", "RUN [line], RUN \"file\"", "Runs the program, or loads one and runs it.", "RUN"},
    {"SAVE", "SAVE [\"file\"]", "Writes the program, by default to the last file named.",
     "SAVE \"game.bas\""},
    {"TRON TROFF", "TRON, TROFF", "Starts or stops showing each line before it runs.", "TRON"},
    {NULL, "Statements", NULL, NULL},
    {"BEEP", "BEEP", "Rings the bell.", "BEEP"},
    {"CLS", "CLS", "Clears the terminal.", "CLS"},
    {"COLOR", "COLOR foreground, background", "Sets the colours, 0 to 7, of new text.",
     "COLOR 7, 4"},
    {"DATA READ RESTORE", "DATA value, ...  READ variable, ...  RESTORE [line]",
     "Lists values, takes the next ones, and starts over.", "DATA 3, RED: READ n, c$: PRINT n, c$"},
    {"DEF FN", "DEF FN name(parameter, ...) = value", "Defines a function.",
     "DEF FN area(w, h) = w * h: PRINT area(6, 7)"},
    {"DIM", "DIM name(bound, ...), ...", "Makes arrays. Without it, subscripts go up to 10.",
     "DIM board(8, 8), name$(20)"},
    {"DO LOOP UNTIL", "DO ... LOOP WHILE test, or LOOP UNTIL test", "Repeats, testing last.",
     "DO: n = n + 1: LOOP UNTIL n > 3"},
    {"END", "END [status]", "Ends the run.", "END"},
    {"ERROR RESUME ERR ERL", "ON ERROR GOTO line ... RESUME [NEXT or line]",
     "Traps errors. ERR and ERL are the number and the line.", "10 ON ERROR GOTO 900"},
    {"LINE EOF", "LINE INPUT [#n,] variable$  EOF(n)",
     "Reads a whole line. File 0 is standard input.", "10 IF NOT EOF(0) THEN LINE INPUT a$"},
    {"OPEN CLOSE WRITE LPRINT", "OPEN name$ FOR INPUT, OUTPUT or APPEND AS #n ... CLOSE #n",
     "Opens a file for PRINT #n, WRITE #n and INPUT #n. LPRINT is for the printer.",
     "10 OPEN \"log.txt\" FOR APPEND AS #1"},
    {"SWAP", "SWAP a, b", "Exchanges two variables.", "SWAP a, b"},
    {"USING", "PRINT USING format$; item; ...", "Prints in fields.", "PRINT USING \"##.##\"; PI"},
    {"FOR TO STEP NEXT", "FOR variable = first TO last [STEP size] ... NEXT variable", "Counts.",
     "FOR i = 10 TO 0 STEP -5: PRINT i: NEXT i"},
    {"GOSUB RETURN", "GOSUB line ... RETURN", "Calls a subroutine, and comes back from it.",
     "10 GOSUB 500"},
    {"GOTO", "GOTO line", "Jumps. The line may be computed.", "10 GOTO 100 + 10 * n"},
    {"IF THEN ELSE", "IF test THEN statement [ELSE statement]",
     "Runs the rest of the line if the test is not 0.", "IF 2 > 1 THEN PRINT \"yes\""},
    {"INCHAR", "INCHAR code[, foreground, background]", "Reads the screen at the cursor.",
     "INCHAR c"},
    {"INKEY", "INKEY variable", "Takes a key's code, or -1 if none waits.", "10 INKEY k"},
    {"INPUT", "INPUT [\"prompt\",] variable, ...", "Reads values that are apart by commas.",
     "10 INPUT \"Width, height: \", w, h"},
    {"LET", "LET variable = value", "Sets a variable.", "LET x = 6 * 7"},
    {"LOCATE", "LOCATE row, column", "Moves the cursor, counting from 0.", "LOCATE 5, 10"},
    {"NAP", "NAP milliseconds", "Shows the output so far, and waits.", "NAP 10"},
    {"ON", "ON n GOTO line, ...  or GOSUB", "Jumps to the nth line.", "10 ON n GOTO 100, 200"},
    {"OPTION BASE", "OPTION BASE 0 or 1", "Sets the lowest subscript.", "OPTION BASE 1"},
    {"OUT", "OUT code", "Prints a character of code page 850.", "OUT 219"},
    {"PRINT PR ?", "PRINT item, ...", "Prints. A closing ';' keeps the line open.",
     "PRINT \"six sevens: \", 6 * 7"},
    {"RANDOMIZE", "RANDOMIZE [seed]", "Starts RND afresh.", "RANDOMIZE 7"},
    {"REM", "REM text", "A remark, to the end of the line.", "REM counts the moves"},
    {"SHELL", "SHELL \"command\"", "Runs a shell command.", "10 SHELL \"date\""},
    {"STOP", "STOP", "Stops the run; see CONTINUE.", "10 STOP"},
    {"SYSTEM", "SYSTEM a, b", "Pipes the text at @(b) through the command at @(a).",
     "10 SYSTEM 0, 50"},
    {"WHILE WEND", "WHILE test ... WEND", "Repeats, testing first.",
     "WHILE n < 3: n = n + 1: WEND"},
    {NULL, "Functions and operators", NULL, NULL},
    {"ABS SGN INT", "ABS(x)  SGN(x)  INT(x)", "The size, the sign and the whole part.",
     "PRINT ABS(-2.5), SGN(-2.5), INT(2.5)"},
    {"AND OR NOT", "a AND b  a OR b  NOT a", "Logic. Both sides are always evaluated.",
     "PRINT 1 < 2 AND NOT 0"},
    {"ASC CHR$", "ASC(s$)  CHR$(code)", "The code of the first byte, and the byte with a code.",
     "PRINT CHR$(ASC(\"A\") + 1)"},
    {"CINT CSNG CDBL FIX", "CINT(x)  CSNG(x)  CDBL(x)  FIX(x)",
     "x as an integer, a single or a double, and with no fraction.", "PRINT FIX(-2.5)"},
    {"COMMAND$ ENVIRON$", "COMMAND$[(n)]  ENVIRON$(name$)",
     "A script's arguments, and the environment.", "PRINT COMMAND$(1)"},
    {"INSTR STRING$ SPACE$ HEX$", "INSTR([first,] s$, part$)  STRING$(n, s$)  SPACE$(n)  HEX$(n)",
     "Finds a part, repeats a byte, and writes in base 16.", "PRINT INSTR(\"BASALT\", \"S\")"},
    {"DEG RAD", "DEG(x)  RAD(x)", "Radians to degrees, and back.", "PRINT DEG(PI)"},
    {"EXP LOG SQR", "EXP(x)  LOG(x)  SQR(x)",
     "e to a power, the natural logarithm and the square root.", "PRINT SQR(2)"},
    {"HYPOT2 HYPOT3", "HYPOT2(a, b)  HYPOT3(a, b, c)", "The length of a vector.",
     "PRINT HYPOT2(3, 4)"},
    {"IIF", "IIF(test, a, b)", "a if the test is not 0, else b.", "PRINT IIF(2 > 1, 10, 20)"},
    {"LEFT$ MID$ RIGHT$ LEN", "LEFT$(s$, n)  MID$(s$, first[, n])  RIGHT$(s$, n)  LEN(s$)",
     "Parts of a string, and its length.", "PRINT MID$(\"BASALT\", 3, 4)"},
    {"MAX MIN", "MAX(a, b)  MIN(a, b)", "The larger and the smaller.", "PRINT MAX(3, 4)"},
    {"MOD", "MOD(a, b)  a MOD b  a % b", "The remainder, with the sign of a.", "PRINT MOD(17, 5)"},
    {"PI π", "PI, π", "3.14159...", "PRINT 2 * PI"},
    {"RND", "RND  RND(n)", "A random fraction; with n, see the dialect.", "PRINT INT(RND * 6) + 1"},
    {"SIN COS TAN COT ATN", "SIN(x)  COS(x)  TAN(x)  COT(x)  ATN(x)", "Trigonometry, in radians.",
     "PRINT SIN(PI / 6)"},
    {"SIZE @", "@(i)  SIZE", "The one big array, which has SIZE / 4 cells.",
     "@(0) = \"HI\", 10: OUT @(1)"},
    {"STR$ VAL", "STR$(x)  VAL(s$)", "A number as text, and text as a number.",
     "PRINT VAL(\"12\") + 1"},
    {"TAB SPC POS", "TAB(column)  SPC(n)  POS(0)",
     "In PRINT: move to a column or skip some. POS is the column.", "PRINT \"A\"; TAB(10); \"B\""},
    {"TIME TIMER", "TIME  TIMER", "Seconds since midnight, and a fine clock for intervals.",
     "LET t = TIMER"},
};

const HelpTopic *help_topic_at(size_t index) {
    return index < COUNT_OF(topics) ? &topics[index] : NULL;
}

const HelpTopic *help_find(BasaltText word) {
    for (size_t i = 0; i < COUNT_OF(topics); i++)
        if (topics[i].words && is_listed(word, topics[i].words))
            return &topics[i];
    return NULL;
}

static const char *overview(Arena *arena) {
    enum { WIDTH = 76 };
    Buffer text = {0};
    size_t column = WIDTH;
    buffer_format(arena, &text,
                  "A line with a number is stored; any other runs at once.\n\nCommands");
    for (const HelpTopic *topic = topics; topic < topics + COUNT_OF(topics); topic++) {
        if (!topic->words) {
            buffer_format(arena, &text, "\n%s", topic->usage);
            column = WIDTH;
            continue;
        }
        if (column + strlen(topic->words) >= WIDTH) {
            buffer_format(arena, &text, "\n ");
            column = 1;
        }
        buffer_format(arena, &text, " %s", topic->words);
        column += strlen(topic->words) + 1;
    }
    buffer_format(arena, &text,
                  "\n\nHELP and a word explains it. Not every dialect has every word.\n");
    return text.items;
}

const char *help_text(Arena *arena, const char *word) {
    if (!*word)
        return overview(arena);
    const HelpTopic *topic = help_find(basalt_trim(text_of(word)));
    if (!topic)
        return NULL;
    return arena_format(arena, "%s\n  %s\n  Example: %s\n", topic->usage, topic->meaning,
                        topic->example);
}
