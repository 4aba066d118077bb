#include "ir/access.h"

#include "support/arena.h"

const AccessOps *access_ops_with(Op op) {
    static const AccessOps rows[] = {{OP_REAL_AT, OP_SET_REAL_AT, OP_PEEK_REAL},
                                     {OP_WORD_AT, OP_SET_WORD_AT, OP_PEEK_WORD},
                                     {OP_WHOLE_AT, OP_SET_WHOLE_AT, OP_PEEK_WHOLE},
                                     {OP_SINGLE_AT, OP_SET_SINGLE_AT, OP_MOVE}};
    for (const AccessOps *row = rows; op != OP_MOVE && row < rows + COUNT_OF(rows); row++)
        if (row->load == op || row->store == op || row->peek == op)
            return row;
    return NULL;
}

bool is_cell_access(Op op) {
    return op == OP_TRY_CELL || op == OP_SET_WORD_CELL;
}

Op load_for_store(Op op) {
    const AccessOps *ops = access_ops_with(op);
    return op == OP_SET_WORD_CELL ? OP_TRY_CELL : ops && ops->store == op ? ops->load : OP_MOVE;
}

bool is_element_load(Op op) {
    return op == OP_TRY_CELL || (access_ops_with(op) && access_ops_with(op)->load == op);
}

Reg add_element_variable(Ir *ir, Op access) {
    if (is_cell_access(access))
        return ir_add_local(ir, TYPE_WORD, "element");
    const Type type = operation(access_ops_with(access)->load)->result;
    return ir_add_local(ir, type == TYPE_WORD ? TYPE_INT : type, "element");
}

Reg stored_value(const Instruction *store) {
    const Instruction *before = store - 1;
    return before->op == OP_TRY_PACK && before->result == store->operands[2] ? before->operands[0]
                                                                             : store->operands[2];
}
