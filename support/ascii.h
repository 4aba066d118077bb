// Letters and case as BASIC knows them. <ctype.h> would follow the host's locale.
#ifndef BASALT_SUPPORT_ASCII_H
#define BASALT_SUPPORT_ASCII_H

#include "support/arena.h"

#include <string.h>

static inline char ascii_upper(char c) {
    return (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
}

static inline char ascii_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool is_letter(char c) {
    return ascii_upper(c) >= 'A' && ascii_upper(c) <= 'Z';
}

static inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool is_name_character(char c) {
    return is_letter(c) || is_digit(c) || c == '_';
}

// Whether the character is in `set`. The end of a string is in no set.
static inline bool is_one_of(char c, const char *set) {
    return c && strchr(set, c);
}

// The length of `word` if `text` starts with it in any case, else 0.
static inline size_t match_prefix(const char *text, const char *word) {
    size_t length = 0;
    for (; word[length]; length++)
        if (ascii_upper(text[length]) != ascii_upper(word[length]))
            return 0;
    return length;
}

static inline bool same_word(BasaltText text, const char *word) {
    return text.length > 0 && match_prefix(text.bytes, word) == text.length;
}

static inline BasaltText text_of(const char *string) {
    return (BasaltText){string, strlen(string)};
}

// Spaces, tabs and no-break spaces.
static inline const char *skip_blanks(const char *text) {
    for (;;) {
        if (*text == ' ' || *text == '\t' || *text == '\f')
            text++;
        else if (text[0] == '\xC2' && text[1] == '\xA0')
            text += 2;
        else
            return text;
    }
}

static inline char *copy_in_capitals(Arena *arena, const char *text, size_t length) {
    char *copy = arena_copy(arena, text, length);
    for (char *c = copy; *c; c++)
        *c = ascii_upper(*c);
    return copy;
}

// Whether the word, in any case, is in a list of capitals apart by spaces.
static inline bool is_listed(BasaltText word, const char *list) {
    while (*list) {
        const size_t length = strcspn(list, " ");
        size_t same = 0;
        while (length == word.length && same < length &&
               ascii_upper(word.bytes[same]) == list[same])
            same++;
        if (same == length)
            return true;
        list += length + (list[length] == ' ');
    }
    return false;
}

static inline bool is_variable_name(const char *name) {
    const char *end = name;
    while (is_name_character(*end))
        end++;
    return is_letter(*name) && !end[*end == '$'];
}

#endif
