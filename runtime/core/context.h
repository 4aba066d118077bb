// The state of one running program, and how it fails.
//
// An error unwinds to the engine with longjmp. That leaks nothing, because every allocation
// belongs to the context or to a variable and never to a half-evaluated expression.
#ifndef BASALT_RUNTIME_CORE_CONTEXT_H
#define BASALT_RUNTIME_CORE_CONTEXT_H

#include "runtime/core/host.h"
#include "runtime/core/limits.h"

#include <setjmp.h>

// `emit --standalone` makes the runtime static, so that several programs can share an executable.
#ifndef BASALT_RT
#define BASALT_RT extern
#endif

#if defined(__GNUC__)
#define BASALT_FAILS __attribute__((noreturn, cold))
#define BASALT_COLD __attribute__((cold))
// Standalone C may hold a function that only another compiler's branch of an #if calls.
#define BASALT_INLINE static inline __attribute__((always_inline, artificial, unused))
#else
#define BASALT_FAILS
#define BASALT_COLD
#define BASALT_INLINE static inline
#endif

// A plain __builtin_expect means 90%, and after a row of checks a compiler takes the code for cold.
#if defined(__GNUC__) && (__GNUC__ >= 9 || __clang_major__ >= 11)
#define BASALT_LIKELY(condition) __builtin_expect_with_probability(!!(condition), 1, 0.995)
#else
#define BASALT_LIKELY(condition) (condition)
#endif

#define BASALT_RARELY(condition) (!BASALT_LIKELY(!(condition)))

#if defined(__GNUC__) && !defined(_WIN32)
#define BASALT_PRINTF(text, first) __attribute__((format(printf, text, first)))
#else
#define BASALT_PRINTF(text, first)
#endif

// Borrowed bytes; not zero-ended.
typedef struct BasaltText {
    const char *bytes;
    size_t length;
} BasaltText;

#define BASALT_TEXT(literal) ((BasaltText){literal, sizeof(literal) - 1})

// Owned bytes. All zeroes is the empty string.
typedef struct BasaltString {
    BasaltText text;
    size_t capacity;
} BasaltString;

// A 32-bit integer or a 32-bit float. All zeroes is the integer 0.
typedef struct BasaltMixed {
    union {
        int32_t word;
        float single;
    } as;
    int32_t is_single;
} BasaltMixed;

typedef enum BasaltNumberStyle {
    BASALT_STYLE_GENERAL,      // as %.15g
    BASALT_STYLE_NINE_DIGITS,  // " .5 ", " 1E+09 "
    BASALT_STYLE_EIGHT_DIGITS, // " .5 ", " 1.E+9 "
} BasaltNumberStyle;

typedef enum BasaltShortReply {
    BASALT_SHORT_IS_ZERO,
    BASALT_SHORT_IS_KEPT,
    BASALT_SHORT_ASKS_MORE,
    BASALT_SHORT_ASKS_AGAIN
} BasaltShortReply;

// The part of a dialect that matters only at run time.
typedef struct BasaltRules {
    BasaltNumberStyle number_style;
    BasaltShortReply short_reply;
    uint32_t zone_width;
    uint32_t margin; // 0 for none
    bool fixed_random_start;
    bool scales_numerals; // reads digits times a power of ten, rather than the nearest double
    bool overflow_warns;
    bool error_ends_line;
    bool prompts_terminal_only;
} BasaltRules;

typedef struct BasaltPlace {
    uint32_t file; // index into BasaltImage.files
    uint32_t row;
    int32_t line; // -1 for an unnumbered line
} BasaltPlace;

// An index into BasaltImage.places, or one of the two values below.
typedef int32_t BasaltAt;

enum { BASALT_NOWHERE = -1, BASALT_AT_CALLER = -2 };

typedef struct BasaltDatum {
    BasaltText text;
    double number;
    bool is_number;
} BasaltDatum;

// The constant tables of a program.
typedef struct BasaltImage {
    BasaltRules rules;
    const char *const *files;
    const BasaltPlace *places;
    const BasaltDatum *data;
    size_t data_count;
} BasaltImage;

typedef struct BasaltFrame {
    int32_t key;  // which loop this is; see control.h
    int32_t site; // the statement that opened it
    double limit, step;
} BasaltFrame;

typedef struct BasaltControl {
    BasaltFrame *bottom, *top, *last;
    size_t open_gosubs;
} BasaltControl;

typedef struct BasaltReply {
    size_t start, length; // within BasaltInput.line
    double real;
    BasaltMixed mixed;
} BasaltReply;

typedef struct BasaltInput {
    BasaltString line;
    BasaltReply *replies;
    size_t count, capacity;
    BasaltMixed letters[26]; // the variables that a reply may name
} BasaltInput;

typedef struct BasaltRuntime {
    BasaltControl control;
    const BasaltImage *image;
    BasaltIo io;
    BasaltInput input;
    BasaltString scratch;
    size_t next_datum;
    uint64_t random_state;
    bool random_is_fixed;
    BasaltAt caller;

    const BasaltScreen *screen; // NULL outside a screen program
    void *screen_state;
    // Reached through a pointer so that other programs do not link the screen.
    void (*draw)(struct BasaltRuntime *rt, BasaltText text);
    uint32_t undrawn_character, undrawn_bytes;

    bool (*interrupted)(void *engine); // NULL if nothing polls for interrupts
    void *engine;

    jmp_buf escape;
    BasaltStatus status;
    BasaltAt failed_at;
    char cause[256];

    size_t column;
    size_t buffered;
    char buffer[65536];
} BasaltRuntime;

BASALT_RT void basalt_runtime_init(BasaltRuntime *rt, const BasaltImage *image, const BasaltIo *io);
BASALT_RT void basalt_runtime_release(BasaltRuntime *rt);

// Runs `body` and flushes its output. Everything that can fail must run inside this.
BASALT_RT BasaltStatus basalt_protect(BasaltRuntime *rt, void (*body)(BasaltRuntime *, void *),
                                      void *argument);

// A screen that ended well stays until a key is pressed; one that did not makes way for the
// message.
BASALT_RT void basalt_close_screen(BasaltRuntime *rt, BasaltStatus status);

BASALT_RT BASALT_FAILS void basalt_leave(BasaltRuntime *rt, BasaltAt at, BasaltStatus status);
BASALT_RT BASALT_FAILS BASALT_PRINTF(3, 4) void basalt_fail(BasaltRuntime *rt, BasaltAt at,
                                                            const char *format, ...);
BASALT_RT BASALT_FAILS void basalt_raise(BasaltRuntime *rt, BasaltAt at, BasaltText cause);
BASALT_RT BASALT_FAILS void basalt_out_of_memory(BasaltRuntime *rt, BasaltAt at);
BASALT_RT BASALT_COLD void basalt_warn(BasaltRuntime *rt, BasaltAt at, const char *cause);
BASALT_RT void basalt_poll(BasaltRuntime *rt, BasaltAt at);

// Errors inside a function's body name the line that called it.
BASALT_INLINE void basalt_note_caller(BasaltRuntime *rt, BasaltAt at) {
    rt->caller = at;
}

#endif
