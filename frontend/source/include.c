#include "frontend/source/include.h"

#include "support/ascii.h"
#include "support/file.h"

const char *included_name(Arena *arena, const char *line) {
    bool is_quoted = false;
    for (; *line && (is_quoted || (*line != '\'' && !match_prefix(line, "REM "))); line++)
        is_quoted ^= *line == '"';
    const char *word = *line ? skip_blanks(line + (*line == '\'' ? 1 : 3)) : line;
    const char *colon =
        match_prefix(word, "$INCLUDE") ? skip_blanks(word + strlen("$INCLUDE")) : "";
    const char *quote = *colon == ':' ? skip_blanks(colon + 1) : "";
    if (*quote != '\'')
        return NULL;
    char *name = arena_copy(arena, quote + 1, strcspn(quote + 1, "'"));
    for (char *c = name; (c = strchr(c, '\\'));)
        *c = '/';
    return name;
}

static const char *last_part(const char *name) {
    for (const char *c = name; *c; c++)
        name = is_one_of(*c, "/:") ? c + 1 : name;
    return name;
}

const char *find_included_file(Arena *arena, const char *folder, const char *name) {
    const char *beside = file_in_any_case(arena, folder, name);
    if (beside || file_is_regular(name))
        return beside ? beside : name;
    return file_in_any_case(arena, folder, last_part(name));
}

BasaltText standard_include(const char *name) {
#define REGISTERS                                                                                  \
    "ax AS INTEGER: bx AS INTEGER: cx AS INTEGER: dx AS INTEGER: bp AS INTEGER: si AS INTEGER: "   \
    "di AS INTEGER: flags AS INTEGER: "
    static const char text[] =
        "TYPE RegType: " REGISTERS "END TYPE\n"
        "TYPE RegTypeX: " REGISTERS "ds AS INTEGER: es AS INTEGER: END TYPE\n"
        "DECLARE SUB INTERRUPT: DECLARE SUB INTERRUPTX: DECLARE SUB ABSOLUTE\n";
    return is_listed(text_of(last_part(name)), "QB.BI QBX.BI VBDOS.BI") ? BASALT_TEXT(text)
                                                                        : (BasaltText){NULL, 0};
}
