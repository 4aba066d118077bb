#include "frontend/binding/binder.h"
#include "runtime/values/layout.h"
#include "support/ascii.h"

const DataType *type_of_kind(BasaltKind kind) {
#define PLAIN(name, size)                                                                          \
    [BASALT_KIND_##name] = { NULL, {0}, {(Leaf *)&leaves[BASALT_KIND_##name], 1, 1}, size }
    static const Leaf leaves[] = {[BASALT_KIND_INTEGER] = {"", BASALT_KIND_INTEGER, 0, 0},
                                  [BASALT_KIND_LONG] = {"", BASALT_KIND_LONG, 0, 0},
                                  [BASALT_KIND_SINGLE] = {"", BASALT_KIND_SINGLE, 0, 0},
                                  [BASALT_KIND_DOUBLE] = {"", BASALT_KIND_DOUBLE, 0, 0},
                                  [BASALT_KIND_TEXT] = {"", BASALT_KIND_TEXT, 0, 0}};
    static const DataType types[] = {PLAIN(INTEGER, 2), PLAIN(LONG, 4), PLAIN(SINGLE, 4),
                                     PLAIN(DOUBLE, 8), PLAIN(TEXT, 0)};
    return &types[kind];
}

const DataType *type_of_spelling(const Binder *b, Spelling name) {
    return type_of_kind(kind_of_name(
        (char[]){(char)(name.mark ? name.mark : b->node->marks[*name.base - 'A']), '\0'}));
}

static const DataType *fixed_string(Binder *b, Expr *width) {
    bind_value(b, width);
    if (!fold_constant(b, width) || width->is_text || width->number < 1 ||
        width->number > UINT16_MAX) {
        binder_fail(b, width->offset, "expected a constant length, from 1 to %d", UINT16_MAX);
        return type_of_kind(BASALT_KIND_TEXT);
    }
    DataType *type = NEW(b->arena, DataType);
    type->size = (uint32_t)width->number;
    PUSH(b->arena, type->leaves, (Leaf){"", BASALT_KIND_TEXT, type->size, 0});
    return type;
}

// Returns NULL for ANY.
const DataType *type_of_declaration(Binder *b, const Declaration *declaration) {
    static const char *const words[] = {[BASALT_KIND_INTEGER] = "INTEGER",
                                        [BASALT_KIND_LONG] = "LONG",
                                        [BASALT_KIND_SINGLE] = "SINGLE",
                                        [BASALT_KIND_DOUBLE] = "DOUBLE",
                                        [BASALT_KIND_TEXT] = "STRING"};
    const Spelling name = spelling_of(b, declaration->name);
    const Expr *word = declaration->type;
    if (!word)
        return type_of_spelling(b, name);
    if (name.mark)
        binder_fail(b, name.offset, "a name before AS cannot end in '%c'", name.mark);
    if (word->operands.first && same_word(word->text, "STRING"))
        return fixed_string(b, word->operands.first);
    for (size_t kind = 0; kind < COUNT_OF(words) && !word->operands.first; kind++)
        if (words[kind] && same_word(word->text, words[kind]))
            return type_of_kind((BasaltKind)kind);
    const uint32_t index = names_find(&b->module->type_index, word->text.bytes);
    if (index != NO_INDEX)
        return b->module->types.items[index];
    binder_fail(b, word->offset, "Type not defined: %.40s", word->text.bytes);
    return type_of_kind(BASALT_KIND_SINGLE);
}

bool types_agree(const DataType *a, const DataType *b) {
    return is_record(a) || is_record(b) ? a == b : a->leaves.items->kind == b->leaves.items->kind;
}

static const Field *field_named(const DataType *type, BasaltText name) {
    for (uint32_t i = 0; i < type->fields.count; i++)
        if (same_word(name, type->fields.items[i].name))
            return &type->fields.items[i];
    return NULL;
}

static void add_field(Binder *b, DataType *record, const Declaration *field) {
    const Expr *name = field->name;
    const DataType *type = type_of_declaration(b, field);
    if (!field->type || name->has_parentheses || strchr(name->text.bytes, '.') || type->size == 0)
        binder_fail(b, name->offset, "expected a plain name AS a number, a fixed string or a TYPE");
    if (field_named(record, name->text))
        binder_fail(b, name->offset, "Duplicate definition: %.40s", name->text.bytes);
    if (record->size + type->size > UINT16_MAX) {
        binder_fail(b, name->offset, "the TYPE is too large (the limit is %d bytes)", UINT16_MAX);
        return;
    }
    PUSH(b->arena, record->fields, (Field){name->text.bytes, type, record->leaves.count});
    for (uint32_t i = 0; i < type->leaves.count; i++) {
        Leaf leaf = type->leaves.items[i];
        leaf.path = arena_format(b->arena, ".%s%s", name->text.bytes, leaf.path);
        leaf.offset += record->size;
        PUSH(b->arena, record->leaves, leaf);
    }
    record->size += type->size;
}

void define_type(Binder *b, const Node *node) {
    Module *module = b->module;
    DataType *record = NEW(b->arena, DataType);
    record->name = node->target->text.bytes;
    FOR_EACH_NODE (field, node->body) {
        b->node = field;
        add_field(b, record, field->declarations.first);
    }
    b->node = node;
    if (record->size == 0)
        binder_fail(b, node->location.offset, "expected a field in the TYPE");
    else if (names_find(&module->type_index, record->name) != NO_INDEX)
        binder_fail(b, node->target->offset, "Duplicate definition: %.40s", record->name);
    else
        names_put(b->arena, &module->type_index, record->name,
                  PUSH(b->arena, module->types, record));
}

void select_fields(Binder *b, Reference *reference, const char *path, uint32_t offset) {
    while (*path == '.') {
        const BasaltText name = {path + 1, strcspn(path + 1, ".%&!#$")};
        const Field *field = field_named(reference->type, name);
        if (!field) {
            binder_fail(b, offset, "Element not defined: %.*s",
                        (int)(name.length < 40 ? name.length : 40), name.bytes);
            return;
        }
        reference->first_leaf += field->first_leaf;
        reference->type = field->type;
        path = name.bytes + name.length;
    }
    if (*path && !types_agree(reference->type, type_of_kind(kind_of_name(path))))
        binder_fail(b, offset, "Type mismatch: the field is not of the type '%s'", path);
}
