#include "frontend/language/kind.h"

#include "support/ascii.h"

#include <string.h>

static const char *const marks[] = {
    [BASALT_KIND_INTEGER] = "%", [BASALT_KIND_SINGLE] = "", [BASALT_KIND_DOUBLE] = "#",
    [BASALT_KIND_LOOSE] = "",    [BASALT_KIND_TEXT] = "$",  [BASALT_KIND_LONG] = "&"};

BasaltKind kind_of_name(const char *name) {
    for (int kind = 0; kind <= BASALT_KIND_LONG; kind++)
        if (strpbrk(name, marks[kind]))
            return (BasaltKind)kind;
    return BASALT_KIND_SINGLE;
}

const char *mark_of_kind(BasaltKind kind) {
    return marks[kind];
}

BasaltKind kind_of_operation(Operator op, BasaltKind left, BasaltKind right) {
    const bool has_long = left == BASALT_KIND_LONG || right == BASALT_KIND_LONG,
               are_short = left == BASALT_KIND_INTEGER && right == BASALT_KIND_INTEGER,
               gives_fraction = op == OPERATOR_DIVIDE || op == OPERATOR_POWER;
    if (operator_compares(op))
        return BASALT_KIND_INTEGER;
    if (left == BASALT_KIND_TEXT && op == OPERATOR_ADD)
        return BASALT_KIND_TEXT;
    if (op == OPERATOR_WHOLE_DIVIDE || op == OPERATOR_MOD || op >= OPERATOR_XOR)
        return are_short ? BASALT_KIND_INTEGER : BASALT_KIND_LONG;
    if (left == BASALT_KIND_DOUBLE || right == BASALT_KIND_DOUBLE || (gives_fraction && has_long))
        return BASALT_KIND_DOUBLE;
    if (gives_fraction || left == BASALT_KIND_SINGLE || right == BASALT_KIND_SINGLE)
        return BASALT_KIND_SINGLE;
    return are_short ? BASALT_KIND_INTEGER : BASALT_KIND_LONG;
}

bool is_hidden_name(const char *name) {
    const char *colon = strrchr(name, ':');
    return is_digit(*name) || (colon && !is_letter(colon[1]));
}
