#include "frontend/structured/read.h"

#include "frontend/structured/reader.h"
#include "structure.h"

// Takes the line at `*index` and any that it goes on in.
static Line take_line(Arena *arena, const Lines *lines, uint32_t *index) {
    Line line = lines->items[(*index)++];
    Buffer joined = {0};
    const char *text = line.text;
    for (const char *mark = NULL; *index < lines->count && (mark = find_continuation(text));) {
        buffer_format(arena, &joined, "%.*s ", (int)(mark - text), text);
        const Line *next = &lines->items[*index];
        text = next->row > next[-1].row + 1
                   ? ""
                   : lines->items[(*index)++].text; // an empty line ends it
    }
    if (joined.count > 0) {
        buffer_format(arena, &joined, "%s", text);
        line.text = joined.items;
    }
    return line;
}

static void feed_tokens(Reader *r) {
    Parser *p = &r->parser;
    for (p->next_token = 0; p->next_token < p->tokens.count && !r->has_given_up && !p->is_too_deep;
         p->next_token++)
        structure_feed(r, &p->tokens.items[p->next_token]);
    r->has_given_up |= p->is_too_deep;
}

static NodeList read_block(Reader *r, const Lines *lines) {
    static const Token finish = {.kind = PART_FINISH, .text = {"", 0}}, end = {.text = {"", 0}};
    Parser *p = &r->parser;
    Unit *unit = p->unit;
    r->result = (NodeList){NULL, NULL};
    structure_start(r->grammar);
    for (uint32_t i = 0; i < lines->count;) {
        const Line line = take_line(p->arena, lines, &i);
        p->line = PUSH(p->arena, unit->lines, (UnitLine){.line = line});
        p->text = line.text;
        p->verdict = (Verdict){0};
        r->module->has_missing_include |= line.lacks_include;
        scan_line(r);
        feed_tokens(r);
        if (i == lines->count && !r->has_given_up)
            structure_feed(r, &finish);
        unit->lines.items[p->line].verdict = p->verdict;
    }
    if (lines->count > 0 && !r->has_given_up && !r->has_failed)
        structure_feed(r, &end);
    return r->result;
}

static void note_landmarks(Unit *unit, NodeList block) {
    FOR_EACH_NODE (node, block) {
        const uint32_t line = node->location.line;
        if (node->kind == NODE_LABEL)
            PUSH(unit->arena, unit->landmarks,
                 (Landmark){node->target->text.bytes, line, line, false});
        if (node->kind == NODE_ROUTINE)
            PUSH(unit->arena, unit->landmarks,
                 (Landmark){node->routine->name, line, node->routine->end.line, true});
        note_landmarks(unit, node->kind == NODE_ROUTINE ? node->routine->body : node->body);
    }
}

Module *read_module(Unit *unit, const Source *source) {
    Arena *arena = unit->arena;
    Module *module = NEW(arena, Module);
    *module = (Module){.unit = unit, .arena = arena, .main = NEW(arena, Routine)};
    Reader r = {.parser = {.unit = unit, .arena = arena},
                .module = module,
                .grammar = structure_create(arena),
                .marks = "!!!!!!!!!!!!!!!!!!!!!!!!!!"};
    module->main->body = read_block(&r, &source->program);
    note_landmarks(unit, module->main->body);
    module->opening = read_block(&r, &source->opening);
    return module;
}
