#include "codegen/c_text.h"

#include "runtime/values/text.h"
#include "support/ascii.h"

#include <math.h>
#include <stdlib.h>

const char *c_string(Arena *arena, BasaltText text) {
    Buffer literal = {0};
    buffer_add(arena, &literal, "\"", 1);
    for (size_t i = 0; i < text.length; i++) {
        const char c = text.bytes[i];
        const bool would_start_trigraph = c == '?' && i > 0 && text.bytes[i - 1] == '?';
        if (c == '"' || c == '\\' || would_start_trigraph)
            buffer_format(arena, &literal, "\\%c", c);
        else if (c < ' ' || c > '~')
            buffer_format(arena, &literal, "\\%03o", (unsigned char)c);
        else
            buffer_add(arena, &literal, &c, 1);
    }
    buffer_add(arena, &literal, "\"", 1);
    return literal.items;
}

// General punctuation holds the characters that reorder text, which compilers warn of.
static bool starts_general_punctuation(const char *text) {
    return text[0] == '\xE2' && (text[1] == '\x80' || text[1] == '\x81') && text[2];
}

const char *c_comment(Arena *arena, const char *text) {
    enum { LONGEST = 240 };
    Buffer comment = {0};
    buffer_format(arena, &comment, "/* ");
    for (; *text && (comment.count < LONGEST || basalt_continues_character(*text)); text++) {
        const char before = comment.items[comment.count - 1];
        if ((before == '*' && *text == '/') || (before == '/' && *text == '*') ||
            (before == '?' && *text == '?'))
            buffer_add(arena, &comment, " ", 1);
        if (starts_general_punctuation(text)) {
            buffer_add(arena, &comment, "'", 1);
            text += 2;
        } else {
            buffer_add(arena, &comment, (unsigned char)*text < ' ' ? " " : text, 1);
        }
    }
    buffer_format(arena, &comment, "%s */", *text ? "..." : "");
    return comment.items;
}

// The shorter form, if it reads back exactly.
static const char *floating(Arena *arena, double x, bool is_single) {
    if (fabs(x) == HUGE_VAL)
        return arena_format(arena, "%sHUGE_VAL%s", x < 0 ? "-" : "", is_single ? "F" : "");
    const char *digits = arena_format(arena, "%.*g", is_single ? 6 : 15, x);
    if ((is_single ? (double)strtof(digits, NULL) : strtod(digits, NULL)) != x)
        digits = arena_format(arena, "%.*g", is_single ? 9 : 17, x);
    return arena_format(arena, "%s%s%s", digits, strpbrk(digits, ".e") ? "" : ".0",
                        is_single ? "F" : "");
}

const char *c_real(Arena *arena, double x) {
    return floating(arena, x, false);
}

const char *c_number(Arena *arena, const Register *constant) {
    const bool is_single =
        constant->type == TYPE_SINGLE || (constant->type == TYPE_MIXED && constant->is_single);
    const char *digits = constant->type == TYPE_REAL || is_single
                             ? floating(arena, constant->number, is_single)
                             : arena_format(arena, "%lld", (long long)constant->number);
    return constant->type == TYPE_MIXED
               ? arena_format(arena, "basalt_mixed_%s(%s)", is_single ? "single" : "word", digits)
               : digits;
}

const char *c_type(Type type) {
    static const char *const names[] = {
        [TYPE_INT] = "int64_t",         [TYPE_WORD] = "int32_t",
        [TYPE_REAL] = "double",         [TYPE_SINGLE] = "float",
        [TYPE_MIXED] = "BasaltMixed",   [TYPE_TEXT] = "BasaltText",
        [TYPE_NONE] = "void",           [TYPE_STRING] = "BasaltString *",
        [TYPE_ARRAY] = "BasaltArray *", [TYPE_SERVICE] = "BasaltService *"};
    return names[type];
}

const char *c_name(Arena *arena, const char *name) {
    if (name[0] == '@')
        return "Cells";
    char *lower = arena_copy(arena, name, strcspn(name, "$"));
    for (char *c = lower; *c; c++)
        *c = (char)(*c == '%'   ? 'I'
                    : *c == '#' ? 'D'
                    : *c == '&' ? 'L'
                    : *c == ':' ? '_'
                    : *c == '.' ? 'P'
                                : ascii_lower(*c));
    return lower;
}

bool c_is_free_name(const char *name) {
    static const char keywords[] =
        "AUTO BOOL BREAK CASE CHAR CONST CONTINUE DEFAULT DO DOUBLE ELSE ENUM EXTERN FALSE FLOAT "
        "FOR GOTO IF INLINE "
        "INT LONG MAIN REGISTER RESTRICT RETURN SHORT SIGNED SIZEOF STATIC STRUCT SWITCH TRUE "
        "TYPEDEF UNION UNSIGNED VOID VOLATILE WHILE";
    return is_variable_name(name) && !strchr(name, '$') && !is_listed(text_of(name), keywords) &&
           !match_prefix(name, "basalt") && !match_prefix(name, "bas_");
}
