#include "ir/passes/passes.h"

#include "ir/procedures/builder.h"

enum { MOST_LAYERS = 4, LARGEST_INLINED = 600 };

// By subroutine: its operations, with those of `callees` in place of each call.
static const uint64_t *sizes_with(const Builder *b, const uint64_t *callees) {
    const Recursion *r = &b->recursion;
    uint64_t *sizes = NEW_ARRAY(b->scratch, uint64_t, r->subroutines.count);
    for (uint32_t i = 0; i < r->family.count; i++) {
        const Indexes *members = &r->subroutines.items[r->family.items[i]].members;
        for (uint32_t k = 0; k < members->count; k++) {
            const Op op = b->ir->code.items[members->items[k]].op;
            sizes[r->family.items[i]] +=
                (op != OP_LABEL) + (op == OP_PUSH_RETURN && callees
                                        ? callees[call_at(r, members->items[k])->callee]
                                        : 0);
        }
    }
    return sizes;
}

// Inlining saves most of the calls, and gives each level its own branches to predict.
static void choose_layers(Builder *b) {
    const Indexes *family = &b->recursion.family;
    for (const uint64_t *sizes = sizes_with(b, NULL); b->layers < MOST_LAYERS;
         sizes = sizes_with(b, sizes)) {
        uint64_t largest = 0;
        for (uint32_t i = 0; i < family->count; i++)
            largest = sizes[family->items[i]] > largest ? sizes[family->items[i]] : largest;
        if (b->layers > 0 && largest > LARGEST_INLINED)
            return;
        b->layers++;
    }
}

static void declare_procedure(Builder *b, uint32_t subroutine, uint32_t layer) {
    const Passing *passing = &b->passing;
    const Signature *signature = &passing->signatures[subroutine];
    Procedure procedure = {.is_inlined = layer > 0};
    PUSH(b->ir->arena, procedure.parameters, b->levels);
    for (uint32_t v = 0; v < passing->variables.count; v++) {
        const Reg variable = inner_variable(b, passing->variables.items[v]);
        if (set_has(signature->inputs, v) && !ir_register(b->ir, variable)->is_static)
            PUSH(b->ir->arena, procedure.parameters, variable);
        if (set_has(signature->outputs & passing->result, v))
            procedure.result = variable;
    }
    add_region(b, &procedure);
}

static const Course *find_courses(const Builder *b) {
    const Passing *passing = &b->passing;
    Course *course = NEW_ARRAY(b->scratch, Course, b->ir->registers.count);
    for (uint32_t v = 0; v < passing->variables.count; v++) {
        course[b->inner[passing->variables.items[v]]] = set_has(passing->changed, v) ? COURSE_FREE
                                                        : passing->balance[v]->is_proved
                                                            ? COURSE_BALANCED
                                                            : COURSE_LOCAL;
    }
    return course;
}

static void add_family(Builder *b) {
    Ir *ir = b->ir;
    const Recursion *r = &b->recursion;
    const uint32_t first = ir->code.count;
    b->levels = ir_add_register(ir, TYPE_INT, STORAGE_HIDDEN, "levels");
    b->stack_limit = add_static(ir, TYPE_INT, "stack_limit");
    b->exit = add_static(ir, TYPE_INT, "exit");
    b->opened = add_static(ir, TYPE_INT, "opened");
    b->first_region = ir->regions.count;
    b->inner = NEW_ARRAY(b->scratch, Reg, ir->registers.count);
    b->common = NEW_ARRAY(b->scratch, Reg, ir->registers.count);
    b->pointers = find_stack_arrays(b->scratch, r, &b->passing);
    choose_layers(b);
    const uint32_t count = r->family.count;
    for (uint32_t i = 0; i < b->layers * count; i++)
        declare_procedure(b, r->family.items[i % count], i / count);
    for (uint32_t i = 0; i < b->layers * count; i++)
        write_procedure(b, r->family.items[i % count], i / count);
    write_attempts(b);
    drop_bounded_guards(ir, first, find_courses(b));
}

static void insert(Arena *scratch, Ir *ir, const Insertion *insertions, uint32_t count) {
    const Code code = ir_set_code_aside(scratch, ir);
    for (uint32_t i = 0; i < count; i++) {
        ir_keep_code(ir, &insertions[i].code, 0, insertions[i].code.count);
        ir->stamp = ir_stamp_of(&code.items[i]);
        if (insertions[i].label)
            ir_place(ir, insertions[i].label);
        PUSH(ir->arena, ir->code, code.items[i]);
    }
    ir_keep_code(ir, &code, count, code.count);
}

void add_procedures(Ir *ir) {
    const uint32_t count = ir->code.count;
    if (!ir->owns_variables)
        return;
    Arena *scratch = arena_beside(ir->arena);
    CodeIndex index = index_code(scratch, ir);
    Insertion *insertions = NEW_ARRAY(scratch, Insertion, count);
    for (uint32_t first = 0; first < count; first = ir_region_end(&ir->code, first)) {
        const uint32_t region = ir->code.items[first].region;
        if (!region || ir->regions.items[region].is_fallback)
            continue;
        Builder b = {.ir = ir, .scratch = arena_beside(scratch), .insertions = insertions};
        index.code = ir->code.items; // which the procedures so far may have moved
        b.recursion = find_recursion(b.scratch, index, first);
        if (b.recursion.approaches.count > 0 && exits_are_final(b.scratch, &b.recursion) &&
            choose_passing(b.scratch, &b.recursion, &b.passing))
            add_family(&b);
        arena_destroy(b.scratch);
    }
    insert(scratch, ir, insertions, count);
    arena_destroy(scratch);
}
