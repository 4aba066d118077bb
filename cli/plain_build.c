// Only a POSIX system runs a C compiler.
#include "cli/build.h"

BuildRequest plan_build(Arena *arena, const Options *options, const Unit *unit,
                        const char *source) {
    (void)arena;
    return (BuildRequest){.options = options, .unit = unit, .source = source};
}

bool gather_pack(Arena *arena, Reporter *reporter, const BuildRequest *request, Script *script,
                 Pack *pack) {
    (void)arena, (void)reporter, (void)request, (void)script, (void)pack;
    return true;
}

BasaltStatus build_program(Arena *arena, Reporter *reporter, const BuildRequest *request,
                           BasaltText code) {
    (void)arena, (void)request, (void)code;
    report_error(reporter, "this system cannot build; use --target on Linux, or compile what "
                           "`basalt emit --standalone` writes");
    return BASALT_ERROR;
}
