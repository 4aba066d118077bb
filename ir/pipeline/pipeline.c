#include "ir/pipeline/pipeline.h"

#include "ir/passes/passes.h"
#include "ir/verify.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_STATEMENTS_WITH_PROCEDURES = 4000 };

static const Pass passes[] = {
    {"straighten", straighten_jumps, PASS_ALWAYS},
    {"unreachable", drop_unreachable_code, PASS_IF_ONE_ENTRY},
    {"live-ranges", split_live_ranges, PASS_IF_OPTIMIZING},
    {"characters", encode_characters, PASS_IF_OPTIMIZING},
    {"views", borrow_texts, PASS_IF_OPTIMIZING},
    {"versioning", version_hot_loops, PASS_IF_OPTIMIZING},
    {"propagation", propagate_copies, PASS_IF_VERSIONS},
    {"overflow", thin_out_overflow_tests, PASS_IF_VERSIONS},
    {"propagation", propagate_copies, PASS_IF_VERSIONS},
    {"subexpressions", eliminate_subexpressions, PASS_IF_VERSIONS},
    {"propagation", propagate_copies, PASS_IF_VERSIONS},
    {"branches", remove_short_branches, PASS_IF_VERSIONS},
    {"ranges", remove_proved_checks, PASS_IF_VERSIONS},
    {"propagation", propagate_copies, PASS_IF_VERSIONS},
    {"subexpressions", eliminate_subexpressions, PASS_IF_VERSIONS},
    {"propagation", propagate_copies, PASS_IF_VERSIONS},
    {"remainders", fold_remainders, PASS_IF_VERSIONS},
    {"thread", thread_jumps, PASS_IF_ONE_ENTRY},
    {"unreachable", drop_unreachable_code, PASS_IF_ONE_ENTRY},
    {"straighten", straighten_jumps, PASS_ALWAYS},
    {"hoist", hoist_checks, PASS_IF_VERSIONS},
    {"propagation", propagate_copies, PASS_IF_VERSIONS},
    {"defer", defer_moderation_tests, PASS_IF_COMPILED},
    {"procedures", add_procedures, PASS_IF_PROCEDURES},
    {"straighten", straighten_jumps, PASS_IF_PROCEDURES},
    {"propagation", propagate_copies, PASS_IF_PROCEDURES},
};

const Pass *pass_at(size_t index) {
    return index < COUNT_OF(passes) ? &passes[index] : NULL;
}

static bool is_named(const Pass *pass, const char *name) {
    return name && strcmp(pass->name, name) == 0;
}

static void verify_if_asked(const Ir *ir, const char *stage) {
    const char *fault = getenv("BASALT_VERIFY_IR") ? ir_verify(ir) : NULL;
    if (!fault)
        return;
    fprintf(stderr, "bad IR after %s: %s\n", stage, fault);
    abort();
}

static bool has_operation(const Ir *ir, Op op) {
    for (uint32_t i = 0; i < ir->code.count; i++)
        if (ir->code.items[i].op == op)
            return true;
    return false;
}

static void run_passes(Ir *ir, const LowerOptions *options, bool optimizes, bool wants_procedures) {
    for (const Pass *pass = passes; pass < passes + COUNT_OF(passes); pass++) {
        const bool holds[] = {[PASS_ALWAYS] = true,
                              [PASS_IF_OPTIMIZING] = optimizes,
                              [PASS_IF_VERSIONS] = ir->regions.count > 1,
                              [PASS_IF_COMPILED] = options->is_compiled && ir->regions.count > 1,
                              [PASS_IF_PROCEDURES] = wants_procedures,
                              [PASS_IF_ONE_ENTRY] = !ir->is_resumable};
        if (holds[pass->condition] && !is_named(pass, options->skipped_pass)) {
            pass->run(ir);
            verify_if_asked(ir, pass->name);
        }
        if (is_named(pass, options->last_pass))
            return;
    }
}

// A recursion is inlined in one way for procedures, and in another where it stays on the stack of
// return addresses. Only the last pass can tell which it will be, so a program may be translated
// twice.
Ir *translate(const Unit *unit, const LowerOptions *options, bool optimizes) {
    LowerOptions lowering = *options;
    lowering.inlines = optimizes;
    lowering.for_procedures &= optimizes && options->owns_variables &&
                               unit->program_end <= MOST_STATEMENTS_WITH_PROCEDURES;
    Ir *ir = lower_unit(unit->arena, unit, &lowering);
    verify_if_asked(ir, "lowering");
    const bool wants_procedures = lowering.for_procedures && has_operation(ir, OP_RESERVE_RETURNS);
    run_passes(ir, options, optimizes, wants_procedures);
    if (!wants_procedures || options->last_pass || has_operation(ir, OP_ATTEMPT))
        return ir;
    lowering.for_procedures = false;
    return translate(unit, &lowering, optimizes);
}
