#include "runtime/start/program.h"

#include "runtime/core/control.h"
#include "runtime/core/report.h"

#include <stdlib.h>

static void free_run(BasaltRun *run) {
    free(run->storage.numbers);
    free(run->storage.strings);
    free(run->storage.arrays);
    free(run);
}

BasaltRun *basalt_run_create(const BasaltProgram *program, const BasaltIo *io, BasaltError *error) {
    BasaltRun *run = malloc(sizeof *run);
    if (run) {
        run->program = program;
        run->storage.numbers = calloc(1, program->numbers_size + 1);
        run->storage.strings = calloc(program->string_count + 1, sizeof(BasaltString));
        run->storage.arrays = calloc(program->array_count + 1, sizeof(BasaltArray));
        if (run->storage.numbers && run->storage.strings && run->storage.arrays) {
            basalt_runtime_init(&run->rt, &program->image, io);
            run->rt.settings = program->settings;
            run->rt.memory_limit = program->memory_limit ? program->memory_limit : SIZE_MAX;
            return run;
        }
        free_run(run);
    }
    const BasaltReport report = {BASALT_SEVERITY_ERROR, NULL, 0, 0, "out of memory", NULL};
    if (error)
        basalt_describe(&report, -1, error);
    if (io && io->report)
        io->report(io->user, &report);
    return NULL;
}

void basalt_run_body(BasaltRuntime *rt, void *run) {
    const BasaltRun *running = run;
    if (!rt->control.bottom)
        basalt_control_reset(rt);
    running->program->run(rt, &running->storage);
}

BasaltStatus basalt_run_finish(BasaltRun *run, BasaltStatus status, BasaltError *error) {
    basalt_conclude(&run->rt, status, error);
    for (size_t i = 0; i < run->program->string_count; i++)
        basalt_string_release(&run->rt, &run->storage.strings[i]);
    for (size_t i = 0; i < run->program->array_count; i++)
        run->program->release_array(&run->rt, &run->storage.arrays[i]);
    basalt_runtime_release(&run->rt);
    free_run(run);
    return status == BASALT_STOPPED || status == BASALT_QUIT ? BASALT_OK : status;
}
