// QBasic's modules among the tools: includes, SAVE, CHAIN, profiles and generated functions.
#include "tests/support/command.h"

TestSuite(modules, SANDBOX);

Test(modules, an_include_is_found_in_any_case_and_listed) {
    write_file("shapes.bi", "CONST Sides = 4\n");
    expect_both_print("'$INCLUDE: 'SHAPES.BI'\nPRINT Sides\n", " 4 \n");
    expect_contains(run("basalt emit both.bas -o p.c --depfile p.d && cat p.d").out, "shapes.bi");
}

Test(modules, save_keeps_the_layout_and_leaves_out_includes) {
    static const char text[] =
        "'$INCLUDE: 'a.bi'\n\n20 Hello\n10 END\n\n\nSUB Hello\n  PRINT N\nEND SUB\n";
    write_file("a.bi", "CONST N = 1\n");
    write_file("p.bas", text);
    expect_output("echo SAVE | basalt -i p.bas && cat p.bas", text);
}

Test(modules, the_binary_form_is_refused_by_name) {
    expect_failure("printf '\\374\\0\\1\\0\\14\\0' >p.bas; basalt p.bas", 1,
                   "QuickBASIC's binary form");
}

Test(modules, chain_hands_on_common_by_position) {
    write_file("next.bas",
               "COMMON b%, t$\nShow b%, t$\nSUB Show (n%, s$)\nPRINT n%; s$\nEND SUB\n");
    write_file("p.bas", "COMMON a%, s$\nDO: a% = 7: s$ = \"x\": CHAIN \"next\": LOOP\n");
    expect_output("basalt p.bas && basalt build p.bas --with next.bas && rm next.bas && ./p",
                  " 7 x\n 7 x\n");
}

Test(modules, a_profile_adds_up_the_copies_of_a_procedure) {
    write_file("p.bas",
               "DIM a(1), b(1)\nBump a(): Bump b(): Bump b()\nSUB Bump (v())\nv(1) = 1\nEND SUB\n");
    expect_output("basalt --profile p.bas 2>&1 | awk '/v.1. = 1/ { print $1 }'", "3\n");
}

Test(modules, each_procedure_is_a_typed_function) {
    write_file("m.bas",
               "DIM SHARED rate\nPRINT \"not run\"\n"
               "FUNCTION Scaled# (n&)\nScaled# = n& * rate\nEND FUNCTION\n"
               "SUB Shout (s$, mark$, n%)\ns$ = UCASE$(s$) + mark$: n% = n% + 1\nEND SUB\n");
    write_file("host.c",
               "#include \"m.h\"\n#include <stdio.h>\n#include <stdlib.h>\nint main(void) {\n"
               "m_variables v = {.v_rate = 1.5}; double x = 0; int16_t n = 32766; BasaltError e;\n"
               "BasaltTextVariable s = {\"hi\", NULL};\n"
               "m_call_scaled(NULL, &v, 100001, &x, NULL);\n"
               "for (int i = 0; i < 2; i++) if (m_call_shout(NULL, NULL, &s, \"!\", &n, &e)) "
               "puts(e.message);\n"
               "printf(\"%.1f %s %d\\n\", x, s.text, n); free(s.owned);\n}\n");
    const Outcome outcome =
        run("basalt emit --standalone m.bas --entry m --header m.h -o m.c && "
            "cc -std=c11 -Wall -Wextra -pedantic -Werror m.c host.c -lm -o host && ./host");
    expect_contains(outcome.out, "Overflow");
    expect_contains(outcome.out, "150001.5 HI! 32767\n");
    cr_expect_str_empty(outcome.err);
}
