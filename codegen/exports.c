#include "codegen/exports.h"

#include "support/ascii.h"

#include <stdlib.h>

static const char *exported_type(const ExportedValue *value) {
    static const char *const types[] = {[BASALT_KIND_INTEGER] = "int16_t",
                                        [BASALT_KIND_LONG] = "int32_t",
                                        [BASALT_KIND_SINGLE] = "float",
                                        [BASALT_KIND_DOUBLE] = "double",
                                        [BASALT_KIND_TEXT] = "BasaltTextVariable"};
    return types[value->kind];
}

static const char *parameter_name(Arena *arena, const Export *procedure, uint32_t index) {
    const ExportedValue *parameter = &procedure->parameters.items[index];
    return arena_format(arena, "%s%u", c_name(arena, parameter->name), index + 1);
}

static void write_prototype(Arena *arena, const char *entry, const Export *procedure, Buffer *out) {
    buffer_format(arena, out, "BasaltStatus %s_call_%s(const BasaltIo *io, %s_variables *variables",
                  entry, c_name(arena, procedure->name), entry);
    for (uint32_t i = 0; i < procedure->parameters.count; i++) {
        const ExportedValue *value = &procedure->parameters.items[i];
        buffer_format(arena, out, ", %s %sp_%s",
                      value->kind == BASALT_KIND_TEXT && !value->is_changed ? "const char"
                                                                            : exported_type(value),
                      value->kind == BASALT_KIND_TEXT || value->is_changed ? "*" : "",
                      parameter_name(arena, procedure, i));
    }
    if (procedure->is_function)
        buffer_format(arena, out, ", %s *result", exported_type(&procedure->result));
    buffer_format(arena, out, ", BasaltError *error)");
}

void declare_exports(const Ir *ir, const char *entry, Buffer *out) {
    const Unit *unit = ir->unit;
    if (unit->exports.count > 0)
        buffer_format(ir->arena, out,
                      "/* Each runs one procedure, and not the module's own statements. Free the "
                      "`owned` of a string\n   that one leaves. */\n");
    for (uint32_t i = 0; i < unit->exports.count; i++) {
        write_prototype(ir->arena, entry, &unit->exports.items[i], out);
        buffer_format(ir->arena, out, ";\n%s", i + 1 == unit->exports.count ? "\n" : "");
    }
}

static void define_arguments(Emitter *e, Buffer *out) {
    const Unit *unit = e->ir->unit;
    uint32_t most = 0;
    for (uint32_t i = 0; i < unit->exports.count; i++)
        most = unit->exports.items[i].parameters.count > most
                   ? unit->exports.items[i].parameters.count
                   : most;
    buffer_format(e->arena, out,
                  "typedef struct BasArguments {\n    double choice, numbers[%u];\n"
                  "    BasaltTextVariable texts[%u];\n} BasArguments;\n\n"
                  "static const BasaltBinding bas_arguments[] = {\n",
                  most + 1, most + 1);
    for (Reg reg = 0; reg < e->ir->registers.count; reg++) {
        const Register *info = ir_register(e->ir, reg);
        if (info->storage != STORAGE_VARIABLE || !match_prefix(info->name, EXPORTED_CHOICE))
            continue;
        const char *colon = strchr(info->name, ':');
        const long position = colon ? strtol(colon + 1, NULL, 10) : 0;
        if (info->type == TYPE_STRING)
            buffer_format(e->arena, out,
                          "    {BASALT_BOUND_STRING, offsetof(BasArguments, texts[%ld]), %s},\n",
                          position, register_name(e, reg));
        else
            buffer_format(
                e->arena, out,
                "    {BASALT_BOUND_REAL, offsetof(BasArguments, %s), offsetof(BasState, %s)},\n",
                colon ? arena_format(e->arena, "numbers[%ld]", position) : "choice",
                state_member(e, reg));
    }
    buffer_format(e->arena, out, "};\n\n");
}

static void hand_back(Arena *arena, const ExportedValue *value, const char *name, uint32_t position,
                      Buffer *out) {
    buffer_format(arena, out, "    if (status == BASALT_OK && %s)\n", name);
    if (value->kind == BASALT_KIND_TEXT)
        buffer_format(arena, out, "        basalt_move_text(%s, &values.texts[%u]);\n", name,
                      position);
    else
        buffer_format(arena, out, "        *%s = (%s)values.numbers[%u];\n", name,
                      exported_type(value), position);
}

static void define_export(Emitter *e, const char *variables, uint32_t index, Buffer *out) {
    Arena *arena = e->arena;
    const Export *procedure = &e->ir->unit->exports.items[index];
    Buffer after = {0};
    write_prototype(arena, e->options.entry, procedure, out);
    buffer_format(
        arena, out,
        " {\n    BasArguments values = {.choice = %u};\n    const BasaltExchange arguments = "
        "{bas_arguments, sizeof bas_arguments / sizeof *bas_arguments, &values};\n",
        index + 1);
    for (uint32_t i = 0; i < procedure->parameters.count; i++) {
        const ExportedValue *value = &procedure->parameters.items[i];
        const char *name = arena_format(arena, "p_%s", parameter_name(arena, procedure, i));
        if (value->kind == BASALT_KIND_TEXT)
            buffer_format(arena, out, "    values.texts[%u].text = %s%s;\n", i + 1, name,
                          value->is_changed ? "->text" : "");
        else
            buffer_format(arena, out, "    values.numbers[%u] = %s%s;\n", i + 1,
                          value->is_changed ? "*" : "", name);
        if (value->is_changed)
            hand_back(arena, value, name, i + 1, &after);
    }
    if (procedure->is_function)
        hand_back(arena, &procedure->result, "result", 0, &after);
    buffer_format(
        arena, out,
        "    const BasaltStatus status = basalt_call(&bas_program, io, %s, arguments, error);\n"
        "%s    basalt_release_variables(arguments);\n    return status;\n}\n\n",
        variables, buffer_text(&after).bytes);
}

void define_exports(Emitter *e, const char *variables, Buffer *out) {
    if (e->ir->unit->exports.count > 0)
        define_arguments(e, out);
    for (uint32_t i = 0; i < e->ir->unit->exports.count; i++)
        define_export(e, variables, i, out);
}
