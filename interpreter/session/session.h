// One interpreter: the stored program, its variables, and a run that may be waiting to go on.
//
// Programs are translated afresh for each run, and the result is thrown away. All that must
// outlast an edit is kept by name or by line.
#ifndef BASALT_INTERPRETER_SESSION_SESSION_H
#define BASALT_INTERPRETER_SESSION_SESSION_H

#include "frontend/language/command.h"
#include "frontend/program/load.h"
#include "interpreter/basalt.h"
#include "interpreter/session/listing.h"
#include "interpreter/session/store.h"

// A translated program that has been started.
typedef struct Run {
    Machine *machine; // NULL for none
    Source source;
    BasaltControl control; // its open loops and subroutines, while it waits
} Run;

typedef struct Suspension {
    Run run;
    uint32_t statement;
    bool is_after; // goes on after that statement rather than at it
    Line moved_to; // the line that GOTO named, without its text; or all zeroes
    // If any of these has changed, the program must be translated again.
    uint64_t listing_revision, definition_revision;
    bool traces;
} Suspension;

typedef struct HostCallback {
    BasaltRoutine *routine;
    void *user;
} HostCallback;

typedef struct Host {
    HostRoutines routines;
    VECTOR(HostCallback) callbacks;
    BasaltValue arguments[BASALT_MAX_HOST_ARGUMENTS];
    BasaltString texts[BASALT_MAX_HOST_ARGUMENTS]; // zero-ended copies of the strings
    uint32_t argument_count;
} Host;

// The file that a bare SAVE writes.
typedef struct LastFile {
    const char *path;
    const char *first_line; // its #! line, or NULL
    // Its unnumbered lines, which the listing does not hold.
    struct {
        Lines opening;
        bool ends_with_run;
        bool are_lost; // among commands their places matter, so they cannot be written back
    } unnumbered;
    FileForm form;
} LastFile;

struct Basalt {
    Heap heap;
    Arena *arena; // lasts as long as the session
    BasaltConfig config;
    Reporter reporter;
    const Dialect *dialect;
    const Dialect *forced_dialect; // by the configuration
    bool has_named_dialect;        // by the DIALECT command

    Listing listing;
    uint64_t saved_revision;
    LastFile last_file;
    Names interned_index;
    Strings interned;
    // Loaded lines that have yet to run or be stored.
    Arena *pending_arena;
    Lines pending;

    Store store;
    Host host;
    Run running;
    Suspension suspension;
    bool traces, is_busy;
    uint64_t budget, budget_left;
    atomic_bool interrupt;
    BasaltImage idle_image;
    BasaltRuntime rt;
};

// session.c
Settings session_settings(const Basalt *b);
void session_set_dialect(Basalt *b, const Dialect *dialect);
bool session_is_sorted(const Basalt *b);
BasaltStatus session_write(Basalt *b, const char *text);
// Stores, deletes or runs one line.
BasaltStatus session_take_line(Basalt *b, Line line, bool is_typed);

#define session_fail(b, ...) (report_error(&(b)->reporter, __VA_ARGS__), BASALT_ERROR)

// run.c
// Translates `source`, whose lines it copies. Reports errors, and leaves `machine` NULL if any.
Run run_prepare(Basalt *b, Source source, LowerOptions options);
void run_discard(Run *run);
// Takes over the run. `statement` is NO_INDEX to start at the top.
BasaltStatus run_from(Basalt *b, Run run, uint32_t statement);
BasaltStatus run_program(Basalt *b, const Lines *opening, bool clears_variables);
BasaltStatus run_immediately(Basalt *b, Line line);

// resume.c
BasaltStatus resume_program(Basalt *b);

// files.c
BasaltStatus files_load(Basalt *b, Origin *origins, size_t count, bool may_merge);
// Runs the pending lines as if they were typed, and then, with `then_runs`, the program once.
BasaltStatus files_finish_loading(Basalt *b, bool then_runs);
BasaltStatus files_save(Basalt *b, const char *path);

// commands.c
BasaltStatus command_run(Basalt *b, const Command *command, bool is_typed);

// help.c
BasaltStatus help_show(Basalt *b, Arena *scratch, const char *word);

#endif
