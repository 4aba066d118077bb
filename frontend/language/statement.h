// The kinds of statement, and what each keeps in the fields of a Statement.
#ifndef BASALT_FRONTEND_LANGUAGE_STATEMENT_H
#define BASALT_FRONTEND_LANGUAGE_STATEMENT_H

typedef enum StatementKind {
    STATEMENT_EMPTY,
    STATEMENT_FAULT, // value: the message, whose number is the error's
    STATEMENT_BEGIN, // between the unnumbered lines and the program
    STATEMENT_END,
    STATEMENT_STOP,
    STATEMENT_CLEAR,
    STATEMENT_LET,       // target = list
    STATEMENT_PRINT,     // target (the file, or NULL), value (the format, or NULL), list
    STATEMENT_INPUT,     // value (the prompt, or NULL), list
    STATEMENT_READ,      // list
    STATEMENT_DATA,      // list
    STATEMENT_RESTORE,   // list of at most one line
    STATEMENT_DIM,       // list
    STATEMENT_OPTION,    // value
    STATEMENT_DEF,       // target = value; partner is its index among the definitions
    STATEMENT_PROCEDURE, // target: the word with its arguments
    STATEMENT_SERVICE,   // target: the word with its parts, which the resolver matches to a row
    STATEMENT_SWAP,      // list, value (a fault that follows, or NULL)
    STATEMENT_ERASE,     // list
    STATEMENT_STASH,     // list of arrays, which are put away and left empty
    STATEMENT_UNSTASH,   // list of as many, which get what was put away
    STATEMENT_COMMON,    // list
    STATEMENT_DEFTYPE,   // value: the letters and their types
    STATEMENT_EXIT,      // list of at most one status
    STATEMENT_IF,        // value; partner is where to go if it is false
    STATEMENT_ELSE,      // partner is the next line
    STATEMENT_GOTO,      // list of one line, or else value
    STATEMENT_GOSUB,     // the same
    STATEMENT_RUN,       // list of at most one line
    STATEMENT_ON_ERROR,  // list of one line
    STATEMENT_ON_EVENT,  // target: the service; list of one line
    STATEMENT_RESUME,    // list of at most one line
    STATEMENT_RETURN_TO, // list of one line
    STATEMENT_ON_GOTO,   // value, list of lines
    STATEMENT_ON_GOSUB,  // the same
    STATEMENT_RETURN,
    STATEMENT_RESUME_NEXT,
    STATEMENT_POLL, // calls the handler of an event that is due
    STATEMENT_FOR,  // target = value, list (limit, step); partner is the first NEXT of its variable
    STATEMENT_NEXT, // target, or NULL
    STATEMENT_DO,
    STATEMENT_LOOP_WHILE, // value
    STATEMENT_LOOP_UNTIL, // value
    STATEMENT_WHILE,      // value; partner is its WEND
    STATEMENT_WEND        // partner is its WHILE
} StatementKind;

#endif
