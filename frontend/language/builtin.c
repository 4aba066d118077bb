#include "frontend/language/builtin.h"

#include "runtime/values/array.h"
#include "runtime/values/real.h"
#include "support/ascii.h"

static const Builtin builtins[] = {
#define BUILTIN(word, dialects, traits, op, ...) ALIAS(word, dialects, traits, op)
#define ALIAS(word, dialects, traits, op) {{word, dialects, traits}, OP_##op, 0},
#define CONSTANT(word, dialects, traits, value) {{word, dialects, traits}, OP_MOVE, value},
#include "frontend/language/builtins.def"
};

const Builtin *builtin_at(size_t index) {
    return index < COUNT_OF(builtins) ? &builtins[index] : NULL;
}

const Type *builtin_parameters(const Builtin *builtin, uint32_t *count) {
    const Type *operands = operation(builtin->op)->operands;
    const uint32_t implied = operands[0] == TYPE_STRING || operands[0] == TYPE_ARRAY;
    for (*count = 0; implied + *count < MAX_OPERANDS && operands[implied + *count] != TYPE_NONE;)
        ++*count;
    return operands + implied;
}

bool builtin_takes(const Builtin *builtin, uint32_t argument_count) {
    if (builtin->construct.traits & FILLS_PARTS)
        return argument_count >= 1 && argument_count <= 3;
    if (builtin->construct.traits & FILLS_ONE)
        return argument_count == 1;
    uint32_t count = 0;
    builtin_parameters(builtin, &count);
    return argument_count == count;
}

bool builtin_gives_text(const Builtin *builtin) {
    const Operation *info = operation(builtin->op);
    return info->result == TYPE_TEXT || info->operands[0] == TYPE_STRING;
}

BasaltKind builtin_kind(const Builtin *builtin, BasaltKind argument) {
    const Type result = operation(builtin->op)->result;
    if (builtin_gives_text(builtin))
        return BASALT_KIND_TEXT;
    if (builtin->construct.traits & KEEPS_KIND || builtin->op == OP_SGN)
        return argument;
    if (builtin->op == OP_LONG)
        return BASALT_KIND_LONG;
    if (result != TYPE_REAL)
        return result == TYPE_SINGLE ? BASALT_KIND_SINGLE : BASALT_KIND_INTEGER;
    return builtin->construct.traits & GIVES_DOUBLE || argument == BASALT_KIND_TEXT
               ? BASALT_KIND_DOUBLE
               : kind_of_operation(OPERATOR_DIVIDE, argument, argument);
}

static int fitness(const Builtin *row, const Dialect *dialect, uint32_t argument_count) {
    const bool is_native = row->construct.dialects & dialect->member;
    const bool is_usable = is_native || dialect->borrows || row->construct.dialects;
    return 1 + is_native + (is_usable && builtin_takes(row, argument_count) ? 2 : 0);
}

const Builtin *builtin_find(const char *word, bool is_statement, const Dialect *dialect,
                            uint32_t argument_count) {
    const Builtin *best = NULL;
    int best_fitness = 0;
    for (const Builtin *row = builtins; row < builtins + COUNT_OF(builtins); row++) {
        if (row->construct.name[0] != word[0] || strcmp(row->construct.name, word) != 0 ||
            !(row->construct.traits & STATEMENT) == is_statement)
            continue;
        if (fitness(row, dialect, argument_count) > best_fitness) {
            best = row;
            best_fitness = fitness(row, dialect, argument_count);
        }
    }
    return best;
}

uint32_t host_routine_find(const HostRoutines *routines, BasaltText word, bool is_statement) {
    for (uint32_t i = 0; routines && i < routines->count; i++)
        if (routines->items[i].is_statement == is_statement &&
            same_word(word, routines->items[i].name))
            return i;
    return NO_INDEX;
}

void builtin_suggest(Suggestion *suggestion, const Dialect *dialect, bool is_statement) {
    for (const Builtin *row = builtins; row < builtins + COUNT_OF(builtins); row++)
        if (!(row->construct.traits & STATEMENT) != is_statement &&
            dialect_accepts(dialect, &row->construct))
            suggestion_consider(suggestion, row->construct.name);
}
