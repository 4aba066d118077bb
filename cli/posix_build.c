// dir/game.bas gives game.
#include "cli/build.h"
#include "cli/locate.h"
#include "codegen/emit.h"
#include "support/file.h"

#include <string.h>

static const char *stem_of(Arena *arena, const char *path) {
    const char *name = path + strlen(file_folder(arena, path)), *dot = strrchr(name, '.');
    return dot && dot != name ? arena_copy(arena, name, (size_t)(dot - name)) : name;
}

BuildRequest plan_build(Arena *arena, const Options *options, const Unit *unit,
                        const char *source) {
    BuildRequest request = {options, unit, source && strcmp(source, "-") != 0 ? source : NULL,
                            options->output, find_toolchain(arena, options->target)};
    const char *extension = target_row(request.toolchain.target)->extension;
    if (!request.output)
        request.output = arena_format(arena, "%s%s",
                                      request.source ? stem_of(arena, source)
                                      : *extension   ? "a"
                                                     : "a.out",
                                      extension);
    return request;
}

BasaltStatus build_program(Arena *arena, Reporter *reporter, const BuildRequest *request,
                           BasaltText code) {
    const Options *options = request->options;
    const bool needs_curses = emit_needs_curses(request->unit, options->wants_window);
    const CompileJob job = {.code = code,
                            .output = request->output,
                            .runtime = locate_runtime(arena, options->program_name),
                            .title =
                                stem_of(arena, request->source ? request->source : request->output),
                            .toolchain = request->toolchain,
                            .needs_curses = needs_curses,
                            .needs_displays = needs_curses || request->unit->uses & USES_SPEAKER,
                            .needs_interpreter = request->unit->uses & CHAINS,
                            .is_for_debugger = options->is_for_debugger};
    if (job.runtime)
        return compile_c(arena, reporter, &job);
    report_error(reporter, "cannot find lib/libbasalt-rt.a beside the basalt program or its "
                           "folder; install it with `make install`");
    return BASALT_ERROR;
}
