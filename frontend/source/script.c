#include "frontend/source/script.h"

#include "frontend/language/command.h"
#include "frontend/source/include.h"
#include "support/ascii.h"
#include "support/file.h"

#include <errno.h>

typedef struct Reader {
    Arena *arena;
    Reporter *reporter;
    const ScriptOptions *options;
    Script *script;
    size_t bytes_left;
    const char *open_paths[BASALT_MAX_LOAD_DEPTH + 1];
    uint32_t depth;
} Reader;

static bool read_origin(Reader *r, Origin *origin, const Line *load);

size_t measure_line(const char *text, const char **next) {
    const size_t length = strcspn(text, "\r\n");
    *next = text + length + (text[length] == '\r');
    *next += **next == '\n';
    return length;
}

static bool refuse_line(const Reader *r, const Line *line, const char *message) {
    report_in_line(r->reporter, BASALT_SEVERITY_ERROR, line,
                   (uint32_t)(skip_blanks(line->text) - line->text), message);
    return false;
}

static bool include(Reader *r, const Line *line, const char *name, Origin origin) {
    for (uint32_t i = 0; i < r->depth; i++)
        if (origin.path && r->open_paths[i] && file_is_same(r->open_paths[i], origin.path))
            return refuse_line(r, line,
                               arena_format(r->arena, "%s %s itself", name,
                                            r->options->follows_includes ? "includes" : "LOADs"));
    if (r->depth > BASALT_MAX_LOAD_DEPTH)
        return refuse_line(r, line,
                           arena_format(r->arena, "LOAD is nested too deeply (the limit is %d)",
                                        BASALT_MAX_LOAD_DEPTH));
    if (r->script->files.count >= BASALT_MAX_LOADED_FILES)
        return refuse_line(
            r, line,
            arena_format(r->arena, "too many files (the limit is %d)", BASALT_MAX_LOADED_FILES));
    return read_origin(r, &origin, line);
}

static bool load(Reader *r, const Line *line, const Command *command) {
    const char *name = command_name(r->arena, command);
    if (r->options->refuses_load)
        return refuse_line(r, line, "LOAD is not allowed in the sandbox");
    if (!name || !*name)
        return refuse_line(r, line, "expected a file name after LOAD");
    const char *folder = line->file ? file_folder(r->arena, line->file) : "";
    const char *beside = arena_format(r->arena, "%s%s", folder, name);
    return include(r, line, name,
                   (Origin){name[0] != '/' && file_exists(beside) ? beside : name, {NULL, 0}});
}

// What a program wanted of a file that is missing is mostly its DECLAREs, so it may still run.
static bool follow_include(Reader *r, Line line) {
    const char *name = included_name(r->arena, line.text);
    Origin origin = {NULL, {NULL, 0}};
    if (name && !r->options->refuses_load)
        origin.path =
            find_included_file(r->arena, line.file ? file_folder(r->arena, line.file) : "", name);
    if (name && !origin.path)
        origin.text = standard_include(name);
    line.lacks_include = name && !origin.path && !origin.text.bytes;
    PUSH(r->arena, r->script->lines, line);
    const uint32_t first = r->script->lines.count;
    if (!name || line.lacks_include)
        return true;
    const bool is_read = include(r, &line, name, origin);
    for (uint32_t i = first; i < r->script->lines.count; i++)
        r->script->lines.items[i].is_included = true;
    return is_read;
}

// Returns the line with any that go on from it, and counts their rows.
static const char *take_line(const Reader *r, const char **text, bool may_join, uint32_t *row) {
    const char *start = *text;
    size_t length = measure_line(start, text);
    for (; may_join && start[length] == '\n' && **text &&
           (**text == '\r' || !is_digit(*skip_blanks(*text)));
         ++*row) {
        const char *rest = *text + (**text == '\r' && (*text)[1] != '\n');
        length = (size_t)(rest - start) + measure_line(rest, text);
    }
    char *line = arena_copy(r->arena, start, length);
    for (char *end = line; (end = strpbrk(end, "\r\n"));)
        *end = ' ';
    return line;
}

static bool add_lines(Reader *r, const char *name, const char *text) {
    const bool may_join = r->options->joins_lines && strchr(text, '\r');
    for (uint32_t row = 1, last_row = 1; *text; row = ++last_row) {
        const char *start = take_line(r, &text, may_join, &last_row);
        const size_t length = strlen(start);
        if (skip_blanks(start) == start + length || (row == 1 && match_prefix(start, "#!")))
            continue;
        Line line = {.text = start, .file = name, .row = row};
        const char *problem = line_inspect(&line);
        if (problem)
            return refuse_line(r, &line, problem);
        const Command command = command_read(line.text, false);
        if (r->options->keeps_load ||
            (command.kind != COMMAND_LOAD && !r->options->follows_includes))
            PUSH(r->arena, r->script->lines, line);
        else if (!(r->options->follows_includes ? follow_include(r, line)
                                                : load(r, &line, &command)))
            return false;
    }
    return true;
}

// `load` is the line that asked for the file, or NULL.
static bool read_origin(Reader *r, Origin *origin, const Line *load) {
    const char *name = origin->path && strcmp(origin->path, "-") == 0 ? "<stdin>" : origin->path;
    int problem = origin->text.length > r->bytes_left ? EFBIG : 0;
    if (!origin->text.bytes && origin->path)
        problem = file_read(r->arena, origin->path, r->bytes_left, &origin->text);
    if (problem) {
        const char *cause = problem == ENOMEM ? "out of memory" : strerror(problem);
        if (problem == EFBIG)
            cause = arena_format(r->arena, "the source is too large (the limit is %d bytes)",
                                 BASALT_MAX_SOURCE_BYTES);
        report(r->reporter, BASALT_SEVERITY_ERROR, load ? load->file : NULL, load ? load->row : 0,
               "cannot read %s: %s", name ? name : "the program", cause);
        return false;
    }
    r->bytes_left -= origin->text.length;

    SourceFile file = {.path = origin->path};
    const char *refusal = decode(r->arena, origin->text, &r->options->encodings, &file.decoded);
    if (refusal) {
        report(r->reporter, BASALT_SEVERITY_ERROR, name, 0, "%s", refusal);
        return false;
    }
    PUSH(r->arena, r->script->files, file);
    r->open_paths[r->depth++] = origin->path;
    const bool is_read = add_lines(r, name, file.decoded.text.bytes);
    r->depth--;
    return is_read;
}

bool script_read(Arena *arena, Reporter *reporter, Origin *origins, size_t count,
                 const ScriptOptions *options, Script *script) {
    Reader r = {.arena = arena,
                .reporter = reporter,
                .options = options,
                .script = script,
                .bytes_left = BASALT_MAX_SOURCE_BYTES};
    *script = (Script){0};
    for (size_t i = 0; i < count; i++)
        if (!read_origin(&r, &origins[i], NULL))
            return false;
    return true;
}
