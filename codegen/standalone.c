// `emit --standalone`: copies in the runtime's declarations that the program reaches, and no more,
// since an unused static function is a warning.
//
// The runtime is split into top-level declarations by its layout, which clang-format keeps regular.
// Its file-level names must therefore be unique across all its files.
#include "codegen/emitter.h"
#include "codegen/runtime_sources.h"
#include "support/ascii.h"

typedef struct Declaration {
    const char *start, *end; // with the comment above it
    uint32_t file;
    bool is_kept;
    bool goes_with_file; // an #include <...>, or a setting for one
} Declaration;

// One of the declarations of a name. A function has two.
typedef struct Link {
    uint32_t declaration, next;
} Link;

typedef struct Library {
    Arena *arena;
    VECTOR(Declaration) declarations;
    VECTOR(Link) links;
    Names first_link;
    bool *is_read, *is_used; // by file
} Library;

static uint32_t find_source(BasaltText name) {
    uint32_t index = 0;
    while (runtime_sources[index].name && !same_word(name, runtime_sources[index].name))
        index++;
    return index;
}

const char *runtime_source(const char *name) {
    return (const char *)runtime_sources[find_source(text_of(name))].text;
}

static const char *after_line(const char *text) {
    text += strcspn(text, "\n");
    return text + (*text == '\n');
}

// The next word or other character, leaving out blanks, comments and literals.
static BasaltText next_token(const char *text) {
    for (;;) {
        text += strspn(text, " \n");
        if (match_prefix(text, "//")) {
            text = after_line(text);
        } else if (match_prefix(text, "/*")) {
            text = strstr(text + 2, "*/") + 2;
        } else if (is_one_of(*text, "\"'")) {
            const char quote = *text++;
            while (*text != quote)
                text += *text == '\\' ? 2 : 1;
            text++;
        } else {
            break;
        }
    }
    size_t length = 0;
    while (is_name_character(text[length]))
        length++;
    return (BasaltText){text, length ? length : *text != '\0'};
}

static BasaltText token_after(BasaltText token) {
    return next_token(token.bytes + token.length);
}

static void declare(Library *library, BasaltText name) {
    const char *key = arena_copy(library->arena, name.bytes, name.length);
    const Link link = {library->declarations.count, names_find(&library->first_link, key)};
    names_put(library->arena, &library->first_link, key,
              PUSH(library->arena, library->links, link));
}

// A directive, or a whole conditional. Returns its end.
static const char *read_directive(Library *library, const char *text) {
    int depth = 0;
    do {
        depth += (match_prefix(text, "#if") > 0) - (match_prefix(text, "#endif") > 0);
        if (match_prefix(text, "#define"))
            declare(library, next_token(text + strlen("#define")));
        text = after_line(text);
    } while (depth > 0 || text[-2] == '\\');
    return text;
}

// A function, type, enumeration or variable. Returns its end.
static const char *read_definition(Library *library, const char *text) {
    const bool is_enum = match_prefix(text, "enum ") || match_prefix(text, "typedef enum ");
    char before = ' ';
    int depth = 0;
    for (BasaltText token = next_token(text);; token = token_after(token)) {
        const char first = *token.bytes;
        const bool names_it =
            depth == 0 ? is_one_of(*token_after(token).bytes,
                                   match_prefix(token.bytes, "Basalt") ? "([=;{" : "([=;") &&
                             !same_word(token, "BASALT_PRINTF")
                       : is_enum && is_one_of(before, "{,");
        if (is_letter(first) && names_it)
            declare(library, token);
        depth += is_one_of(first, "({") - is_one_of(first, ")}");
        if (depth == 0 && (first == ';' || (first == '}' && token.bytes[1] == '\n')))
            return after_line(token.bytes);
        before = first;
    }
}

// Reads the headers that a file includes before the file itself.
static void read_source(Library *library, uint32_t file) {
    if (library->is_read[file])
        return;
    library->is_read[file] = true;
    const char *text = (const char *)runtime_sources[file].text, *start = text;
    while (*text) {
        if (match_prefix(text, "//")) {
            text = after_line(text);
            continue;
        }
        if (match_prefix(text, "#include \"")) {
            const char *name = strchr(text, '"') + 1;
            read_source(library, find_source((BasaltText){name, strcspn(name, "\"")}));
        }
        if (*text == '\n' || match_prefix(text, "#include \"") || match_prefix(text, "#endif") ||
            match_prefix(text, "#ifndef BASALT_RUNTIME_") ||
            match_prefix(text, "#define BASALT_RUNTIME_")) {
            start = text = after_line(text);
            continue;
        }
        const bool goes_with_file =
            match_prefix(text, "#include") || match_prefix(text, "#define NCURSES") ||
            (match_prefix(text, "#if") && match_prefix(after_line(text), "#include"));
        text = *text == '#' ? read_directive(library, text) : read_definition(library, text);
        PUSH(library->arena, library->declarations,
             (Declaration){start, text, file, false, goes_with_file});
        start = text;
    }
}

// A name without the prefix is its own file's: elsewhere it is some local or member.
static void keep_what_is_named(Library *library, uint32_t file, const char *start,
                               const char *end) {
    enum { LONGEST_NAME = 63 };
    for (BasaltText token = next_token(start); token.length && token.bytes < end;
         token = token_after(token)) {
        char name[LONGEST_NAME + 1] = "";
        if (!is_letter(*token.bytes) || token.length > LONGEST_NAME)
            continue;
        memcpy(name, token.bytes, token.length);
        for (uint32_t link = names_find(&library->first_link, name); link < library->links.count;
             link = library->links.items[link].next) {
            Declaration *declaration =
                &library->declarations.items[library->links.items[link].declaration];
            if (declaration->is_kept ||
                (declaration->file != file && !match_prefix(name, "basalt")))
                continue;
            declaration->is_kept = library->is_used[declaration->file] = true;
            keep_what_is_named(library, declaration->file, declaration->start, declaration->end);
        }
    }
}

void emit_runtime(Arena *arena, const char *code, Buffer *out) {
    const uint32_t count = find_source(BASALT_TEXT(""));
    Library library = {.arena = arena,
                       .is_read = NEW_ARRAY(arena, bool, count),
                       .is_used = NEW_ARRAY(arena, bool, count)};
    // host.h goes in whole, with its guard, because an entry function's header has it too.
    library.is_read[find_source(BASALT_TEXT("host.h"))] = true;
    for (uint32_t file = 0; file < count; file++) {
        // The headers' includes are all ISO C, and sources count on them.
        library.is_used[file] = strstr(runtime_sources[file].name, ".h") != NULL;
        if (library.is_used[file])
            read_source(&library, file);
    }
    for (uint32_t file = 0; file < count; file++)
        read_source(&library, file);
    keep_what_is_named(&library, NO_INDEX, code, code + strlen(code));

    buffer_format(arena, out,
                  "#ifndef _XOPEN_SOURCE\n#define _XOPEN_SOURCE 700\n#endif\n#define BASALT_RT "
                  "static\n\n%s\n",
                  runtime_source("host.h"));
    for (uint32_t i = 0; i < library.declarations.count; i++) {
        const Declaration *declaration = &library.declarations.items[i];
        if (declaration->goes_with_file ? library.is_used[declaration->file] : declaration->is_kept)
            buffer_format(arena, out, "%.*s%s", (int)(declaration->end - declaration->start),
                          declaration->start, declaration->goes_with_file ? "" : "\n");
    }
}
