// Each limit of runtime/core/limits.h, at its edge and past it.
#include "tests/support/command.h"

TestSuite(limits, SANDBOX);

// Also with clang, which has limits of its own.
static void expect_accepted(const char *program, const char *out) {
    expect_both_print(program, out);
    expect_output("basalt emit both.bas | clang -std=c11 -Wall -Wextra -pedantic -Werror "
                  "-fsyntax-only -I$BASALT_BUILD/include -x c -",
                  "");
}

Test(limits, source_bytes) {
    enum { LINE = 1024 };
    const char *last = FORMAT("2 PRINT 1%s\n", repeat(" ", LINE - 10));
    const char *source = FORMAT(
        "%s%s",
        repeat(FORMAT("1 REM%s\n", repeat("x", LINE - 6)), BASALT_MAX_SOURCE_BYTES / LINE - 1),
        last);
    expect_both_print(source, "1\n");
    expect_failure("echo >>both.bas; basalt both.bas", 1, "the source is too large");
    expect_failure("basalt /dev/zero", 1, "the source is too large");
}

Test(limits, line_bytes) {
    const char *text = repeat("x", BASALT_MAX_LINE_BYTES - strlen("1 PRINT \"\""));
    expect_accepted(FORMAT("1 PRINT \"%s\"", text), FORMAT("%s\n", text));
    expect_both_fail(FORMAT("1 PRINT \"%s\" ", text),
                     FORMAT("too long (the limit is %d bytes)", BASALT_MAX_LINE_BYTES));
    expect_failure("cat both.bas both.bas | basalt", 1, "the line is too long");
}

Test(limits, line_numbers) {
    expect_accepted("0 GOTO 2147483647\n2147483647 PRINT 1", "1\n");
    expect_both_fail("2147483648 PRINT 1", FORMAT("the line number is too large (the limit is %d)",
                                                  BASALT_MAX_LINE_NUMBER));
}

static const char *nested(size_t depth) {
    return FORMAT("1 PRINT %s1%s", repeat("1+ABS(", depth), repeat(")", depth));
}

Test(limits, nesting) {
    expect_accepted(nested(BASALT_MAX_NESTING), FORMAT("%d\n", BASALT_MAX_NESTING + 1));
    expect_both_fail(nested(BASALT_MAX_NESTING + 1), "nested too deeply");
    expect_both_fail(FORMAT("1 PRINT %s", repeat("(", 100000)), "nested too deeply");
    write_file("p.bas", "1 INPUT A");
    expect_contains(run_with_input("basalt --dialect tcbasic p.bas", repeat("(", 1000000)).err,
                    "is nested too deeply");
}

Test(limits, expression_depth) {
    expect_accepted(FORMAT("1 PRINT 1%s", repeat("+1", BASALT_MAX_EXPRESSION_DEPTH)),
                    FORMAT("%d\n", BASALT_MAX_EXPRESSION_DEPTH + 1));
    expect_both_fail(FORMAT("1 PRINT 1%s", repeat("+1", BASALT_MAX_EXPRESSION_DEPTH + 1)),
                     "too deep");
    expect_both_fail(FORMAT("1 PRINT 1%s", repeat("+1", 30000)), "too deep");
    expect_both_fail(FORMAT("1 PRINT 1%s", repeat("^1", 30000)), "too deep");
    expect_both_fail(FORMAT("1 PRINT %s1", repeat("-", 30000)), "too deep");
}

Test(limits, chained_ifs_have_none_but_the_line) {
    expect_accepted(FORMAT("1 %sPRINT 1", repeat("IF a = 0 THEN ", 9000)), "1\n");
}

Test(limits, load_depth) {
    for (int i = 1; i <= BASALT_MAX_LOAD_DEPTH; i++)
        write_file(FORMAT("%d.bas", i),
                   i < BASALT_MAX_LOAD_DEPTH ? FORMAT("LOAD \"%d.bas\"", i + 1) : "1 PRINT 1");
    expect_both_print("LOAD \"1.bas\"", "1\n");
    write_file("0.bas", "LOAD \"1.bas\"");
    expect_both_fail("LOAD \"0.bas\"", "LOAD is nested too deeply");
    expect_both_fail("LOAD \"./both.bas\"", "LOADs itself");
}

Test(limits, loaded_files) {
    write_file("one.bas", "1 PRINT 1");
    expect_both_print(repeat("LOAD \"one.bas\"\n", BASALT_MAX_LOADED_FILES - 1), "1\n");
    expect_both_fail(repeat("LOAD \"one.bas\"\n", BASALT_MAX_LOADED_FILES), "too many files");
}

static const char *calling(int depth) {
    return FORMAT(
        "1 GOSUB 4\n2 PRINT n\n3 END\n4 LET n = n + 1\n5 IF n < %d THEN GOSUB 4\n6 RETURN", depth);
}

Test(limits, open_gosubs) {
    expect_both_print(calling(BASALT_MAX_OPEN_GOSUBS), FORMAT("%d\n", BASALT_MAX_OPEN_GOSUBS));
    expect_both_fail(calling(BASALT_MAX_OPEN_GOSUBS + 1), "runaway GOSUB");
}

Test(limits, inlined_gosubs_count_too) {
    const char *rest = "6 RETURN\n7 GOSUB 9\n8 RETURN\n9 LET n = n + 1\n10 RETURN",
               *start = "1 GOSUB 4\n2 PRINT n\n3 END\n4 GOSUB 7\n5 IF n <";
    const int deepest = BASALT_MAX_OPEN_GOSUBS - 2;
    expect_both_print(FORMAT("%s %d THEN GOSUB 4\n%s", start, deepest, rest),
                      FORMAT("%d\n", deepest));
    expect_both_fail(FORMAT("%s %d THEN GOSUB 4\n%s", start, deepest + 1, rest),
                     "are open) in line 7");
}

// The two levels of one real call reach the limit in turn.
Test(limits, a_subroutine_inlined_into_itself_counts_each_level) {
    const char *start = "1 GOSUB 4\n2 PRINT n\n3 END\n4 LET n = n + 1\n5 IF n <",
               *rest = "THEN GOSUB 4\n6 IF n < 0 THEN GOSUB 4\n7 RETURN";
    for (int open = 0; open < 2; open++) {
        const char *opening = open ? "0 GOSUB 1\n" : "";
        const int deepest = BASALT_MAX_OPEN_GOSUBS - open;
        expect_both_print(FORMAT("%s%s %d %s", opening, start, deepest, rest),
                          FORMAT("%d\n", deepest));
        expect_both_fail(FORMAT("%s%s %d %s", opening, start, deepest + 1, rest),
                         "are open) in line 5");
    }
}

Test(limits, a_compiled_recursion_keeps_within_a_small_stack) {
    write_file("p.bas", "1 FOR i = 1 TO 2: LET n = 15000 * i: LET r = 0: GOSUB 3: NEXT i\n"
                        "2 PRINT r: END\n3 IF n = 0 THEN RETURN\n"
                        "4 LET n = n - 1: GOSUB 3: LET n = n + 1: LET r = r + n: RETURN");
    expect_output("basalt emit p.bas | grep -q bas_gosub && for level in 0 2; do "
                  "CFLAGS=\"$CFLAGS -O$level\" basalt build p.bas && (ulimit -s 256 && ./p); done",
                  " 450015000 \n 450015000 \n");
}

Test(limits, string_bytes) {
    const char *longest = FORMAT("1 A$=\"X\": WHILE LEN(A$)<%d: A$=A$+A$: WEND: PRINT LEN(A$)\n",
                                 BASALT_MAX_STRING_BYTES);
    expect_both_print(longest, FORMAT(" %d \n", BASALT_MAX_STRING_BYTES));
    expect_both_fail(FORMAT("%s2 A$=A$+\"X\"", longest), "string too long");
}

Test(limits, array_elements) {
    expect_both_print(
        FORMAT("1 N=%d: DIM A(N-1): A(N-1)=1: PRINT A(N-1)", BASALT_MAX_ARRAY_ELEMENTS), " 1 \n");
    expect_both_fail(FORMAT("1 DIM A(%d)", BASALT_MAX_ARRAY_ELEMENTS), "array A is too large");
    expect_both_fail("1 DIM A(65535,65535,65535,65535)", "array A is too large");
    expect_both_fail("1 DIM A(1E300)", "array A is too large");
}

Test(limits, array_rank) {
    const char *zeroes = repeat(",0", BASALT_MAX_ARRAY_RANK - 1);
    expect_accepted(FORMAT("1 DIM A(1%s): A(1%s)=2: PRINT A(1%s)", zeroes, zeroes, zeroes),
                    " 2 \n");
    expect_both_fail(FORMAT("1 DIM A(1,1%s)", zeroes), "too many subscripts");
}

Test(limits, reported_errors) {
    static const char count[] =
        "seq %d | sed 's/$/ LET/' | basalt check - 2>&1 | grep -cE 'error:|1 more not shown'";
    expect_output(FORMAT(count, BASALT_MAX_REPORTED_ERRORS),
                  FORMAT("%d\n", BASALT_MAX_REPORTED_ERRORS));
    expect_output(FORMAT(count, BASALT_MAX_REPORTED_ERRORS + 1),
                  FORMAT("%d\n", BASALT_MAX_REPORTED_ERRORS + 1));
    expect_output("seq 99 | sed 's/$/ LET/' | basalt check - 2>&1 | grep -c error:",
                  FORMAT("%d\n", BASALT_MAX_REPORTED_ERRORS));
}

Test(limits, the_manual_has_each_one) {
    expect_output(FORMAT("for name in $(grep -o 'BASALT_MAX_[A-Z_]*' %s); do grep -q $name %s || "
                         "echo $name; done",
                         project_file("runtime/core/limits.h"), project_file("docs/limits.md")),
                  "");
}

Test(limits, files_and_records) {
    expect_both_print(
        FORMAT("10 REM DIALECT qbasic\n20 OPEN \"F\" AS %d LEN = %d: PRINT \"open\"\n",
               BASALT_MAX_FILE_NUMBER, BASALT_MAX_RECORD_BYTES),
        "open\n");
    expect_both_fail(
        FORMAT("10 REM DIALECT qbasic\n20 OPEN \"F\" AS %d\n", BASALT_MAX_FILE_NUMBER + 1), "256");
    expect_both_fail("10 REM DIALECT gwbasic\n20 OPEN \"F\" AS 15: OPEN \"G\" AS 16\n",
                     "Bad file number");
    expect_both_fail(FORMAT("10 REM DIALECT gwbasic\n20 OPEN \"F\" AS 1 LEN = %d\n",
                            BASALT_MAX_RECORD_BYTES + 1),
                     "Overflow");
}

Test(limits, recursion) {
    static const char program[] = "PRINT Sum&(%d)\nFUNCTION Sum& (n&)\n"
                                  "IF n& THEN Sum& = Sum&(n& - 1) + 1\nEND FUNCTION\n";
    expect_both_print(FORMAT(program, BASALT_MAX_RECURSION),
                      FORMAT(" %d \n", BASALT_MAX_RECURSION));
    expect_both_fail(FORMAT(program, BASALT_MAX_RECURSION + 1), "Out of stack space");
}

static const char *nested_blocks(size_t depth) {
    return FORMAT("REM DIALECT qbasic\n%sPRINT 1\n%s", repeat("IF a = 0 THEN\n", depth),
                  repeat("END IF\n", depth));
}

Test(limits, nested_blocks) {
    expect_accepted(nested_blocks(BASALT_MAX_NESTING), " 1 \n");
    expect_both_fail(nested_blocks(BASALT_MAX_NESTING + 1), "nested too deeply");
    expect_both_fail(nested_blocks(10000), "nested too deeply");
}

// Each copy of a record is a statement for each of its thousand fields.
Test(limits, expanded_statements) {
    Buffer fields = {0};
    for (int i = 0; i < 1000; i++)
        buffer_format(test_arena(), &fields, "f%d AS INTEGER\n", i);
    write_file("p.bas", FORMAT("TYPE Wide\n%sEND TYPE\nDIM a AS Wide, b AS Wide\n%s", fields.items,
                               repeat("a = b\n", BASALT_MAX_EXPANDED_STATEMENTS / 1000 + 2)));
    expect_failure("basalt check p.bas", 1, "the program is too large");
}
