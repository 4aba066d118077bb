// One interpreter: the stored program, its variables, and a run that may be waiting to go on.
//
// Programs are translated afresh for each run, and the result is thrown away. All that must
// outlast an edit is kept by name or by line.
#ifndef BASALT_INTERPRETER_SESSION_SESSION_H
#define BASALT_INTERPRETER_SESSION_SESSION_H

#include "frontend/language/command.h"
#include "frontend/program/load.h"
#include "interpreter/hosted.h"
#include "interpreter/session/debugger.h"
#include "interpreter/session/listing.h"
#include "interpreter/session/store.h"
#include "interpreter/vm/callouts.h"
#include "ir/lower/lower.h"

// A translated program that has been started.
typedef struct Run {
    Machine *machine; // NULL for none
    Source source;
    bool has_checkpoints;
    BasaltControl control; // its open loops and subroutines, while it waits
    int64_t key;           // what it is kept for: a subroutine's line plus one, one of these, or 0
} Run;

enum { WHOLE_PROGRAM = -1, ANY_PROCEDURE = -2, MOST_PREPARED = 16 };

typedef struct Suspension {
    Run run;
    uint32_t statement;
    bool has_failed, has_ended; // after either, GOTO does not just move it
    bool is_after;              // goes on after that statement rather than at it
    Line moved_to;              // the line that GOTO named, without its text; or all zeroes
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
    bool is_sparse; // the listing holds unnumbered lines too, all in file order
    uint64_t saved_revision;
    LastFile last_file;
    Names interned_index;
    Strings interned;
    Arena *block_arena;
    Lines open_block; // typed, and waiting for the line that closes it
                      // Loaded lines that have yet to run or be stored.
    Arena *pending_arena;
    Lines pending;

    Store store;
    Host host;
    Debugger debugger;
    int32_t current_line; // that a dot stands for
    Run running;
    Suspension suspension;
    Run prepared[MOST_PREPARED]; // runs that have ended, and may start again
    uint64_t prepared_revision;
    Lines script; // the lines of a text that has no numbered ones; in `script_arena`
    Arena *script_arena;
    size_t memory_limit;
    uint64_t step_limit;
    bool profiles, has_hinted;
    bool traces, is_busy, is_script;
    bool is_called_by_name; // a host has called a procedure
    bool is_last_run;       // so nobody will ask to go on with it
    uint64_t budget, budget_left;
    PcChoices pc;
    const char *skipped_pass;
    atomic_bool interrupt;
    Confirmation *confirm; // may be NULL
    void *confirmer;

    Callouts callouts;
    BasaltImage idle_image;
    BasaltRuntime rt;
};

static inline Basalt *session_of(const BasaltRuntime *rt) {
    return callouts_of(rt)->owner;
}

void run_discard(Basalt *b, Run *run);
void session_drop_prepared(Basalt *b);
// Asks, if there is someone to ask and something to lose.
bool session_may_drop_lines(const Basalt *b);
Settings session_settings(const Basalt *b);
void session_set_dialect(Basalt *b, const Dialect *dialect);
bool session_is_sorted(const Basalt *b);
BasaltStatus session_write(Basalt *b, const char *text);

#define session_fail(b, ...) (report_error(&(b)->reporter, __VA_ARGS__), BASALT_ERROR)

static inline const char *session_code_page(const Basalt *b) {
    return b->pc.code_page ? b->pc.code_page : b->dialect->code_page;
}

static inline Encodings session_encodings(const Basalt *b) {
    return (Encodings){.forced = b->config.encoding, .code_page = b->pc.code_page};
}

#endif
