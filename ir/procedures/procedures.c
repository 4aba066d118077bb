// An attempt is laid out so, where the copy has pushed the call's site:
//
//                 if (refused) goto ordinary
//                 copy the inputs to static variables
//                 if (refused = attempt(start)) goto ordinary
//                 copy the outputs back, and go to one of the subroutine's RETURNs
//     ordinary:
//
// `start` is a procedure that calls the subroutine's own with those static variables.
#include "ir/procedures/procedures.h"

#include "ir/procedures/builder.h"
#include "ir/procedures/magnitude.h"

enum { MOST_LAYERS = 4, LARGEST_INLINED = 600 };

// What goes in front of each instruction of the copies.
typedef struct Insertion {
    Code code;
    Label label;
} Insertion;

static uint32_t add_region(const Builder *b, const Procedure *procedure) {
    Ir *ir = b->ir;
    const uint32_t host = ir->code.items[b->recursion.first].region;
    Procedure *kept = NEW(ir->arena, Procedure);
    *kept = *procedure;
    kept->host = host;
    const Region region = {.shaped_arrays = ir->regions.items[host].shaped_arrays,
                           .procedure = kept};
    return PUSH(ir->arena, ir->regions, region);
}

// By subroutine: its operations, with those of `callees` in place of each call.
static const uint64_t *sizes_with(const Builder *b, const uint64_t *callees) {
    const Recursion *r = &b->recursion;
    uint64_t *sizes = NEW_ARRAY(b->scratch, uint64_t, r->subroutines.count);
    for (uint32_t i = 0; i < r->family.count; i++) {
        const Indexes *members = &r->subroutines.items[r->family.items[i]].members;
        for (uint32_t k = 0; k < members->count; k++) {
            const Op op = b->ir->code.items[members->items[k]].op;
            sizes[r->family.items[i]] +=
                (op != OP_LABEL) + (op == OP_PUSH_SITE && callees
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

static Reg guarded(const Builder *b, Op guard, Reg value) {
    const Reg result = APPLY(b->ir, guard, value);
    give_up_on_failure(b);
    return result;
}

// Arguments that start small need fewer guards.
static uint32_t write_start(Builder *b, uint32_t subroutine) {
    Ir *ir = b->ir;
    const Passing *passing = &b->passing;
    const Signature *signature = &passing->signatures[subroutine];
    Procedure start = {.is_attempt = true};
    const Reg stack_limit = ir_add_register(ir, TYPE_INT, STORAGE_HIDDEN, "stack_limit");
    PUSH(ir->arena, start.parameters, b->levels);
    PUSH(ir->arena, start.parameters, stack_limit);
    for (uint32_t i = 0; i < b->changed_arrays.count; i++)
        PUSH(ir->arena, start.changed_arrays, b->changed_arrays.items[i]);
    const uint32_t region = add_region(b, &start);
    begin_procedure(b, region, subroutine);
    ir_move(ir, b->stack_limit, stack_limit);
    for (uint32_t v = 0; v < passing->variables.count; v++) {
        const Reg variable = passing->variables.items[v];
        if (!set_has(signature->inputs, v))
            continue;
        const Reg value = common_variable(b, variable);
        const bool is_argument =
            ir_register(ir, variable)->type == TYPE_INT && !set_has(passing->changed, v);
        ir_move(ir, b->inner[variable], is_argument ? guarded(b, OP_TRY_MODEST, value) : value);
    }
    call_procedure(b, subroutine, 0);
    for (uint32_t v = 0; v < passing->variables.count; v++) {
        const Reg variable = passing->variables.items[v];
        if (set_has(signature->inputs & passing->counts, v))
            guarded(b, OP_TRY_KEEP, b->inner[variable]);
        if (set_has(signature->outputs & passing->changed, v))
            ir_move(ir, common_variable(b, variable), b->inner[variable]);
    }
    ir_emit(ir, OP_LEAVE);
    end_procedure(b);
    return region;
}

static void hand_over(Builder *b, uint32_t subroutine) {
    Ir *ir = b->ir;
    const Passing *passing = &b->passing;
    for (uint32_t v = 0; v < passing->variables.count; v++)
        if (set_has(passing->signatures[subroutine].inputs, v))
            ir_move(ir, common_variable(b, passing->variables.items[v]),
                    passing->variables.items[v]);
    for (uint32_t i = 0; i < b->constants.count; i++)
        ir_move(ir, b->common[b->constants.items[i]], b->constants.items[i]);
    for (uint32_t i = 0; i < b->extents.count; i++) {
        const Extent *extent = &b->extents.items[i];
        const Reg rank = ir_integer(ir, extent->rank),
                  dimension = ir_integer(ir, extent->dimension);
        ir_move(ir, extent->value, APPLY(ir, OP_EXTENT, extent->array, rank, dimension));
    }
}

static void write_attempt(Builder *b, Approach approach, uint32_t start, Insertion *insertions) {
    Ir *ir = b->ir;
    const Passing *passing = &b->passing;
    Insertion *way_back = &insertions[b->recursion.subroutines.items[approach.subroutine].way_back];
    way_back->label = way_back->label ? way_back->label : ir_new_label(ir);
    const Code rest = ir->code;
    ir->stamp = ir_stamp_of(&rest.items[approach.at]);
    ir->code = (Code){0};
    const Reg refused = ir_add_register(ir, TYPE_INT, STORAGE_HIDDEN, "refused");
    const Label ordinary = ir_new_label(ir);
    ir_branch(ir, OP_IF_INT_UNEQUAL, refused, ir_integer(ir, 0), ordinary);
    hand_over(b, approach.subroutine);
    ir_move(ir, refused, APPLY(ir, OP_ATTEMPT, b->recursion.depth));
    ir->code.items[ir->code.count - 1].table = start;
    ir_branch(ir, OP_IF_INT_UNEQUAL, refused, ir_integer(ir, 0), ordinary);
    for (uint32_t v = 0; v < passing->variables.count; v++)
        if (set_has(passing->signatures[approach.subroutine].outputs & passing->changed, v))
            ir_move(ir, passing->variables.items[v], b->common[passing->variables.items[v]]);
    restore_balance(b, approach.subroutine, true);
    ir_jump(ir, way_back->label);
    ir_place(ir, ordinary);
    insertions[approach.at].code = ir->code;
    ir->code = rest;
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

static void add_family(Builder *b, Insertion *insertions) {
    Ir *ir = b->ir;
    const Recursion *r = &b->recursion;
    const uint32_t first = ir->code.count;
    b->levels = ir_add_register(ir, TYPE_INT, STORAGE_HIDDEN, "levels");
    b->stack_limit = ir_add_register(ir, TYPE_INT, STORAGE_HIDDEN, "stack_limit");
    ir_register(ir, b->stack_limit)->is_static = true;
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
    uint32_t *starts = NEW_ARRAY(b->scratch, uint32_t, r->subroutines.count);
    for (uint32_t i = 0; i < r->approaches.count; i++) {
        const Approach approach = r->approaches.items[i];
        if (!starts[approach.subroutine])
            starts[approach.subroutine] = write_start(b, approach.subroutine);
        write_attempt(b, approach, starts[approach.subroutine], insertions);
    }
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
    if (!ir_hides_variables(ir))
        return;
    Arena *scratch = arena_beside(ir->arena);
    const uint32_t *position = ir_label_positions(scratch, ir);
    Insertion *insertions = NEW_ARRAY(scratch, Insertion, count);
    for (uint32_t first = 0; first < count; first = ir_region_end(&ir->code, first)) {
        const uint32_t region = ir->code.items[first].region;
        if (!region || ir->regions.items[region].is_fallback)
            continue;
        Builder b = {.ir = ir, .scratch = arena_beside(scratch)};
        b.recursion = find_recursion(b.scratch, ir, position, first);
        if (b.recursion.approaches.count > 0 && choose_passing(b.scratch, &b.recursion, &b.passing))
            add_family(&b, insertions);
        arena_destroy(b.scratch);
    }
    insert(scratch, ir, insertions, count);
    arena_destroy(scratch);
}
