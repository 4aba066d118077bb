// Inputs that once took time out of all proportion. These check the results; bench/ has the times.
#include "tests/support/command.h"

TestSuite(growth, SANDBOX);

Test(growth, a_long_chain_of_copies_in_a_loop) {
    Buffer text = {0};
    buffer_format(test_arena(), &text, "1 FOR I=1 TO 3\n");
    for (int i = 0; i < 800; i++)
        buffer_format(test_arena(), &text, "%d LET V%d=V%d\n", i + 2, i, i + 1);
    write_file("p.bas",
               FORMAT("%s900 LET V800=V800+I/2\n901 NEXT I\n902 PRINT V798, V799\n", text.items));
    expect_output("basalt p.bas", "0.51.5\n");
}

Test(growth, lines_typed_in_any_order) {
    expect_output("{ seq 3000 -1 1 | sed 's/.*/& LET a = a + &/'; seq 1 2 3000; echo '2 LET a = "
                  "0'; echo RUN; echo PRINT a; } | basalt",
                  "2251498\n");
}

Test(growth, many_typed_definitions) {
    expect_output("{ seq 3000 | sed 's/.*/DEF FN f&(x) = x + &/'; echo 'DEF FN g(x) = f7(x) * "
                  "FNf3000(x)'; echo 'PRINT g(1)'; } | basalt",
                  "24008\n");
}

Test(growth, an_array_that_is_made_again_after_a_large_value) {
    expect_both_print("1 REM DIALECT microsoft\n10 FOR I=1 TO 300: DIM A(1000000): A(I)=I*1E9: "
                      "S=S+A(I)+A(I-1): NEXT: PRINT S\n",
                      " 4.515E+13 \n");
}

Test(growth, many_tunes_and_many_variables) {
    expect_output(
        "{ seq 8000 | sed 's/.*/& V&=1: PLAY \"MBL=V&;\"/'; echo '9000 PRINT V8000'; } >p.bas; "
        "basalt check --dialect gwbasic p.bas 2>/dev/null; basalt emit --dialect gwbasic p.bas | "
        "grep -c offer_number",
        "8000\n");
}

Test(growth, many_new_files) {
    expect_output("basalt --dialect gwbasic -e '1 FOR I=1 TO 5000: OPEN "
                  "\"O\",1,\"F\"+MID$(STR$(I),2): CLOSE: NEXT'; ls | wc -l",
                  "5000\n");
}

Test(growth, a_string_that_serves_as_a_queue) {
    expect_both_print(
        "1 REM DIALECT microsoft\n10 A$=\"a\": FOR I=1 TO 20: A$=A$+A$: NEXT: DIM B$(1)\n"
        "20 FOR I=1 TO 400000: A$=MID$(A$,2)+\"x\": B$(INT(I/1E6))=B$(INT(I/1E6))+\"y\": NEXT\n"
        "30 FOR I=1 TO 100000: A$=RIGHT$(A$,2)+LEFT$(A$,LEN(A$)-2): A$=\"(\"+A$+\")\": NEXT\n"
        "40 PRINT LEN(A$);LEN(B$(0));LEFT$(A$,4);RIGHT$(A$,2)\n",
        " 1248576  400000 (x)(x)\n");
}
