// The file as a whole. The functions are written first, because they show which tables are needed,
// and placed last, because under -g their #line directives rename all that follows.
#include "codegen/emit.h"
#include "codegen/emitter.h"
#include "runtime/values/slices.h"
#include "support/ascii.h"

#define ADD(...) buffer_format(e->arena, out, __VA_ARGS__)

static void emit_enumeration(Emitter *e, const Indexes *registers, Buffer *out) {
    if (registers->count == 0)
        return;
    ADD("enum {\n");
    for (uint32_t i = 0; i < registers->count; i++)
        ADD("    %s,\n", register_name(e, registers->items[i]));
    ADD("};\n\n");
}

static void emit_storage(Emitter *e, Buffer *out) {
    if (e->state.count > 0) {
        ADD("typedef struct BasState {\n");
        for (uint32_t i = 0; i < e->state.count; i++)
            ADD("    %s %s;\n", c_type(ir_register(e->ir, e->state.items[i])->type),
                register_name(e, e->state.items[i]));
        ADD("} BasState;\n\n");
    }
    emit_enumeration(e, &e->strings, out);
    emit_enumeration(e, &e->arrays, out);
}

static void emit_places(Emitter *e, Buffer *out) {
    const BasaltImage *image = &e->ir->image;
    ADD("static const char *const bas_files[] = {\n");
    for (uint32_t i = 0; i < e->ir->file_count; i++)
        ADD("    %s,\n", image->files[i] ? text_bytes(e, text_of(image->files[i])) : "NULL");
    ADD("};\n\n/* Where an error can happen: the file, the row in it, the BASIC line and the "
        "statement. */\nenum "
        "{\n");
    for (uint32_t i = 0; i < e->places.count; i++)
        ADD("    %s,\n", e->place_name[e->places.items[i]]);
    ADD("};\n\nstatic const BasaltPlace bas_places[] = {\n");
    for (uint32_t i = 0; i < e->places.count; i++) {
        const BasaltPlace *place = &image->places[e->places.items[i]];
        ADD("    {%u, %u, %ld, %u},\n", place->file, place->row, (long)place->line,
            place->statement);
    }
    ADD("};\n\n");
}

static void emit_data(Emitter *e, Buffer *out) {
    ADD("static const BasaltDatum bas_data[] = {\n");
    for (size_t i = 0; i < e->ir->image.data_count; i++) {
        const BasaltDatum *datum = &e->ir->image.data[i];
        ADD("    {{%s, %zu}, %s, %s, %ld},\n", text_bytes(e, datum->text), datum->text.length,
            c_real(e->arena, datum->number), datum->is_number ? "true" : "false",
            (long)datum->line);
    }
    ADD("};\n\n");
}

static void emit_code_page(Emitter *e, const BasaltCodePage *page, Buffer *out) {
    enum { CODES_PER_ROW = 12 };
    ADD("/* %s */\nstatic const BasaltCodePage bas_code_page = {{",
        e->ir->unit->settings.pc.code_page);
    for (size_t i = 0; i < COUNT_OF(page->characters); i++)
        ADD("%s0x%04X,", i % CODES_PER_ROW ? " " : "\n    ", page->characters[i]);
    ADD("\n}};\n\n");
}

static const char *const machines[] = {[BASALT_NO_MACHINE] = "BASALT_NO_MACHINE",
                                       [BASALT_MACHINE_VGA] = "BASALT_MACHINE_VGA",
                                       [BASALT_MACHINE_PCJR] = "BASALT_MACHINE_PCJR",
                                       [BASALT_MACHINE_TANDY] = "BASALT_MACHINE_TANDY",
                                       [BASALT_MACHINE_486] = "BASALT_MACHINE_486"};

static void emit_rules(Emitter *e, const BasaltRules *rules, Buffer *out) {
    static const char *const styles[] = {"GENERAL", "NINE_DIGITS", "EIGHT_DIGITS", "BY_KIND"};
    static const char *const replies[] = {"IS_ZERO", "IS_KEPT", "ASKS_MORE", "ASKS_AGAIN"};
    const struct {
        const char *name;
        uint32_t value;
    } others[] = {{"zone_width", rules->zone_width},
                  {"margin", rules->margin},
                  {"fixed_random_start", rules->fixed_random_start},
                  {"scales_numerals", rules->scales_numerals},
                  {"skips_spaces", rules->skips_spaces},
                  {"longest_string", rules->longest_string},
                  {"most_files", rules->most_files},
                  {"has_ieee_numbers", rules->has_ieee_numbers},
                  {"has_later_dice", rules->has_later_dice},
                  {"has_later_screen", rules->has_later_screen},
                  {"has_later_errors", rules->has_later_errors},
                  {"has_far_arrays", rules->has_far_arrays},
                  {"needs_dim", rules->needs_dim},
                  {"has_pc_characters", rules->has_pc_characters},
                  {"has_dos_paths", rules->has_dos_paths},
                  {"has_dos_text_files", rules->has_dos_text_files},
                  {"capitalises_environment", rules->capitalises_environment},
                  {"blames_data_line", rules->blames_data_line},
                  {"words_errors_by_number", rules->words_errors_by_number},
                  {"overflow_warns", rules->overflow_warns},
                  {"error_ends_line", rules->error_ends_line},
                  {"prompts_terminal_only", rules->prompts_terminal_only}};
    ADD("    .image.rules.number_style = BASALT_STYLE_%s,\n", styles[rules->number_style]);
    ADD("    .image.rules.short_reply = BASALT_SHORT_%s,\n", replies[rules->short_reply]);
    if (rules->machine)
        ADD("    .image.rules.machine = %s,\n", machines[rules->machine]);
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (others[i].value)
            ADD("    .image.rules.%s = %u,\n", others[i].name, others[i].value);
}

// An executable names, and so links, only the devices that its program can use.
static void emit_settings(Emitter *e, Buffer *out) {
    const bool has_pc = !e->options.entry && e->ir->image.rules.machine;
    const Trait uses =
        has_pc ? e->ir->unit->uses | (e->options.wants_window ? USES_TERMINAL | USES_WINDOW : 0)
               : 0;
    const bool has_pictures = !e->options.is_standalone || uses & USES_TERMINAL;
    const struct {
        bool is_wanted;
        const char *setting;
    } settings[] = {
        {e->ir->image.has_traps, "image.has_traps = true"},
        {e->ir->image.code_page, "image.code_page = &bas_code_page"},
        {!e->options.is_sandboxed, "settings.allows_files = true"},
        {e->options.capitalises_replies, "settings.capitalises_replies = true"},
        {has_pc && e->options.wants_window, "settings.wants_window = true"},
        {has_pc || (e->options.speed && !e->options.entry), "settings.heeds_speed_variable = true"},
        {uses & (USES_TERMINAL | CHAINS), "settings.devices.terminal = basalt_terminal_display"},
        {uses & (USES_WINDOW | CHAINS), "settings.devices.window = basalt_window_display"},
        {uses & (USES_SPEAKER | CHAINS), "settings.devices.speaker = basalt_speaker"},
        {has_pc && has_pictures, "settings.devices.camera = basalt_png_camera"},
        {has_pc && !has_pictures, "settings.devices.camera = basalt_text_camera"},
        {uses & CHAINS, "successor.take_over = basalt_take_over"},
        {(uses & CHAINS) && e->options.is_lenient, "successor.is_lenient = true"},
    };
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        if (settings[i].is_wanted)
            ADD("    .%s,\n", settings[i].setting);
    for (int i = 0; e->options.drives && i < BASALT_DRIVE_COUNT; i++)
        if (e->options.drives[i])
            ADD("    .settings.drives['%c' - 'A'] = %s,\n", 'A' + i,
                text_bytes(e, text_of(e->options.drives[i])));
    if (e->options.packed_count > 0)
        ADD("    .settings.packed = bas_packed,\n    .settings.packed_count = %u,\n",
            e->options.packed_count);
    if (e->options.memory_limit)
        ADD("    .memory_limit = %zuU,\n", e->options.memory_limit);
    if (e->options.speed)
        ADD("    .settings.speed = %u,\n", e->options.speed);
    const Settings *chosen = &e->ir->unit->settings;
    if (uses & CHAINS)
        ADD("    .successor.dialect = \"%s\",\n    .successor.code_page = %s,\n"
            "    .successor.machine = %s,\n    .successor.listing = bas_listing,\n",
            chosen->dialect->name, text_bytes(e, text_of(chosen->pc.code_page)),
            machines[chosen->pc.machine]);
}

static void emit_listing(Emitter *e, Buffer *out) {
    ADD("static const BasaltListedLine bas_listing[] = {\n");
    for (uint32_t i = 0; i < e->ir->unit->lines.count; i++) {
        const Line *line = &e->ir->unit->lines.items[i].line;
        if (line->number != UNNUMBERED)
            ADD("    {%s, %s, %u, %ld},\n", text_bytes(e, text_of(line->text)),
                line->file ? text_bytes(e, text_of(line->file)) : "NULL", line->row,
                (long)line->number);
    }
    ADD("    {NULL, NULL, 0, 0}};\n\n");
}

// Compilers read a string far faster than a list of numbers.
static void emit_pack(Emitter *e, Buffer *out) {
    enum { BYTES_PER_ROW = 64 };
    ADD("#pragma GCC diagnostic ignored \"-Woverlength-strings\"\nstatic const BasaltPackedFile "
        "bas_packed[] = {\n");
    for (uint32_t i = 0; i < e->options.packed_count; i++) {
        const BasaltPackedFile *file = &e->options.packed[i];
        ADD("    {%s, {\"\"", c_string(e->arena, text_of(file->name)));
        for (int64_t start = 0; start < basalt_len(file->contents); start += BYTES_PER_ROW)
            ADD("\n        %s",
                c_string(e->arena, basalt_slice(file->contents, start, BYTES_PER_ROW)));
        ADD(", %zu}},\n", file->contents.length);
    }
    ADD("};\n\n");
}

static void emit_descriptor(Emitter *e, Buffer *out) {
    const BasaltImage *image = &e->ir->image;
    if (e->places.count > 0)
        emit_places(e, out);
    if (image->data_count > 0)
        emit_data(e, out);
    if (e->options.packed_count > 0)
        emit_pack(e, out);
    if (image->code_page)
        emit_code_page(e, image->code_page, out);
    if (e->ir->unit->uses & CHAINS && !e->options.entry)
        emit_listing(e, out);
    ADD("static void bas_run(BasaltRuntime *rt, const BasaltStorage *storage);\n\nstatic const "
        "BasaltProgram bas_program = {\n");
    emit_rules(e, &image->rules, out);
    emit_settings(e, out);
    if (e->places.count > 0)
        ADD("    .image.files = bas_files,\n    .image.places = bas_places,\n");
    if (image->data_count > 0)
        ADD("    .image.data = bas_data,\n    .image.data_count = %zu,\n", image->data_count);
    if (e->arrays.count > 0)
        ADD("    .release_array = basalt_array_release,\n");
    if (e->state.count > 0)
        ADD("    .numbers_size = sizeof(BasState),\n");
    ADD("    .string_count = %u,\n    .array_count = %u,\n    .run = bas_run,\n};\n\n",
        e->strings.count, e->arrays.count);
}

static void emit_outlined(Emitter *e, Op op, Buffer *out) {
    const Operation *info = operation(op);
    const bool is_pure = info->form == FORM_PURE;
    ADD("static BASALT_OUTLINED %s bas_%s(%s", c_type(info->result), info->name,
        is_pure ? "" : "BasaltRuntime *rt, BasaltAt at");
    for (int k = 0; k < MAX_OPERANDS && info->operands[k]; k++)
        ADD("%s%s %c", k || !is_pure ? ", " : "", c_type(info->operands[k]), 'a' + k);
    ADD(") {\n    %s%s(%s", info->result ? "return " : "", info->code, is_pure ? "" : "rt, at");
    for (int k = 0; k < MAX_OPERANDS && info->operands[k]; k++)
        ADD("%s%c", k || !is_pure ? ", " : "", 'a' + k);
    ADD(");\n}\n\n");
}

static void emit_driver(Emitter *e, Buffer *out) {
    ADD("typedef int BasPart(BasaltRuntime *rt, const BasaltStorage *storage, int entry);\n\n");
    for (uint32_t i = 0; i < e->layout.parts.count; i++)
        ADD("static BasPart bas_part_%u;\n", i);
    ADD("\nstatic void bas_run(BasaltRuntime *rt, const BasaltStorage *storage) {\n    static "
        "BasPart *const parts[] = {\n");
    for (uint32_t i = 0; i < e->layout.entries.count; i++) {
        const Label label = e->layout.entries.items[i];
        ADD("        bas_part_%u, /* %u: %s */\n", e->layout.part_of_label[label], i,
            label_name(e, label));
    }
    ADD("    };\n%s    for (int entry = 0; entry >= 0;%s)\n        entry = parts[entry](rt, "
        "storage, entry);\n}\n\n",
        e->options.counts_rounds ? "    uint32_t rounds = 0;\n" : "",
        e->options.counts_rounds ? " basalt_count_round(&rounds)" : "");
}

static Emitter create_emitter(Ir *ir, const EmitOptions *options) {
    Arena *arena = ir->arena;
    const Layout layout = lay_out(ir, options->is_for_debugger);
    const uint32_t count = ir->registers.count;
    return (Emitter){
        .ir = ir,
        .arena = arena,
        .options = *options,
        .layout = layout,
        .position = ir_label_positions(arena, ir),
        .use_count = ir_use_counts(arena, ir),
        .name = NEW_ARRAY(arena, const char *, count),
        .is_in_state = NEW_ARRAY(arena, bool, count),
        .usage = NEW_ARRAY(arena, uint8_t, count),
        .place_name =
            NEW_ARRAY(arena, const char *, (size_t)ir->unit->lines.count + ir->unit->program_end)};
}

static const char *emit_code(Emitter *e) {
    Buffer start = {0}, functions = {0}, descriptor = {0}, code = {0}, *out = &code;
    for (uint32_t i = 0; i < e->layout.parts.count; i++)
        emit_part(e, i, &functions);
    for (uint32_t i = 0; i < e->layout.procedures.count; i++)
        emit_procedure(e, &e->layout.procedures.items[i], &functions);
    if (e->options.entry)
        emit_entry_function(e, &start);
    else
        buffer_format(e->arena, &start,
                      e->ir->unit->uses & USES_ARGUMENTS
                          ? "int main(int argc, char **argv) {\n    return "
                            "basalt_main_with(&bas_program, argc, argv);\n}\n\n"
                          : "int main(void) {\n    return basalt_main(&bas_program);\n}\n\n");
    emit_descriptor(e, &descriptor);

    ADD("/* BASIC may compare a thing with itself, or with a value that it can never have. And a\n"
        "   subscript or a length may seem huge, though a check then comes first. */\n"
        "#if defined(__GNUC__)\n#pragma GCC diagnostic ignored \"-Wtautological-compare\"\n"
        "#pragma GCC diagnostic ignored \"-Wtype-limits\"\n"
        "#pragma GCC diagnostic ignored \"-Warray-bounds\"\n"
        "#if __GNUC__ >= 11\n#pragma GCC diagnostic ignored \"-Wstringop-overread\"\n"
        "#endif\n#endif\n\n");
    emit_storage(e, out);
    declare_views(e, out);
    ADD("%s%s%s", buffer_text(&e->long_texts).bytes, descriptor.items, start.items);
    for (int op = 0; op < OP_COUNT; op++)
        if (e->is_outlined[op])
            emit_outlined(e, (Op)op, out);
    declare_procedures(e, out);
    if (e->layout.parts.count > 1)
        emit_driver(e, out);
    buffer_add(e->arena, out, functions.items, functions.count - 1);

    return code.items;
}

bool emit_needs_curses(const Unit *unit, bool wants_window) {
    return (unit->uses & SCREEN) || (unit->settings.dialect->rules.machine &&
                                     (wants_window || unit->uses & (USES_TERMINAL | CHAINS)));
}

BasaltText emit_program(Ir *ir, const EmitOptions *options) {
    Emitter emitter = create_emitter(ir, options), *e = &emitter;
    e->blocks = find_blocks(e);
    const char *code = emit_code(e);
    Buffer file = {0}, *out = &file;
    ADD("/* Generated by Basalt from BASIC in the %s dialect. Link with %s-lm%s. */\n\n",
        ir->unit->settings.dialect->name, options->is_standalone ? "" : "-lbasalt-rt ",
        emit_needs_curses(ir->unit, options->wants_window) && !options->entry ? " -lncursesw" : "");
    // Unswitching hoists subscript checks out of loops. Only the dynamic cost model lets GCC
    // vectorise a loop after testing that its arrays are apart. Its removal of partial redundancies
    // puts work for rare paths on the usual one, and a loop that straddles a cache line can take
    // half as long again. Peeling unrolls a short loop whole, such as one over a cell's neighbours.
    ADD("/* No fused multiply-add, which would round differently. */\n"
        "#if defined(__clang__)\n#pragma STDC FP_CONTRACT OFF\n"
        "#elif defined(__GNUC__) && defined(__OPTIMIZE__)\n"
        "#pragma GCC optimize(\"fp-contract=off\", \"unswitch-loops\", "
        "\"vect-cost-model=dynamic\", \\\n    \"peel-loops\", \"no-tree-pre\", "
        "\"align-loops=32\")\n#endif\n\n");
    if (options->is_standalone)
        emit_runtime(e->arena, code, out);
    else
        ADD("#include <basalt/runtime.h>\n\n");
    buffer_add(e->arena, out, code, strlen(code));
    return buffer_text(&file);
}
