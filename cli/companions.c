#include "cli/companions.h"

#include "support/ascii.h"
#include "support/file.h"

typedef struct Mention {
    const Statement *statement;
    const char *name; // with '/' after each folder, and no drive
    bool is_program, is_made;
} Mention;

typedef VECTOR(Mention) Mentions;

static Mention mention_in(Arena *arena, const Statement *statement) {
    const Service *service =
        statement->kind == STATEMENT_SERVICE ? statement->target->service : NULL;
    Mention mention = {statement, NULL, false, false};
    if (!service ||
        !is_listed(text_of(service->construct.name), "CHAIN RUN LOAD MERGE BLOAD BSAVE OPEN"))
        return mention;
    const bool is_open = strcmp(service->construct.name, "OPEN") == 0;
    const Expr *name = NULL;
    mention.is_program = service->construct.traits & CHAINS;
    mention.is_made = strcmp(service->construct.name, "BSAVE") == 0;
    for (uint32_t i = 0; i < statement->target->arguments.count; i++) {
        const Argument *argument = &statement->target->arguments.items[i];
        mention.is_made |=
            is_open && argument->letter == '{' && argument->slot == 1 && argument->choice == 1;
        if (!is_one_of(argument->letter, "sd"))
            continue;
        mention.is_made |= name && name->kind == EXPR_STRING && match_prefix(name->text.bytes, "O");
        name = argument->expr;
    }
    if (!name || name->kind != EXPR_STRING || name->text.length == 0)
        return mention;
    char *path = arena_copy(arena, name->text.bytes, name->text.length);
    for (char *c = path; (c = strchr(c, '\\'));)
        *c = '/';
    path += path[1] == ':' ? 2 : 0;
    mention.name = arena_format(arena, "%s%s", path + strspn(path, "/"),
                                is_open || strchr(path, '.') ? "" : ".BAS");
    return mention;
}

// Only the first of each name.
static Mentions find_mentions(const Unit *unit) {
    Mentions mentions = {0};
    Names seen = {0};
    for (uint32_t i = 0; i < unit->statements.count; i++) {
        const Mention mention = mention_in(unit->arena, &unit->statements.items[i]);
        const char *key =
            mention.name ? copy_in_capitals(unit->arena, mention.name, strlen(mention.name)) : NULL;
        if (key && names_find(&seen, key) == NO_INDEX)
            names_put(unit->arena, &seen, key, PUSH(unit->arena, mentions, mention));
    }
    return mentions;
}

static void report_at(const Unit *unit, const Statement *statement, Reporter *reporter,
                      BasaltSeverity severity, const char *message) {
    report_in_line(reporter, severity, &unit->lines.items[statement->line].line, statement->offset,
                   message);
}

// A file that the program writes before it reads it needs no packing.
void warn_of_unpacked_files(const Unit *unit, const char *folder, const BasaltPackedFile *packed,
                            size_t packed_count, Reporter *reporter) {
    const Mentions mentions = find_mentions(unit);
    for (uint32_t i = 0; i < mentions.count; i++) {
        const Mention *mention = &mentions.items[i];
        const char *path =
            mention->is_made ? NULL : file_in_any_case(unit->arena, folder, mention->name);
        for (size_t k = 0; path && k < packed_count; k++)
            path = same_word(text_of(mention->name), packed[k].name) ? NULL : path;
        if (path)
            report_at(unit, mention->statement, reporter, BASALT_SEVERITY_WARNING,
                      arena_format(unit->arena,
                                   "%s is not packed; add --with %s to give it away too",
                                   mention->name, path));
    }
}

// A patch or a library adds to a program. One that replaces the first line is another program.
static const char *file_that_starts_again(const Script *script, const Origin *origins,
                                          size_t count) {
    const Line *first = NULL;
    for (uint32_t i = 0; i < script->lines.count; i++) {
        const Line *line = &script->lines.items[i];
        first = first || line->number == UNNUMBERED ? first : line;
        for (size_t k = 1;
             first && line->number == first->number && line->file != first->file && k < count; k++)
            if (line->file == origins[k].path)
                return line->file;
    }
    return NULL;
}

bool refuse_several_programs(const Unit *unit, const Script *script, const Origin *origins,
                             size_t count, Reporter *reporter) {
    const Mentions mentions = count > 1 ? find_mentions(unit) : (Mentions){0};
    const char *other = file_that_starts_again(script, origins, count);
    for (size_t k = 1; k < count; k++)
        for (uint32_t i = 0; i < mentions.count; i++)
            if (mentions.items[i].is_program &&
                same_word(text_of(mentions.items[i].name),
                          origins[k].path + strlen(file_folder(unit->arena, origins[k].path))))
                other = origins[k].path;
    if (other)
        report_error(reporter,
                     "%s is a program of its own, and would be merged into %s; to take it along, "
                     "build with --with %s",
                     other, origins[0].path, other);
    return other != NULL;
}
