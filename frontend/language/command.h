// Commands: the words that act on the stored program, and cannot be part of one.
#ifndef BASALT_FRONTEND_LANGUAGE_COMMAND_H
#define BASALT_FRONTEND_LANGUAGE_COMMAND_H

#include "support/arena.h"

typedef enum CommandKind {
    COMMAND_NONE,
    COMMAND_BUILD,
    COMMAND_BYE,
    COMMAND_CLEAR,
    COMMAND_CONTINUE,
    COMMAND_DELETE,
    COMMAND_DIALECT,
    COMMAND_EDIT,
    COMMAND_HELP,
    COMMAND_LIST,
    COMMAND_LOAD,
    COMMAND_NEW,
    COMMAND_RENUM,
    COMMAND_RUN,
    COMMAND_SAVE,
    COMMAND_TROFF,
    COMMAND_TRON
} CommandKind;

typedef struct Command {
    CommandKind kind;
    const char *word;     // in capitals
    const char *argument; // the rest of the line
} Command;

// Gives COMMAND_NONE for anything else, such as `list = 3`.
Command command_read(const char *line, bool takes_letters);
// What follows the word, if the line starts with it and does not assign to it; else NULL.
const char *command_argument(const char *line, const char *word);
// Returns NULL past the last word.
const char *command_word_at(size_t index);

static inline bool command_runs_file(const Command *command) {
    return command->kind == COMMAND_RUN && *command->argument == '"';
}

// The argument as a name, with or without quotes. Returns NULL if a quote is misplaced.
const char *command_name(Arena *arena, const Command *command);

// The argument as up to two line numbers, apart by '-' or ','. One that is left out is -1.
typedef struct NumberPair {
    int32_t first, second;
    bool has_separator;
} NumberPair;

bool command_numbers(const Command *command, NumberPair *pair);

// The argument with the line's number in place of each dot that is outside quotes.
const char *command_with_line(Arena *arena, const char *argument, int32_t line);

// Reads digits and moves past them. Gives -1 if there are none, and -2 if they are too large.
int32_t read_line_number(const char **text);

#endif
