
#include "interpreter/session/files.h"

#include "frontend/source/code_page.h"
#include "frontend/source/protect.h"
#include "frontend/source/tokenised.h"
#include "runtime/io/trap.h"
#include "support/ascii.h"
#include "support/file.h"

// A copy that lasts as long as the session, such as the file name that lines point at.
static const char *intern(Basalt *b, const char *name) {
    if (!name)
        return NULL;
    uint32_t index = names_find(&b->interned_index, name);
    if (index == NO_INDEX) {
        const char *copy = arena_copy(b->arena, name, strlen(name));
        index = PUSH(b->arena, b->interned, copy);
        names_put(b->arena, &b->interned_index, copy, index);
    }
    return b->interned.items[index];
}

static void remember_unnumbered(Basalt *b, const Lines *lines) {
    LastFile *file = &b->last_file;
    file->unnumbered.opening.count = 0;
    file->unnumbered.ends_with_run = false;
    file->unnumbered.are_lost = !b->dialect->has_blocks && first_command(lines) != NULL;
    if (file->unnumbered.are_lost || b->dialect->has_blocks)
        return;
    file->unnumbered.ends_with_run = ends_with_run(lines);
    for (uint32_t i = 0; i < lines->count - file->unnumbered.ends_with_run; i++) {
        const Line *line = &lines->items[i];
        if (line->number != UNNUMBERED || b->is_sparse || dialect_named(dialect_remark(line)))
            continue;
        const Line kept = {.text = intern(b, line->text), .number = UNNUMBERED};
        PUSH(b->arena, file->unnumbered.opening, kept);
    }
}

static void remember_file(Basalt *b, Arena *scratch, const Script *script) {
    const SourceFile *file = &script->files.items[0];
    if (!file->path || strcmp(file->path, "-") == 0)
        return;
    const char *text = file->decoded.text.bytes, *next = NULL;
    b->last_file.path = intern(b, file->path);
    b->last_file.first_line = match_prefix(text, "#!")
                                  ? intern(b, arena_copy(scratch, text, measure_line(text, &next)))
                                  : NULL;
    b->last_file.form = file->decoded.form;
    b->last_file.form.padding = BASALT_TEXT("");
    remember_unnumbered(b, &script->lines);
}

void drop_pending(Basalt *b) {
    arena_destroy(b->pending_arena);
    b->pending_arena = NULL;
    b->pending = (Lines){0};
}

// A PC refuses a line with no number, so SAVE names its dialect in a last line with a high one.
static bool is_own_remark(const Lines *lines, uint32_t index) {
    return index + 1 == lines->count && lines->items[index].number == LAST_DOS_LINE &&
           dialect_named(dialect_remark(&lines->items[index]));
}

// With commands among them, even the numbered lines must wait their turn.
static void take_lines(Basalt *b, Arena *arena, const Lines *lines) {
    const bool has_commands = !b->dialect->has_blocks && first_command(lines) != NULL;
    Lines numbered = {0}, pending = {0};
    for (uint32_t i = 0; i < lines->count && !is_own_remark(lines, i); i++) {
        Line line = lines->items[i];
        line.file = intern(b, line.file);
        if (has_commands ||
            (line.number == UNNUMBERED && !b->dialect->has_blocks &&
             (!b->is_sparse || command_read(line.text, false).kind != COMMAND_NONE)))
            PUSH(arena, pending, line);
        else
            PUSH(arena, numbered, line);
    }
    listing_merge(&b->listing, &numbered, session_is_sorted(b));
    drop_pending(b);
    arena_keep(arena);
    b->pending_arena = arena;
    b->pending = pending;
    arena_destroy(b->script_arena);
    b->script_arena = NULL;
    b->script = (Lines){0};
}

static uint32_t count_replaced(Basalt *b, const Lines *lines) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < lines->count; i++)
        count += lines->items[i].number != UNNUMBERED &&
                 listing_find(&b->listing, lines->items[i].number) != NO_INDEX;
    return count;
}

// Returns false if the user would rather keep the stored program.
static bool make_room(Basalt *b, const Program *program, bool is_command) {
    const bool is_sparse = program->dialect->has_blocks || lines_are_sparse(&program->script.lines);
    const bool merges = is_command && b->dialect->load_merges && program->dialect->load_merges &&
                        !is_sparse && !b->is_sparse;
    const uint32_t replaced = merges ? count_replaced(b, &program->script.lines) : 0;
    if (is_command && (!merges || replaced > 0) && !session_may_drop_lines(b))
        return false;
    if (merges && listing_lines(&b->listing)->count > 0)
        report(&b->reporter, BASALT_SEVERITY_NOTE, program->script.files.items[0].path, 0,
               "merged into the program, replacing %u line%s; NEW before LOAD starts afresh",
               replaced, replaced == 1 ? "" : "s");
    if (!merges) {
        listing_clear(&b->listing);
        run_discard(b, &b->suspension.run);
        b->last_file = (LastFile){.path = NULL};
    }
    b->is_sparse = is_sparse;
    return true;
}

BasaltStatus files_load(Basalt *b, Origin *origins, size_t count, bool is_command) {
    Arena *arena = arena_create(&b->heap);
    const bool is_text = count == 1 && origins[0].text.bytes;
    const LoadOptions options = {.dialect = b->forced_dialect,
                                 .fallback = b->has_named_dialect ? b->dialect : NULL,
                                 .is_script = b->is_script,
                                 .host = &b->host.routines,
                                 .script = {.encodings = session_encodings(b),
                                            .refuses_load = !b->config.allow_program_files}};
    Program program;
    const bool is_loaded = program_load(arena, &b->reporter, origins, count, &options, &program);
    if (!is_loaded || !make_room(b, &program, is_command)) {
        arena_destroy(arena);
        return is_loaded ? BASALT_OK : BASALT_ERROR;
    }
    const bool was_empty = listing_lines(&b->listing)->count == 0;
    session_set_dialect(b, program.dialect);
    if (count == 1 && !is_text)
        remember_file(b, arena, &program.script);
    take_lines(b, arena, &program.script.lines);
    if (was_empty)
        b->saved_revision = b->listing.revision;
    return BASALT_OK;
}

// Its statements would be lost, which a remark's are not.
static const Line *first_direct_statement(const Lines *lines) {
    for (uint32_t i = 0; i < lines->count - ends_with_run(lines); i++) {
        const char *body = line_body(&lines->items[i]);
        if (lines->items[i].number == UNNUMBERED && *body != '\'' && !match_prefix(body, "REM"))
            return &lines->items[i];
    }
    return NULL;
}

BasaltStatus files_chain(Basalt *b, Origin *origin, bool merges) {
    Arena *arena = arena_create(&b->heap);
    const LoadOptions options = {
        .dialect = b->dialect,
        .script = {.encodings = session_encodings(b), .keeps_load = !b->dialect->has_blocks}};
    Program program;
    bool is_loaded = program_load(arena, &b->reporter, origin, 1, &options, &program);
    const Line *direct =
        is_loaded && !b->dialect->has_blocks ? first_direct_statement(&program.script.lines) : NULL;
    if (direct)
        report(&b->reporter, BASALT_SEVERITY_ERROR, direct->file, direct->row,
               "%s: a program that another starts needs a number on each line",
               basalt_fault_words(BASALT_FAULT_DIRECT_STATEMENT));
    is_loaded = is_loaded && !direct && (merges || session_may_drop_lines(b));
    Lines numbered = {0};
    for (uint32_t i = 0; is_loaded && i < program.script.lines.count; i++) {
        Line line = program.script.lines.items[i];
        line.file = intern(b, line.file);
        if ((line.number != UNNUMBERED || b->dialect->has_blocks) &&
            !is_own_remark(&program.script.lines, i))
            PUSH(arena, numbered, line);
    }
    if (is_loaded && !merges) {
        listing_clear(&b->listing);
        remember_file(b, arena, &program.script);
    }
    if (is_loaded) {
        run_discard(b, &b->suspension.run);
        listing_merge(&b->listing, &numbered, !b->dialect->has_blocks);
        b->saved_revision = merges ? b->saved_revision : b->listing.revision;
    }
    arena_destroy(arena);
    return is_loaded ? BASALT_OK : BASALT_ERROR;
}

static BasaltText listing_as_text(Basalt *b, Arena *arena, const LastFile *file) {
    const char *end = file->form.line_end;
    const Lines lines = listing_after(&b->listing, arena, &file->unnumbered.opening);
    Buffer text = {0};
    if (file->first_line)
        buffer_format(arena, &text, "%s%s", file->first_line, end);
    const bool needs_remark =
                   choose_dialect(arena, &lines, &b->host.routines, file->first_line != NULL)
                       .dialect != b->dialect,
               has_room = b->dialect->has_dos_commands && !b->dialect->has_blocks &&
                          !file->unnumbered.ends_with_run &&
                          (lines.count == 0 || lines.items[lines.count - 1].number < LAST_DOS_LINE);
    if (needs_remark && !has_room)
        buffer_format(arena, &text, "REM DIALECT %s%s", b->dialect->name, end);
    const Line *last = NULL;
    for (uint32_t i = 0; i < lines.count; i++) {
        const Line *line = &lines.items[i];
        if (line->is_included)
            continue;
        // Empty lines are not stored, but with blocks they are part of the layout.
        for (uint32_t row = last && last->row && b->dialect->has_blocks ? last->row + 1 : line->row;
             row < line->row; row++)
            buffer_format(arena, &text, "%s", end);
        buffer_format(arena, &text, "%s%s", line->text, end);
        last = line;
    }
    if (needs_remark && has_room)
        buffer_format(arena, &text, "%d REM DIALECT %s%s", LAST_DOS_LINE, b->dialect->name, end);
    if (file->unnumbered.ends_with_run)
        buffer_format(arena, &text, "RUN%s", end);
    return buffer_text(&text);
}

// A file goes back in the form it came in, unless its code page lacks something that was typed.
static BasaltText encode_listing(Basalt *b, Arena *arena, const LastFile *file) {
    const BasaltText text = listing_as_text(b, arena, file);
    BasaltText bytes = text;
    if (!encode(arena, text, &file->form, &bytes))
        report(&b->reporter, BASALT_SEVERITY_NOTE, file->path, 0,
               "saving as UTF-8, because %s lacks some of the text", file->form.encoding);
    return bytes;
}

static const char *write_listing(Basalt *b, Arena *arena, const LastFile *file) {
    BasaltText bytes = {NULL, 0};
    BasaltCodePage page;
    if (file->form.is_tokenised) {
        const Lines lines = listing_after(&b->listing, arena, &file->unnumbered.opening);
        code_page_load(session_code_page(b), &page);
        const Line *unfit = protect_lines(arena, &lines, &page, &bytes);
        if (unfit)
            return arena_format(arena, "a protected file cannot hold the line %.60s", unfit->text);
    } else {
        bytes = encode_listing(b, arena, file);
    }
    const int problem = file_replace(arena, file->path, bytes, FILE_TEXT);
    return problem ? strerror(problem) : NULL;
}

BasaltStatus files_save(Basalt *b, const char *path, char form) {
    LastFile file = {.form = plain_file_form()};
    if (b->dialect->has_dos_commands)
        file.form = (FileForm){session_code_page(b), {"", 0}, {"", 0}, "\r\n", false};
    if (b->config.encoding)
        file.form.encoding = b->config.encoding;
    const bool is_same = b->last_file.path && file_is_same(path, b->last_file.path);
    if (is_same && b->last_file.form.is_tokenised && !form)
        return session_fail(
            b, "%s is tokenised, and SAVE writes text; give another name, or ask with ,A or ,P",
            path);
    if (is_same && !b->last_file.form.is_tokenised)
        file = b->last_file;
    if (file.unnumbered.are_lost)
        return session_fail(
            b, "%s has commands among its lines, which SAVE would drop; give another name", path);
    file.path = intern(b, path);
    file.form.is_tokenised = form == 'P';
    Arena *arena = arena_create(&b->heap);
    const char *problem = write_listing(b, arena, &file);
    if (problem)
        report_error(&b->reporter, "cannot save %s: %s", path, problem);
    arena_destroy(arena);
    if (problem)
        return BASALT_ERROR;
    b->last_file = file;
    b->saved_revision = b->listing.revision;
    return BASALT_OK;
}
