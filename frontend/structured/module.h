// A program with blocks and procedures, as a tree. The grammar builds it, the binder gives its
// names their meanings, and the expander turns it into the flat statements of a Unit.
#ifndef BASALT_FRONTEND_STRUCTURED_MODULE_H
#define BASALT_FRONTEND_STRUCTURED_MODULE_H

#include "frontend/syntax/ast.h"

// One number or string within a value.
typedef struct Leaf {
    const char *path; // the fields that lead to it, each after a dot
    BasaltKind kind;
    uint32_t width;  // of a fixed string; else 0
    uint32_t offset; // in bytes
} Leaf;

typedef struct Field {
    const char *name;
    const struct DataType *type;
    uint32_t first_leaf;
} Field;

typedef struct DataType {
    const char *name; // of a record; else NULL
    VECTOR(Field) fields;
    VECTOR(Leaf) leaves;
    uint32_t size; // in bytes; 0 for a string of any length
} DataType;

// What may be done to a variable.
typedef enum Usage { IS_READ = 1, IS_WRITTEN = 2, IS_ADDRESSED = 4 } Usage;

typedef struct Variable {
    const char *name; // without its mark
    const DataType *type;
    struct Routine *owner; // NULL for the module
    Location first_use;
    uint32_t number;
    uint32_t position; // among the parameters, or from 1 in COMMON
    uint32_t rank;     // 0 if it is not known
    Usage usage;       // a parameter's includes what its callees do
    bool is_array, is_declared_as, is_shared;
    bool is_parameter, is_by_value;
    bool is_static;  // it outlasts a call
    bool is_hidden;  // it holds a FOR's bound, so it is always set before it is read
    ExprList bounds; // of a static array
    Expr *constant;  // the value of a CONST
} Variable;

typedef VECTOR(Variable *) Variables;

// A variable, an element or a whole array, or a field of one of the first two.
typedef struct Reference {
    Variable *variable;
    const DataType *type;
    uint32_t first_leaf;
    bool is_whole_array;
} Reference;

typedef struct Declaration {
    Expr *name; // with any bounds
    Expr *type; // with any width; or NULL
    bool is_by_value;
    struct Declaration *next;
} Declaration;

typedef struct DeclarationList {
    Declaration *first, *last;
    uint32_t count;
} DeclarationList;

typedef enum NodeKind {
    NODE_LABEL,       // target
    NODE_LET,         // target = value
    NODE_PRINT,       // target (the file), value (the format), list
    NODE_SERVICE,     // target
    NODE_CALL,        // target
    NODE_READ,        // list
    NODE_DATA,        // list
    NODE_DECLARATION, // declarations; the binder leaves in `list` the arrays to make as it runs
    NODE_CONST,       // target = value
    NODE_OPTION,      // value
    NODE_TYPE,        // target, body (a declaration for each field)
    NODE_DECLARE,     // routine
    NODE_ROUTINE,     // routine
    NODE_ERASE,       // list
    NODE_SWAP,        // list
    NODE_IF,          // body (arms)
    NODE_SELECT,      // value, body (arms)
    NODE_ARM,         // list (its tests, or none for ELSE), body
    NODE_FOR,         // target = value, list (limit, step), body, closer
    NODE_LOOP,        // value (or NULL), body, closer
    NODE_CLOSER,      // target (NEXT's variable), value (LOOP's condition)
    NODE_EXIT,
    NODE_GOTO, // list of one label, as in all up to NODE_RUN that have a list
    NODE_GOSUB,
    NODE_ON_GOTO,  // value
    NODE_ON_GOSUB, // value
    NODE_ON_ERROR,
    NODE_ON_EVENT, // target
    NODE_RESTORE,
    NODE_RESUME,
    NODE_RETURN,
    NODE_RUN,
    NODE_RESUME_NEXT,
    NODE_CLEAR,
    NODE_STOP,
    NODE_END // list of at most one status
} NodeKind;

typedef struct Node Node;

typedef struct NodeList {
    Node *first, *last;
} NodeList;

struct Node {
    NodeKind kind;
    const char *word; // its keyword, in capitals
    Location location;
    const char *marks; // that DEFtypes give to each letter here
    bool is_shared;    // DIM SHARED
    bool is_dynamic;   // $DYNAMIC is in force
    bool is_in_handler, is_bound;
    Expr *target, *value;
    ExprList list;
    DeclarationList declarations;
    NodeList body;
    Node *closer;
    struct Routine *routine;
    uint32_t data_before; // how many DATA statements precede it in the text
    Variable *bounds[2];  // that hold a FOR's limit and step
    Node *next;
};

#define FOR_EACH_NODE(node, list) for (Node *node = (list).first; node; (node) = (node)->next)

typedef enum RoutineKind { ROUTINE_MAIN, ROUTINE_SUB, ROUTINE_FUNCTION, ROUTINE_DEF } RoutineKind;

typedef struct Mention {
    const Variable *variable;
    Usage usage;
} Mention;

// An argument that a routine passes by reference.
typedef struct Handover {
    Variable *argument, *parameter;
} Handover;

typedef struct Routine {
    RoutineKind kind;
    const char *name; // without its mark
    const Node *header;
    bool is_static, is_defined, has_signature, is_called;
    NodeList body;
    Location end;
    uint32_t number;
    Variables parameters, locals; // the second has the first
    Variable *result;
    Names scope, label_index;
    VECTOR(const Node *) labels;
    // These two are for a procedure that has GOSUB: how many are open, and whether it is leaving.
    Variable *open_gosubs, *is_leaving;
    Indexes callees;
    VECTOR(Handover) handovers;
    VECTOR(Mention) mentions; // of the variables that outlast its calls
    uint8_t *usage;           // by variable, of those that it or its callees name
    uint32_t component;       // routines that may call each other share one
    uint32_t size;            // in statements
} Routine;

enum { FIRST_PROCEDURE = 2 };

typedef struct Module {
    Unit *unit;
    Arena *arena;
    NodeList opening; // lines from a prompt, which run first
    Routine *main, *opening_scope;
    uint32_t opening_variables; // the number of the first that only the opening has
    VECTOR(Routine *) routines; // `main` and `handlers` come first
    Names routine_index, type_index;
    VECTOR(const DataType *) types;
    Variables variables;
    VECTOR(Reference) references;
    VECTOR(const Node *) data;
    Routine *handlers; // stands for the part of `main` that errors and events lead to
    int32_t base;
    bool has_events, has_resume_label, has_chain, has_erl, has_missing_include;
} Module;

static inline const Reference *reference_of(const Module *module, const Expr *expr) {
    return &module->references.items[expr->index];
}

static inline bool is_record(const DataType *type) {
    return type->name != NULL;
}

// Whether a call of its owner makes it anew.
static inline bool is_automatic(const Variable *variable) {
    return variable->owner && !variable->is_static;
}

static inline bool node_lists_labels(const Node *node) {
    return node->kind >= NODE_GOTO && node->kind <= NODE_RUN;
}

#define module_fail(module, line, offset, ...)                                                     \
    verdict_fail((module)->arena, &(module)->unit->lines.items[line].verdict, offset, __VA_ARGS__)

#endif
