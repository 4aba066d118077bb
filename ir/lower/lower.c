// The code is a prologue, the statements in order, and then the code that they share.
#include "ir/lower/lower.h"
#include "ir/analysis/liveness.h"
#include "ir/lower/lowerer.h"
#include "support/ascii.h"

void lower_failure(Lowerer *l, BasaltFault fault, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *cause = arena_vformat(l->ir->arena, format, arguments);
    va_end(arguments);
    APPLY(l->ir, OP_RAISE, ir_integer(l->ir, fault), ir_text(l->ir, text_of(cause)));
}

Reg hidden_variable(Lowerer *l, Type type, const char *name) {
    return ir_add_register(l->ir, type, STORAGE_HIDDEN, name);
}

Instruction *call_shared(Lowerer *l, Shared *shared, Label back) {
    Ir *ir = l->ir;
    if (!shared->link)
        *shared =
            (Shared){hidden_variable(l, TYPE_INT, "link"), ir_new_label(ir), ir_new_table(ir)};
    const int64_t caller = ir->tables.items[shared->table].count;
    ir_add_case(ir, shared->table, caller, back);
    ir_move(ir, shared->link, ir_integer(ir, caller));
    return ir_jump(ir, shared->entry);
}

void begin_expression_scope(Lowerer *l) {
    l->first_temporary = l->ir->registers.count;
    l->buffers_used = 0;
}

void hold_temporaries(Lowerer *l) {
    for (; l->first_temporary < l->ir->registers.count; l->first_temporary++) {
        Register *value = ir_register(l->ir, l->first_temporary);
        if (value->storage == STORAGE_TEMPORARY)
            *value = (Register){.type = value->type,
                                .storage = STORAGE_HIDDEN,
                                .name = "held",
                                .bits = value->bits,
                                .is_loose = value->is_loose};
    }
}

static void lower_clear(Lowerer *l) {
    if (l->unit->uses & USES_FILES)
        ir_emit(l->ir, OP_CLOSE_FILES);
    begin_expression_scope(l);
    do_chore(l, CHORE_CLEAR);
}

static void lower_declaration(Lowerer *l, const Statement *statement) {
    if (statement->kind == STATEMENT_DIM)
        (l->dialect->has_blocks ? lower_lasting_dim : lower_dim)(l, statement);
    else if (statement->kind == STATEMENT_DEF)
        lower_definition(l, statement);
}

// What RUN does, after the unnumbered lines.
static void lower_begin(Lowerer *l, uint32_t index) {
    bool has_opening = false;
    for (uint32_t i = 0; i < index; i++)
        has_opening |= statement_at(l, i)->kind != STATEMENT_EMPTY;
    if (has_opening && l->dialect->run_zeroes_variables)
        lower_clear(l);
    for (uint32_t i = index; l->dialect->has_declarations && i < l->unit->program_end; i++) {
        l->ir->stamp.at = (BasaltAt)statement_at(l, i)->line;
        lower_declaration(l, statement_at(l, i));
    }
}

static void lower_run(Lowerer *l, uint32_t index) {
    lower_clear(l);
    ir_emit(l->ir, OP_CLOSE_ALL);
    if (l->depth)
        ir_move(l->ir, l->depth, ir_integer(l->ir, 0));
    if (statement_at(l, index)->list.first)
        lower_jump(l, index);
    else
        ir_jump(l->ir, l->unit->program_start);
}

// A WEND that a jump has led to before its WHILE ever ran is astray.
static void require_entered(Lowerer *l, uint32_t closer, bool is_while) {
    Ir *ir = l->ir;
    Reg *has_run = &l->bounds[closer].limit;
    const Label is_fine = ir_new_label(ir);
    *has_run = *has_run ? *has_run : hidden_variable(l, TYPE_INT, "entered");
    if (is_while) {
        ir_move(ir, *has_run, ir_integer(ir, 1));
        return;
    }
    ir_branch(ir, OP_IF_INT_UNEQUAL, *has_run, ir_integer(ir, 0), is_fine);
    lower_failure(l, BASALT_FAULT_STRAY_WEND, "WEND without WHILE");
    ir_place(ir, is_fine);
}

static void lower_while(Lowerer *l, const Statement *statement) {
    const bool is_while = statement->kind == STATEMENT_WHILE;
    const bool may_stray =
        statement->partner != NO_INDEX && l->dialect->for_pairs_by_text && !l->options.is_resumed;
    if (may_stray && !is_while)
        require_entered(l, l->ir->stamp.statement, false);
    if (statement->partner == NO_INDEX)
        lower_failure(l, is_while ? BASALT_FAULT_NO_WEND : BASALT_FAULT_STRAY_WEND, "%s",
                      is_while ? "WHILE without WEND" : "WEND without WHILE");
    else if (is_while)
        lower_branch(l, statement->value, false, statement->partner + 1);
    else
        ir_jump(l->ir, statement->partner);
    if (may_stray && is_while)
        require_entered(l, statement->partner, true);
}

// Falling off the end leaves files open for the prompt.
static void lower_end(Lowerer *l, uint32_t index) {
    const Statement *statement = statement_at(l, index);
    if (statement->is_implied && statement->kind == STATEMENT_END && l->unit->has_traps)
        ir_emit(l->ir, OP_REQUIRE_RESUMED);
    if (statement->line != NO_INDEX && (l->unit->uses & USES_FILES))
        ir_emit(l->ir, OP_CLOSE_FILES);
    if (index == l->unit->program_end && l->unit->has_traps &&
        statement_at(l, index - 1)->line != NO_INDEX) {
        l->ir->stamp.at = (BasaltAt)statement_at(l, index - 1)->line;
        ir_emit(l->ir, OP_REQUIRE_RESUMED);
    }
    if (statement->list.first)
        APPLY(l->ir, OP_END_WITH, lower_index(l, statement->list.first));
    ir_emit(l->ir, statement->kind == STATEMENT_EXIT && !statement->list.first ? OP_QUIT : OP_END);
}

// The runtime keeps these for DRAW and for addresses, for another program and for a prompt.
static void lower_setting(Lowerer *l, const Statement *statement) {
    Ir *ir = l->ir;
    const Expr *value = statement->value;
    if (!l->dialect->has_type_marks)
        return;
    if (statement->kind == STATEMENT_OPTION) {
        APPLY(ir, OP_SET_BASE, ir_number(ir, TYPE_INT, value->number));
        return;
    }
    const Reg others =
        APPLY(ir, OP_INT_AND, APPLY(ir, OP_LETTER_TYPES, 0), ir_integer(ir, ~value->letters));
    APPLY(ir, OP_SET_LETTER_TYPES,
          APPLY(ir, OP_INT_OR, others, ir_integer(ir, value->letter_types)));
    if (l->letter_types)
        ir_move(ir, l->letter_types, APPLY(ir, OP_LETTER_TYPES, 0));
}

static void lower_action(Lowerer *l, uint32_t index) {
    const Statement *statement = statement_at(l, index);
    const bool is_numbered = index >= l->unit->program_start;
    switch (statement->kind) {
    case STATEMENT_EMPTY:
    case STATEMENT_DATA:
    case STATEMENT_COMMON: break;
    case STATEMENT_OPTION:
    case STATEMENT_DEFTYPE: lower_setting(l, statement); break;
    case STATEMENT_FAULT: lower_value(l, statement->value); break;
    case STATEMENT_SERVICE: lower_service(l, statement->target); break;
    case STATEMENT_SWAP: lower_swap(l, statement); break;
    case STATEMENT_ERASE: lower_erase(l, statement); break;
    case STATEMENT_STASH:
    case STATEMENT_UNSTASH: lower_stashing(l, statement); break;
    case STATEMENT_ON_ERROR:
    case STATEMENT_ON_EVENT: lower_handler(l, statement); break;
    case STATEMENT_RESUME:
    case STATEMENT_RESUME_NEXT: lower_resume(l, index); break;
    case STATEMENT_POLL: lower_poll(l, index); break;
    case STATEMENT_BEGIN: lower_begin(l, index); break;
    case STATEMENT_EXIT:
    case STATEMENT_END: lower_end(l, index); break;
    case STATEMENT_STOP:
        if (is_numbered || l->dialect->stop != OP_STOP)
            ir_emit(l->ir, l->dialect->stop);
        break;
    case STATEMENT_CLEAR:
        if (statement->target && statement->target->arguments.count > 0)
            lower_service(l, statement->target);
        lower_clear(l);
        break;
    case STATEMENT_LET: lower_let(l, statement); break;
    case STATEMENT_PRINT: lower_print(l, statement); break;
    case STATEMENT_INPUT: lower_input(l, statement); break;
    case STATEMENT_READ: lower_read(l, statement); break;
    case STATEMENT_RESTORE: lower_restore(l, statement); break;
    case STATEMENT_DIM:
    case STATEMENT_DEF:
        if (!is_numbered || !l->dialect->has_declarations)
            lower_declaration(l, statement);
        break;
    case STATEMENT_PROCEDURE: lower_procedure(l, statement->target); break;
    case STATEMENT_IF: lower_branch(l, statement->value, false, statement->partner); break;
    case STATEMENT_ELSE: ir_jump(l->ir, statement->partner); break;
    case STATEMENT_GOTO:
    case STATEMENT_RETURN_TO:
    case STATEMENT_GOSUB: lower_jump(l, index); break;
    case STATEMENT_RUN: lower_run(l, index); break;
    case STATEMENT_ON_GOTO:
    case STATEMENT_ON_GOSUB: lower_on(l, index); break;
    case STATEMENT_RETURN: lower_return(l, index); break;
    case STATEMENT_FOR: lower_for(l, index); break;
    case STATEMENT_NEXT: lower_next(l, index); break;
    case STATEMENT_DO: lower_do(l, index); break;
    case STATEMENT_LOOP_WHILE:
    case STATEMENT_LOOP_UNTIL: lower_loop(l, index); break;
    case STATEMENT_WHILE:
    case STATEMENT_WEND: lower_while(l, statement); break;
    }
}

static void lower_pace(const Lowerer *l, const Statement *statement) {
    if (l->options.paces_statements && statement->kind != STATEMENT_POLL)
        ir_emit(l->ir, OP_KEEP_PACE);
    if (l->options.paces_statements)
        return;
    if (statement->pace.ends_round)
        APPLY(l->ir, OP_PACE_ROUND, ir_integer(l->ir, 0));
    if (statement->pace.is_delay || statement->pace.statements > 0)
        APPLY(l->ir, statement->pace.is_delay ? OP_DAWDLE : OP_PACE_ROUND,
              ir_integer(l->ir, statement->pace.statements));
}

static void begin_statement(Lowerer *l, uint32_t index) {
    Ir *ir = l->ir;
    const uint32_t line_index = statement_at(l, index)->line;
    ir->stamp.statement = index;
    ir->stamp.at = line_index == NO_INDEX
                       ? BASALT_NOWHERE
                       : (BasaltAt)(l->unit->has_traps ? l->unit->lines.count + index : line_index);
    ir_place(ir, index);
    if (l->options.has_checkpoints && statement_at(l, index)->kind != STATEMENT_POLL)
        APPLY(ir, OP_CHECKPOINT, ir_integer(ir, index));
    if (l->has_called_host) // a host's pause comes at the start of the next statement
        ir_emit(ir, OP_HOST_PAUSE);
    l->has_called_host = false;
    begin_expression_scope(l);
    if (line_index == NO_INDEX)
        return;
    const UnitLine *line = &l->unit->lines.items[line_index];
    lower_pace(l, statement_at(l, index));
    if (l->dialect->has_blocks ? index < l->unit->program_start : line->line.number == UNNUMBERED)
        return;
    const bool begins_line = line->first_statement == index;
    if (l->options.counts_lines) // at every statement, since RETURN and NEXT can land mid-line
        APPLY(ir, OP_COUNT_LINE, ir_integer(ir, line_index), ir_integer(ir, begins_line));
    if (!begins_line)
        return;
    if (l->options.traces)
        APPLY(ir, OP_WRITE,
              ir_text(ir, text_of(arena_format(ir->arena, "TR> %s\n", line->line.text))));
    if (l->unit->uses & TRACES && line->line.number != UNNUMBERED)
        APPLY(ir, OP_TRACE_LINE, ir_integer(ir, line->line.number));
}

void lower_statement(Lowerer *l, uint32_t index) {
    begin_statement(l, index);
    note_set_variables(l, statement_at(l, index));
    lower_action(l, index);
}

static void analyse_control(Lowerer *l) {
    const uint32_t count = l->unit->program_end + 1;
    // A line at the prompt may set any handler.
    l->is_open = l->unit->is_open ||
                 (l->options.is_resumable && (l->unit->has_traps || l->unit->has_events));
    const Flow flow = flow_build(l->scratch, l->unit, l->options.is_resumed || l->is_open);
    l->loops = loops_pair(l->scratch, &flow);
    l->returns = returns_group(l->scratch, &flow, &l->loops);
    l->return_points = NEW_ARRAY(l->scratch, Dispatcher, l->returns.groups.count);
    l->links = NEW_ARRAY(l->scratch, Reg, l->returns.groups.count);
    if (!l->returns.needs_no_stack && !keeps_frames(l) && !l->is_open)
        l->depth = hidden_variable(l, TYPE_INT, "depth");
    if (l->options.inlines && !keeps_frames(l) && !l->is_open)
        l->inlined = choose_inlined(l->scratch, &flow, l->options.for_procedures);
    l->landings = NEW_ARRAY(l->scratch, Cases, count);
    l->bounds = NEW_ARRAY(l->scratch, Bounds, count);
    l->address_of = NEW_ARRAY(l->scratch, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        const Statement *statement = statement_at(l, i);
        if (statement_calls(statement) || statement->kind == STATEMENT_FOR ||
            statement->kind == STATEMENT_DO)
            l->address_of[i] = PUSH(l->ir->arena, l->ir->openers, i);
    }
}

Ir *lower_unit(Arena *arena, const Unit *unit, const LowerOptions *options) {
    Ir *ir = ir_create(arena, unit);
    Lowerer l = {.ir = ir,
                 .scratch = arena_beside(arena),
                 .unit = unit,
                 .dialect = unit->settings.dialect,
                 .options = *options};
    ir->is_resumable = options->is_resumable;
    ir->needs_every_label = options->is_resumed;
    ir->owns_variables = options->owns_variables;
    l.tables = make_tables(arena, unit);
    ir->image = l.tables.image;
    ir->file_count = l.tables.file_count;
    analyse_control(&l);
    find_sealed_loops(&l);
    create_storage(&l);
    prepare_functions(&l);
    find_swapped(&l);

    lower_trap_entry(&l);
    declare_arrays(&l);
    bind_addressed(&l);
    if (unit->has_variants) {
        l.letter_types = hidden_variable(&l, TYPE_INT, "letter_types");
        ir_move(ir, l.letter_types, APPLY(ir, OP_LETTER_TYPES, 0));
    }
    if (l.depth)
        ir_emit(ir, OP_RESERVE_RETURNS);
    if (unit->uses & SCREEN)
        ir_emit(ir, OP_OPEN_SCREEN);
    if (l.dialect->rules.machine)
        ir_emit(ir, OP_START_PC);
    ir_emit(ir, OP_START);
    for (uint32_t i = 0; i <= unit->program_end; i++)
        lower_statement(&l, i);

    ir->stamp.statement = NO_INDEX;
    ir->stamp.at = BASALT_AT_CALLER;
    finish_returns(&l);
    finish_jumps(&l);
    finish_loops(&l);
    finish_functions(&l);
    finish_traps(&l);
    finish_chores(&l);
    mark_observed(ir, unit->has_traps ? l.handler : NO_INDEX, l.is_open);
    arena_destroy(l.scratch);
    return ir;
}
