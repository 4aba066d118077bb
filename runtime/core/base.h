// What every file needs: attributes for the compiler, and borrowed text.
#ifndef BASALT_RUNTIME_CORE_BASE_H
#define BASALT_RUNTIME_CORE_BASE_H

#include "runtime/core/host.h"
#include "runtime/core/limits.h"

// `emit --standalone` makes the runtime static, so that several programs can share an executable.
#if !defined(BASALT_STANDALONE)
#define BASALT_RT extern
#elif defined(__GNUC__)
#define BASALT_RT static __attribute__((unused))
#else
#define BASALT_RT static
#endif

#if defined(__GNUC__)
#define BASALT_FAILS __attribute__((noreturn, cold))
#define BASALT_COLD __attribute__((cold))
#define BASALT_PURE __attribute__((pure))
#define BASALT_OUTLINED __attribute__((noinline))
#define BASALT_IS_CONSTANT(value) __builtin_constant_p(value)
// Standalone C may hold a function that only another compiler's branch of an #if calls.
#define BASALT_INLINE static inline __attribute__((always_inline, artificial, unused))
#else
#define BASALT_FAILS
#define BASALT_OUTLINED
#define BASALT_PURE
#define BASALT_COLD
#define BASALT_IS_CONSTANT(value) false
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

// Whether this is a second or later byte of a UTF-8 character.
BASALT_INLINE bool basalt_continues_character(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

BASALT_INLINE int basalt_upper(int c) {
    return c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c;
}

// Whether the text is the word, which is in capitals, in any case.
BASALT_INLINE bool basalt_is_word(BasaltText text, const char *word) {
    size_t same = 0;
    while (same < text.length && word[same] && basalt_upper(text.bytes[same]) == word[same])
        same++;
    return same == text.length && !word[same];
}

#endif
