// What each command does. BUILD and EDIT belong to the `basalt` program, which takes them first.
#ifndef BASALT_INTERPRETER_SESSION_COMMANDS_H
#define BASALT_INTERPRETER_SESSION_COMMANDS_H

#include "interpreter/session/session.h"

BasaltStatus command_run(Basalt *b, const Command *command, bool is_typed);

// The letter after a file's name and a comma, in capitals, where the dialect has such; else 0.
char command_option(const Basalt *b, const Command *command);

#endif
