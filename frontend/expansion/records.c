// Statements that take a whole record: assignment, SWAP, and GET and PUT with its bytes.
#include "frontend/expansion/expander.h"
#include "support/ascii.h"

static const struct {
    const char *maker, *reader;
} converters[] = {[BASALT_KIND_INTEGER] = {"MKI$", "CVI"},
                  [BASALT_KIND_LONG] = {"MKL$", "CVL"},
                  [BASALT_KIND_SINGLE] = {"MKS$", "CVS"},
                  [BASALT_KIND_DOUBLE] = {"MKD$", "CVD"}};

static const Leaf *leaf_at(const Place *place, uint32_t index) {
    return &place->type->leaves.items[index];
}

static Expr *bytes_of(Expander *x, const Place *place) {
    Expr *bytes = new_temporary(x, BASALT_KIND_TEXT);
    for (uint32_t i = 0; i < place->type->leaves.count; i++) {

        Expr *part = leaf_of(x, place, i);
        part = part->is_text
                   ? part
                   : flat_call(x, converters[leaf_at(place, i)->kind].maker, one_expr(part));
        emit_let(x, bytes, i == 0 ? part : flat_call(x, "JOIN$", FLAT_LIST(x, bytes, part)));
    }
    return bytes;
}

static void set_from_bytes(Expander *x, const Place *place, const Expr *bytes) {
    const DataType *type = place->type;
    for (uint32_t i = 0; i < type->leaves.count; i++) {
        const Leaf *leaf = leaf_at(place, i);
        Expr *part = copy_expr(x->arena, bytes);
        if (leaf->offset > 0)
            part = flat_call(x, "REST$",
                             FLAT_LIST(x, bytes, flat_number(x, leaf->offset, BASALT_KIND_LONG)));
        emit_let(x, leaf_of(x, place, i),
                 leaf->kind == BASALT_KIND_TEXT
                     ? part
                     : flat_call(x, converters[leaf->kind].reader, one_expr(part)));
    }
}

// LSET leaves the bytes that the source lacks as they were.
static void copy_bytes(Expander *x, const Place *target, const Place *source) {
    const Expr *bytes = bytes_of(x, source);
    if (source->type->size < target->type->size)
        emit_let(x, bytes,
                 flat_call(x, "JOIN$",
                           FLAT_LIST(x, bytes,
                                     flat_call(x, "REST$",
                                               FLAT_LIST(x, bytes_of(x, target),
                                                         flat_number(x, source->type->size,
                                                                     BASALT_KIND_LONG))))));
    set_from_bytes(x, target, bytes);
}

// The value is worked out before the target's subscripts.
void expand_let(Expander *x, const Node *node) {
    if (!is_record(reference_of(x->module, node->target)->type)) {
        Expr *value = expand_value(x, node->value);
        value = has_call(node->target) ? hold(x, value, node->value->number_kind) : value;
        emit_let(x, expand_value(x, node->target), value);
        return;
    }
    const Place source = place_of_reference(x, node->value, true),
                target = place_of_reference(x, node->target, true);
    if (source.type != target.type)
        copy_bytes(x, &target, &source);
    for (uint32_t i = 0; source.type == target.type && i < target.type->leaves.count; i++)
        emit_let(x, leaf_of(x, &target, i), leaf_of(x, &source, i));
}

void expand_swap(Expander *x, const Node *node) {
    const bool is_lasting = is_record(reference_of(x->module, node->list.first)->type) ||
                            node->list.first->is_text || has_call(node->list.last);
    const Place first = place_of_reference(x, node->list.first, is_lasting),
                second = place_of_reference(x, node->list.last, is_lasting);
    for (uint32_t i = 0; i < first.type->leaves.count; i++) {
        Expr *a = leaf_of(x, &first, i), *b = leaf_of(x, &second, i);
        if (a->width == b->width) {
            emit(x, STATEMENT_SWAP)->list = add_expr(one_expr(a), b);
            continue;
        }
        const Expr *former = hold(x, a, BASALT_KIND_TEXT);
        emit_let(x, a, b);
        emit_let(x, b, former);
    }
}

// A string of any length takes as many bytes as it has, and -1 as the size says so.
void expand_transfer(Expander *x, const Expr *call) {
    const bool is_get = *call->service->construct.name == 'G';
    const Expr *position = call->operands.count == 3 ? call->operands.first->next : NULL;
    const Expr *file = hold(x, expand_value(x, call->operands.first),
                            call->operands.first->number_kind),
               *record = position ? hold(x, expand_value(x, position), BASALT_KIND_LONG) : NULL;
    const Place place = place_of_reference(x, call->operands.last, true);
    const Expr *size = flat_number(x, place.type->size ? place.type->size : -1.0, BASALT_KIND_LONG);
    if (!is_get) {
        emit_service(x, "PUT$", FLAT_LIST(x, file, size, bytes_of(x, &place), record));
        return;
    }
    const Expr *bytes = new_temporary(x, BASALT_KIND_TEXT),
               *former = place.type->size ? flat_text(x, BASALT_TEXT("")) : leaf_of(x, &place, 0);
    emit_let(x, bytes, flat_call(x, "GET$", FLAT_LIST(x, file, size, former, record)));
    set_from_bytes(x, &place, bytes);
}
