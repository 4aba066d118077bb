// What each routine does to the variables that it can reach, and which routines recurse.
#include "frontend/binding/binder.h"
#include "support/ascii.h"
#include "support/graph.h"

typedef struct Search {
    Module *module;
    Node **tops; // by label: the outermost statement that holds it
    VECTOR(Node *) pending;
} Search;

static void follow_labels(Search *s, const Node *node) {
    FOR_EACH_EXPR (label, node->list) {
        const uint32_t index = names_find(&s->module->main->label_index, label->text.bytes);
        if (index != NO_INDEX && s->tops[index])
            PUSH(s->module->arena, s->pending, s->tops[index]);
    }
}

static void find_labels(Search *s, NodeList block, Node *top) {
    FOR_EACH_NODE (node, block) {
        if (node->kind == NODE_LABEL)
            s->tops[node->target->index] = top ? top : node;
        find_labels(s, node->body, top ? top : node);
    }
}

static void find_setters(Search *s, NodeList block) {
    FOR_EACH_NODE (node, block) {
        if (node->kind == NODE_ON_ERROR || node->kind == NODE_ON_EVENT)
            follow_labels(s, node);
        find_setters(s, node->kind == NODE_ROUTINE ? node->routine->body : node->body);
    }
}

static void mark_as_handler(Search *s, Node *node) {
    node->is_in_handler = true;
    if (node->kind >= NODE_GOTO && node->kind <= NODE_ON_GOSUB)
        follow_labels(s, node);
    FOR_EACH_NODE (inner, node->body)
        mark_as_handler(s, inner);
}

static bool goes_on(const Node *node) {
    return node->kind != NODE_GOTO && node->kind != NODE_END &&
           (node->kind < NODE_RESUME || node->kind > NODE_RESUME_NEXT);
}

void find_handler_code(Module *module) {
    Search s = {module, NEW_ARRAY(module->arena, Node *, module->main->labels.count), {0}};
    find_labels(&s, module->main->body, NULL);
    find_setters(&s, module->main->body);
    while (s.pending.count > 0)
        for (Node *node = s.pending.items[--s.pending.count]; node && !node->is_in_handler;
             node = goes_on(node) ? node->next : NULL)
            mark_as_handler(&s, node);
}

// Returns whether that was news.
static bool add_usage(uint8_t *known, uint8_t more) {
    const bool is_news = (more & ~*known) != 0;
    *known |= more;
    return is_news;
}

static bool inherit_usage(const Module *module, Routine *routine) {
    bool has_changed = false;
    for (uint32_t i = 0; i < routine->handovers.count; i++) {
        const Handover *handover = &routine->handovers.items[i];
        Variable *argument = handover->argument;
        has_changed |= (handover->parameter->usage & ~argument->usage) != 0;
        argument->usage |= handover->parameter->usage;
        if (!is_automatic(argument))
            has_changed |=
                add_usage(&routine->usage[argument->number], (uint8_t)handover->parameter->usage);
    }
    for (uint32_t i = 0; i < routine->callees.count; i++)
        for (uint32_t k = 0; k < module->variables.count; k++)
            has_changed |= add_usage(&routine->usage[k],
                                     module->routines.items[routine->callees.items[i]]->usage[k]);
    return has_changed;
}

void spread_usage(Module *module) {
    Arena *arena = module->arena;
    Edges calls = {0};
    for (uint32_t i = 0; i < module->routines.count; i++) {
        Routine *routine = module->routines.items[i];
        const Indexes all = routine->callees;
        routine->usage = NEW_ARRAY(arena, uint8_t, module->variables.count);
        for (uint32_t k = 0; k < routine->mentions.count; k++)
            routine->usage[routine->mentions.items[k].variable->number] |=
                (uint8_t)routine->mentions.items[k].usage;
        routine->callees = (Indexes){0};
        for (uint32_t k = 0; k < all.count; k++)
            indexes_add(arena, &routine->callees, all.items[k]);
        for (uint32_t k = 0; k < routine->callees.count; k++)
            PUSH(arena, calls, (Edge){i, routine->callees.items[k]});
    }
    const Graph graph = graph_build(arena, module->routines.count, &calls);
    const uint32_t *component = graph_components(arena, &graph, NULL);
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (uint32_t i = 0; i < 2 * module->routines.count; i++) {
            // Both ways, since callees may come before their callers or after them.
            const uint32_t index =
                i < module->routines.count ? i : 2 * module->routines.count - 1 - i;
            module->routines.items[index]->component = component[index];
            has_changed |= inherit_usage(module, module->routines.items[index]);
        }
    }
}

void note_idle_names(Module *module) {
    Unit *unit = module->unit;
    for (uint32_t i = 0; i < module->variables.count; i++) {
        const Variable *variable = module->variables.items[i];
        const Usage usage = variable->usage & (IS_READ | IS_WRITTEN);
        if (is_letter(*variable->name) && !variable->is_parameter && !variable->is_array &&
            (usage == IS_READ || usage == IS_WRITTEN))
            PUSH(module->arena, unit->doubts,
                 (Warning){
                     variable->first_use,
                     arena_format(module->arena, "variable %.40s is %s", variable->name,
                                  usage == IS_READ ? "read but never set" : "set but never used")});
    }
    for (uint32_t i = FIRST_PROCEDURE; i < module->routines.count; i++) {
        const Routine *routine = module->routines.items[i];
        if (routine->is_defined && !routine->is_called)
            PUSH(module->arena, unit->doubts,
                 (Warning){routine->header->location,
                           arena_format(module->arena, "%.40s is never called", routine->name)});
    }
}
