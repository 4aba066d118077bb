// Basalt as a library: a BASIC interpreter to embed in a C program.
//
// Interpreters share nothing, so each thread may have its own. One interpreter is used by one
// thread at a time; only basalt_interrupt may be called from elsewhere. The library neither exits
// nor prints: output and diagnostics go to the callbacks in BasaltConfig.io, and errors come back
// as a status. Text is UTF-8.
#ifndef BASALT_INTERPRETER_BASALT_H
#define BASALT_INTERPRETER_BASALT_H

#include <basalt/host.h>

#if defined(__GNUC__)
#define BASALT_API __attribute__((visibility("default")))
#else
#define BASALT_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

#define BASALT_VERSION "2.0.0"

typedef struct Basalt Basalt;

// All zeroes is a valid configuration: no input or output, and no access to the system.
typedef struct BasaltConfig {
    BasaltIo io;
    // The screen for programs that use one. NULL keeps it in memory.
    const BasaltScreen *screen;
    // NULL chooses the dialect from each program that is loaded.
    const char *dialect;
    // Of files that are loaded, as iconv names it. NULL recognises it.
    const char *encoding;
    bool allow_shell;         // SHELL and SYSTEM
    bool allow_files;         // LOAD and SAVE, given to basalt_execute
    bool allow_program_files; // LOAD and SAVE, inside loaded text
    bool lenient;             // a line with a syntax error fails only if it is reached
    bool no_optimize;
} BasaltConfig;

// Returns NULL if memory runs out, or the dialect or the encoding is unknown. `config` may be NULL.
BASALT_API Basalt *basalt_create(const BasaltConfig *config);
BASALT_API void basalt_destroy(Basalt *basalt);

// The first error of the last call that returned BASALT_ERROR.
BASALT_API const BasaltError *basalt_error(const Basalt *basalt);

// --- Loading and running

// These replace the stored program and run nothing. Its unnumbered lines run at the start of the
// next basalt_run or basalt_execute, and basalt_run reports its syntax errors. `name` is for
// messages, and may be NULL.
BASALT_API BasaltStatus basalt_load_text(Basalt *basalt, const char *name, const char *text,
                                         size_t length);
BASALT_API BasaltStatus basalt_load_files(Basalt *basalt, const char *const *paths, size_t count);

// Runs the program from its start. Unlike the RUN command it never clears variables, so the host
// can set them first.
BASALT_API BasaltStatus basalt_run(Basalt *basalt);
// Goes on after BASALT_PAUSED, BASALT_STOPPED or BASALT_INTERRUPTED.
BASALT_API BasaltStatus basalt_resume(Basalt *basalt);
// Takes a line as the prompt does: a numbered line is stored, and anything else runs at once.
BASALT_API BasaltStatus basalt_execute(Basalt *basalt, const char *line);

// From now on, each call that runs BASIC returns BASALT_PAUSED after about this many steps.
// A step is a jump, such as one pass of a loop. 0 is no limit, and is the default.
BASALT_API void basalt_set_budget(Basalt *basalt, uint64_t steps);
// Makes the running call, or else the next, return BASALT_INTERRUPTED. It is safe from any thread
// and from a signal handler. It cannot cut short a callback that blocks.
BASALT_API void basalt_interrupt(Basalt *basalt);

// Runs the subroutine that starts at this line, as a typed GOSUB would. This and basalt_run keep
// what they translate, until the program changes.
BASALT_API BasaltStatus basalt_call_line(Basalt *basalt, int32_t line);
// Reports a text's errors and warnings, and neither stores nor runs it.
BASALT_API BasaltStatus basalt_check_text(Basalt *basalt, const char *name, const char *text,
                                          size_t length);
// From a callback: the running call returns BASALT_PAUSED once the statement is over.
BASALT_API void basalt_pause(Basalt *basalt);

// --- For a stranger's program

// Caps the memory of the text, its translation, its strings and its arrays together. 0 is no limit.
BASALT_API void basalt_set_memory_limit(Basalt *basalt, size_t bytes);
// As basalt_set_budget, but it also counts waiting and the bytes of long strings, and running out
// is an error that ON ERROR cannot trap, even in the middle of a statement.
BASALT_API void basalt_set_step_limit(Basalt *basalt, uint64_t steps);

// --- Variables
//
// Case does not matter in a name, and a string's name ends in '$'. These return false or NULL for
// a name of the wrong kind, if memory runs out, and inside a callback. Set variables after loading,
// because a change of dialect may drop them.

// An unset variable is 0.
BASALT_API bool basalt_get_number(Basalt *basalt, const char *name, double *value);
BASALT_API bool basalt_set_number(Basalt *basalt, const char *name, double value);
// The result is zero-ended, and lasts until the next call that takes this interpreter.
// `length` may be NULL.
BASALT_API const char *basalt_get_text(Basalt *basalt, const char *name, size_t *length);
BASALT_API bool basalt_set_text(Basalt *basalt, const char *name, const char *text);

// --- Host functions and statements

// One argument or result. A string has `text` set; an argument's text is zero-ended.
typedef struct BasaltValue {
    double number;
    const char *text;
    size_t length;
} BasaltValue;

// Calls a SUB or a FUNCTION of the stored program, whose parameters are numbers or strings. The
// module's own statements do not run, but its variables are as they were left. An argument that
// the procedure changes is changed here too, and `result` may be NULL. Their texts last until the
// next call.
BASALT_API BasaltStatus basalt_call_procedure(Basalt *basalt, const char *name,
                                              BasaltValue *arguments, size_t count,
                                              BasaltValue *result);

// A variable, with a `rank` of 0, or an element of an array. The first works inside a callback
// too, and its text is not zero-ended. The second makes an array that does not exist as a use
// without DIM would. Both return false for subscripts out of range.
BASALT_API bool basalt_get_value(Basalt *basalt, const char *name, const size_t *subscripts,
                                 size_t rank, BasaltValue *value);
BASALT_API bool basalt_set_value(Basalt *basalt, const char *name, const size_t *subscripts,
                                 size_t rank, const BasaltValue *value);
// Copies up to `capacity` numbers of an array, row by row, and returns how many it has. It works
// inside a callback too.
BASALT_API size_t basalt_get_array(Basalt *basalt, const char *name, double *values,
                                   size_t capacity);
// Gives an array of numbers the subscripts 0 to `count` - 1, and these values.
BASALT_API bool basalt_set_array(Basalt *basalt, const char *name, const double *values,
                                 size_t count);

// Fills `result` if it is a function; the text is copied when it returns. Returns NULL, or a
// message that becomes a run-time error. It may call only the functions that say so, and
// basalt_interrupt.
typedef const char *BasaltRoutine(void *user, const BasaltValue *arguments, BasaltValue *result);

// `signature` has 'n' for each number and 's' for each string, up to BASALT_MAX_HOST_ARGUMENTS.
// A function whose name ends in '$' gives a string. Define routines before loading a program that
// uses them. These return false for a bad name or signature, or a name that is taken.
enum { BASALT_MAX_HOST_ARGUMENTS = 16 };

BASALT_API bool basalt_define_function(Basalt *basalt, const char *name, const char *signature,
                                       BasaltRoutine *routine, void *user);
BASALT_API bool basalt_define_statement(Basalt *basalt, const char *name, const char *signature,
                                        BasaltRoutine *routine, void *user);

// --- For a prompt of one's own

BASALT_API const char *basalt_dialect(const Basalt *basalt);
// These return NULL past the last one. An array's name ends in '('.
BASALT_API const char *basalt_line_at(const Basalt *basalt, size_t index);
BASALT_API const char *basalt_variable_at(const Basalt *basalt, size_t index);
BASALT_API bool basalt_has_unsaved_changes(const Basalt *basalt);

#ifdef __cplusplus
}
#endif

#endif
