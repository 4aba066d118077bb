// The command line.
#ifndef BASALT_CLI_OPTIONS_H
#define BASALT_CLI_OPTIONS_H

#include "codegen/compiler.h"
#include "frontend/program/renumber.h"

enum { EXIT_USAGE = 2 };

typedef enum Action {
    ACTION_RUN,
    ACTION_PROMPT,
    ACTION_BUILD,
    ACTION_EMIT,
    ACTION_CHECK,
    ACTION_RENUM,
    ACTION_LIST,
    ACTION_HELP,
    ACTION_VERSION
} Action;

typedef struct Options {
    Action action;
    const char *program_name; // argv[0]
    const char *const *files;
    size_t file_count;
    const Dialect *dialect;       // NULL to choose
    const Dialect *usual_dialect; // by BASALT_DIALECT, or NULL
    const char *const *arguments; // of a script, after its own name
    size_t argument_count, memory_limit;
    uint64_t budget;
    const char *skipped_pass, *last_pass;
    uint32_t speed;
    PcChoices pc;
    char code_page[16]; // that `pc` points to
    bool has_speed, wants_window;
    bool is_quiet, capitalises_replies, profiles;
    const char *drives[BASALT_DRIVE_COUNT];
    const char *program_text; // of -e
    const char *encoding, *output, *depfile, *entry, *header;
    const char **packed; // what --with names; the caller frees the list
    size_t packed_count;
    TargetSystem target;
    Numbering numbering;
    int32_t breakpoints[16];
    size_t breakpoint_count;
    bool is_lenient, is_sandboxed, no_optimize, is_standalone, is_for_debugger, warnings_fail,
        shows_ir, has_plain_depfile;
} Options;

// Reports wrong usage and returns false.
bool options_parse(int argc, char **argv, Reporter *reporter, Options *options);
const char *options_help(void);

#endif
