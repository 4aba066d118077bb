// The prompt: reads lines from a person or a pipe, and hands them to the interpreter.
#ifndef BASALT_CLI_PROMPT_H
#define BASALT_CLI_PROMPT_H

#include "cli/options.h"
#include "interpreter/basalt.h"

// `status` is how loading or running the command line's files went. Returns how the session did.
BasaltStatus prompt_run(Basalt *basalt, const Options *options, Reporter *reporter,
                        BasaltStatus status);

#endif
