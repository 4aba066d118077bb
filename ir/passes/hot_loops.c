#include "ir/passes/hot_loops.h"

#include <stdlib.h>

// A recursion may be larger, because inlining has made it so, and it has no inner loops to fall
// back on.
enum { LARGEST_LOOP = 900, LARGEST_RECURSION = 1800, MOST_ITERATIONS = 8, WEIGHT_PER_PRINT = 8 };

typedef struct Component {
    uint32_t size, weight, prints;
    bool stacks_calls;
    uint32_t hub, hub_width; // the instruction with the most successors
    uint32_t loop;           // index in the result, plus one
} Component;

// It waits for a reply, or lets the runtime reach a variable behind the version's back.
static bool stays_general(Op op) {
    return op == OP_INPUT || op == OP_INPUT_WORDS || op == OP_INPUT_FORMULAS ||
           op == OP_PASS_ARRAY || op == OP_OFFER_ARRAY || op == OP_DUE_EVENT;
}

static bool prints(Op op) {
    return op == OP_WRITE || op == OP_PRINT_TEXT || op == OP_PRINT_REAL || op == OP_PRINT_INT ||
           op == OP_PRINT_MIXED || op == OP_PRINT_ZONE || op == OP_PRINT_NEWLINE ||
           op == OP_SEND_TEXT || op == OP_SEND_NUMBER || op == OP_SEND_MOVE || op == OP_PASS_NUMBER;
}

static Component *measure(Arena *scratch, const Ir *ir, const uint32_t *header) {
    Component *components = NEW_ARRAY(scratch, Component, ir->code.count);
    for (uint32_t i = 0; i < ir->code.count; i++) {
        if (header[i] == NO_INDEX)
            continue;
        Component *component = &components[header[i]];
        const uint32_t width = ir_target_count(ir, &ir->code.items[i]);
        component->size++;
        component->stacks_calls |= ir->code.items[i].op == OP_PUSH_RETURN;
        component->prints += prints(ir->code.items[i].op);
        component->weight += (ir->code.items[i].op != OP_LABEL) + (width > 1 ? width : 0);
        if (width > component->hub_width) {
            component->hub = i;
            component->hub_width = width;
        }
    }
    return components;
}

// Takes the components that fit. Any other is opened up for the next iteration, by leaving out what
// it prints, or else its header and its widest switch. Returns whether there was one.
static bool take_loops(Arena *arena, const Ir *ir, const Graph *graph, bool *is_settled,
                       HotLoops *loops) {
    Arena *scratch = arena_beside(arena);
    const uint32_t *header = graph_components(scratch, graph, is_settled);
    Component *components = measure(scratch, ir, header);
    bool has_more = false;
    for (uint32_t i = 0; i < ir->code.count; i++) {
        if (header[i] == NO_INDEX)
            continue;
        Component *component = &components[header[i]];
        const bool is_talkative = component->prints * WEIGHT_PER_PRINT > component->weight;
        const uint32_t largest = component->stacks_calls ? LARGEST_RECURSION : LARGEST_LOOP;
        if (component->size > 1 && (is_talkative || component->weight > largest)) {
            is_settled[i] =
                is_talkative ? prints(ir->code.items[i].op)
                             : i == header[i] || (i == component->hub && component->hub_width > 1);
            has_more = true;
            continue;
        }
        is_settled[i] = true;
        if (component->size == 1 || ir->code.items[header[i]].op != OP_LABEL)
            continue;
        if (!component->loop)
            component->loop = PUSH(arena, *loops, (HotLoop){.header = header[i]}) + 1;
        PUSH(arena, loops->items[component->loop - 1].members, i);
    }
    arena_destroy(scratch);
    return has_more;
}

static int compare_headers(const void *left, const void *right) {
    return ((const HotLoop *)left)->header < ((const HotLoop *)right)->header ? -1 : 1;
}

static int compare_sizes(const void *left, const void *right) {
    const uint32_t a = ((const HotLoop *)left)->members.count,
                   b = ((const HotLoop *)right)->members.count;
    return a == b ? compare_headers(left, right) : a < b ? -1 : 1;
}

// A version costs a C compiler several times what plain code does, so a large program gets copies
// of its smallest loops only.
static void keep_affordable(const Ir *ir, HotLoops *loops) {
    enum { ALWAYS_AFFORDABLE = 4000, PROGRAM_PER_COPY = 16 };
    if (loops->count == 0)
        return;
    qsort(loops->items, loops->count, sizeof *loops->items, compare_sizes);
    uint32_t left = ALWAYS_AFFORDABLE + ir->code.count / PROGRAM_PER_COPY, kept = 0;
    while (kept < loops->count && loops->items[kept].members.count <= left)
        left -= loops->items[kept++].members.count;
    loops->count = kept;
    qsort(loops->items, loops->count, sizeof *loops->items, compare_headers);
}

HotLoops find_hot_loops(Arena *arena, const Ir *ir) {
    Arena *scratch = arena_beside(arena);
    const Graph graph = code_graph(scratch, ir, false);
    bool *is_settled = NEW_ARRAY(scratch, bool, ir->code.count);
    for (uint32_t i = 0; i < ir->code.count; i++)
        is_settled[i] = stays_general(ir->code.items[i].op);
    HotLoops loops = {0};
    for (int iteration = 0;
         iteration < MOST_ITERATIONS && take_loops(arena, ir, &graph, is_settled, &loops);
         iteration++) {
    }
    keep_affordable(ir, &loops);
    arena_destroy(scratch);
    return loops;
}
