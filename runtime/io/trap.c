#include "runtime/io/trap.h"

typedef struct BasaltTrap {
    int32_t handler, line;
    bool is_handling, is_just_caught;
    BasaltOutcome error; // the last one
    uint32_t statement;
} BasaltTrap;

static BasaltTrap *trap_of(BasaltRuntime *rt) {
    static const BasaltLifetime lifetime = {.size = sizeof(BasaltTrap)};
    return basalt_part(rt, BASALT_OWNER_TRAP, &lifetime);
}

bool basalt_has_handler(BasaltRuntime *rt) {
    return rt->image->has_traps && trap_of(rt)->handler > 0;
}

bool basalt_is_handling(BasaltRuntime *rt) {
    return trap_of(rt)->is_handling;
}

static bool catch_error(BasaltRuntime *rt) {
    BasaltTrap *trap = rt->parts[BASALT_OWNER_TRAP].state;
    if (!trap || rt->outcome.fault == BASALT_FAULT_UNTRAPPABLE || rt->outcome.at < 0)
        return false;
    const BasaltPlace *place = &rt->image->places[rt->outcome.at];
    const bool is_caught = basalt_has_handler(rt) && !trap->is_handling;
    trap->error = rt->outcome;
    trap->line = rt->outcome.blamed_line ? rt->outcome.blamed_line
                 : place->line < 0       ? (rt->image->rules.has_later_errors ? 0 : UINT16_MAX)
                                         : place->line;
    trap->statement = place->statement;
    trap->is_handling = trap->is_just_caught = is_caught;
    return is_caught;
}

int64_t basalt_caught(BasaltRuntime *rt) {
    BasaltTrap *trap = trap_of(rt);
    const bool is_caught = trap->is_just_caught;
    trap->is_just_caught = false;
    return is_caught ? trap->handler : 0;
}

int64_t basalt_end_handling(BasaltRuntime *rt, BasaltAt at) {
    BasaltTrap *trap = trap_of(rt);
    if (!trap->is_handling) {
        trap->handler = rt->image->rules.has_later_errors ? trap->handler : 0;
        basalt_fail(rt, at, BASALT_FAULT_STRAY_RESUME, "RESUME without error");
    }
    trap->is_handling = false;
    rt->is_alerted = true; // events have waited
    trap->error.fault = BASALT_FAULT_UNTRAPPABLE;
    return trap->statement;
}

void basalt_require_resumed(BasaltRuntime *rt, BasaltAt at) {
    if (trap_of(rt)->is_handling)
        basalt_fail(rt, at, BASALT_FAULT_NO_RESUME, "no RESUME");
}

// Turning the handler off from inside it lets the error through.
void basalt_set_handler(BasaltRuntime *rt, int64_t line) {
    BasaltTrap *trap = trap_of(rt);
    rt->catcher = catch_error;
    trap->handler = (int32_t)line;
    if (line == 0 && trap->is_handling) {
        rt->outcome = trap->error;
        basalt_leave(rt, trap->error.at, BASALT_ERROR);
    }
}

void basalt_cause_error(BasaltRequest *r) {
    const BasaltFault fault = (BasaltFault)basalt_option(r, 0, 0);
    basalt_fail(r->rt, r->at, fault, "%s", basalt_words_of_fault(&r->rt->image->rules, fault));
}

void basalt_error_number(BasaltRequest *r) {
    r->result = trap_of(r->rt)->error.fault;
}

void basalt_error_line(BasaltRequest *r) {
    r->result = trap_of(r->rt)->line;
}

const char *basalt_fault_words(BasaltFault fault) {
    static const char *const words[] = {
        [1] = "NEXT without FOR",
        [2] = "Syntax error",
        [3] = "RETURN without GOSUB",
        [4] = "Out of DATA",
        [5] = "Illegal function call",
        [6] = "Overflow",
        [7] = "Out of memory",
        [8] = "Undefined line number",
        [9] = "Subscript out of range",
        [10] = "Duplicate Definition",
        [11] = "Division by zero",
        [12] = "Illegal direct",
        [13] = "Type mismatch",
        [14] = "Out of string space",
        [15] = "String too long",
        [16] = "String formula too complex",
        [17] = "Can't continue",
        [18] = "Undefined user function",
        [19] = "No RESUME",
        [20] = "RESUME without error",
        [22] = "Missing operand",
        [23] = "Line buffer overflow",
        [24] = "Device Timeout",
        [25] = "Device Fault",
        [26] = "FOR without NEXT",
        [27] = "Out of paper",
        [29] = "WHILE without WEND",
        [30] = "WEND without WHILE",
        [50] = "FIELD overflow",
        [51] = "Internal error",
        [52] = "Bad file number",
        [53] = "File not found",
        [54] = "Bad file mode",
        [55] = "File already open",
        [57] = "Device I/O error",
        [58] = "File already exists",
        [61] = "Disk full",
        [62] = "Input past end",
        [63] = "Bad record number",
        [64] = "Bad file name",
        [66] = "Direct statement in file",
        [67] = "Too many files",
        [68] = "Device Unavailable",
        [69] = "Communication buffer overflow",
        [70] = "Permission Denied",
        [71] = "Disk not Ready",
        [72] = "Disk media error",
        [73] = "Advanced Feature",
        [74] = "Rename across disks",
        [75] = "Path/File access error",
        [76] = "Path not found",
        [77] = "Deadlock",

    };
    return fault < sizeof words / sizeof *words && words[fault] ? words[fault]
                                                                : "Unprintable error";
}

const char *basalt_words_of_fault(const BasaltRules *rules, BasaltFault fault) {
    static const char *const later[] = {[8] = "Label not defined",
                                        [10] = "Duplicate definition",
                                        [12] = "Illegal in direct mode",
                                        [17] = "Cannot continue",
                                        [18] = "Function not defined",
                                        [28] = "Out of stack space",
                                        [33] = "Duplicate label",
                                        [35] = "Subprogram not defined",
                                        [37] = "Argument-count mismatch",
                                        [38] = "Array not defined",
                                        [39] = "CASE ELSE expected",
                                        [40] = "Variable required",
                                        [52] = "Bad file name or number",
                                        [56] = "FIELD statement active",
                                        [59] = "Bad record length",
                                        [62] = "Input past end of file",
                                        [68] = "Device unavailable",
                                        [70] = "Permission denied",
                                        [73] = "Advanced feature unavailable"};
    return rules->has_later_errors && fault < sizeof later / sizeof *later && later[fault]
               ? later[fault]
               : basalt_fault_words(fault);
}
