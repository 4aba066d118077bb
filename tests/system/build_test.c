#include "tests/support/command.h"

#define STRICT "-std=c11 -Wall -Wextra -pedantic -Werror"

static void set_up(void) {
    enter_sandbox();
    write_file("hello.bas", "10 PRINT \"hello\"\n");
}

TestSuite(build, .init = set_up, .fini = leave_sandbox);

Test(build, leaves_only_the_executable) {
    expect_output("basalt build hello.bas && ls -A . $TMPDIR | grep -v : | grep . && ./hello",
                  "hello\nhello.bas\nhello\n");
}

Test(build, hello_is_small_and_needs_only_libc_and_libm) {
    if (is_instrumented())
        skip_test("instrumentation adds to both");
    expect_output("basalt build hello.bas && strip hello && test $(stat -c %s hello) -lt 40000 && "
                  "! readelf -d hello | grep NEEDED | grep -vE 'lib[cm][.]so'",
                  "");
}

Test(build, never_overwrites_a_source) {
    write_file("main.bas", "LOAD \"hello.bas\"\n");
    expect_failure("ln -s hello.bas link && basalt build main.bas -o link", 1,
                   "would overwrite the source");
    expect_failure("cp hello.bas plain && basalt build plain", 1, "would overwrite the source");
    expect_failure("basalt emit - -o hello.bas <hello.bas", 1, "would overwrite the source");
    expect_failure("basalt emit hello.bas -o a.c --entry f --header a.c", 1,
                   "two different outputs");
    expect_output("cat hello.bas plain", "10 PRINT \"hello\"\n10 PRINT \"hello\"\n");
}

Test(build, explains_a_missing_or_failing_compiler) {
    write_file("hello", "old");
    expect_failure("CC=no-such-cc basalt build hello.bas", 1,
                   "cannot start the C compiler 'no-such-cc'");
    expect_failure("CC=false basalt build hello.bas", 1,
                   "the C compiler 'false' failed with status 1");
    expect_failure("TMPDIR=absent basalt build hello.bas", 1, "cannot make a folder in absent");
    expect_failure("cp $BASALT_BUILD/basalt . && ./basalt build hello.bas", 1,
                   "cannot find lib/libbasalt-rt.a");
    expect_output("cat hello; ls -A $TMPDIR", "old");
}

Test(build, passes_flags_as_words_and_uses_no_shell) {
    write_file("cc", "#!/bin/sh\nprintf '%s\\n' \"$@\" >arguments; exit 3\n");
    expect_failure("chmod +x cc && CC='./cc first' CFLAGS='\"a b\" $(touch\\ x) ;' LDFLAGS=-lz "
                   "basalt build hello.bas",
                   1, "status 3");
    expect_output("grep -xE 'first|a b|.*touch.*|;|-lz' arguments && test ! -e x",
                  "first\na b\n$(touch x)\n;\n-lz\n");
}

Test(build, emitted_c_is_readable_and_repeatable) {
    write_file("p.bas", "10 FOR i = 1 TO 3\n20 GOTO 10 + n\n30 NEXT i\n");
    const char *code = run("basalt emit --no-optimize p.bas").out;
    expect_contains(code, "    /* 20 GOTO 10 + n */\n");
    cr_expect_null(strstr(code, "#line"));
    expect_contains(run("basalt emit -g p.bas").out, "#line 2 \"p.bas\"\n");
    expect_contains(code, "double v_i = 0;");
    expect_contains(code, "case 30: goto line_30;");
    expect_output("basalt emit p.bas -o a.c && basalt emit p.bas | cmp - a.c", "");
}

Test(build, a_copy_to_itself_draws_no_warning) {
    write_file("p.bas", "10 FOR I=1 TO 2: FOR K=1 TO 2: X=X: A(I)=A(I): NEXT K,I\n");
    expect_output("basalt emit p.bas -o p.c && clang " STRICT
                  " -fsyntax-only -I$BASALT_BUILD/include p.c",
                  "");
}

static const char *const every_feature[][3] = {
    {"microsoft",
     "10 DIM A(3),B$(2,2): READ B$(1,1),N: DATA X,2: INPUT Q: DEF FNA(X)=X^3: DEF FNA(X)=SIN(X)\n"
     "20 FOR I=1 TO N: GOSUB 40: NEXT: ON Q GOTO 30\n30 PRINT "
     "A(2),B$(1,1)+STR$(VAL(\"4\"));TAB(20);RND(1)<1: END\n40 A(I)=I+FNA(0): RETURN\n",
     "?  2            X 4   -1 \n"},
    {"tcbasic", "10 INPUT A\n20 PRINT A + 0.5, TIME / 86401\n", "1.5000000\n"},
    {"tinybc", "10 @(0) = \"A\"\n20 NAP 1\n30 CLS\n40 OUT @(0) + RND(1)\n", "A"},
    {"ecma55", "10 PRINT 1/0\n", " INF \n"},
};

Test(build, standalone_c_compiles_everywhere) {
    static const char *const compilers[] = {"gcc -O2", "clang", "tcc"};
    for (size_t i = 0; i < COUNT_OF(every_feature); i++) {
        write_file("p.bas", every_feature[i][1]);
        expect_output(FORMAT("basalt emit --standalone --dialect %s p.bas -o p.c && "
                             "x86_64-w64-mingw32-gcc " STRICT " p.c -lm -o p.exe",
                             every_feature[i][0]),
                      "");
        for (size_t k = 0; k < COUNT_OF(compilers); k++)
            expect_output(FORMAT("%s " STRICT " p.c -o p -lm && echo 1 | ./p", compilers[k]),
                          every_feature[i][2]);
    }
    write_file("p.bas", "10 COLOR 1, 2\n20 @(0) = \"echo a\", 0\n30 SYSTEM 0, 20\n40 SHELL \"echo "
                        "b\"\n50 OUT @(20)\n");
    for (size_t k = 0; k < COUNT_OF(compilers); k++)
        expect_output(FORMAT("basalt emit --standalone p.bas -o p.c && %s " STRICT
                             " p.c -o p -lncursesw -lm && ./p",
                             compilers[k]),
                      "b\na");
}

Test(build, standalone_c_holds_only_what_it_needs) {
    expect_output("basalt emit --standalone hello.bas >p.c && ! grep -E "
                  "'curses[.]h|spawn|dlfcn|basalt_open\\(' p.c",
                  "");
}

static const char caller[] =
    "#include \"one.h\"\n#include \"two.h\"\n#include \"three.h\"\n#include <stdio.h>\n"
    "static int put(void *user, const char *bytes, size_t count) { fwrite(bytes, 1, count, user); "
    "return 0; }\n"
    "static int get(void *user) { (void)user; return '\\n'; }\n"
    "int main(void) {\n"
    "    const BasaltIo io = {.user = stdout, .write = put, .read = get};\n"
    "    BasaltError error;\n"
    "    one_variables a = {.v_n = 3, .s_name = {.text = \"x\"}};\n"
    "    two_variables b = {.v_n = 4};\n"
    "    three_variables c = {.v_a = 7, .v_b = 0.5};\n"
    "    if (one(&io, &a, &error) || one(&io, &a, NULL) || three(NULL, &c, NULL)) return 1;\n"
    "    printf(\"%g %s %g %g\\n\", a.v_int, a.s_name.text, c.v_a, c.v_b);\n"
    "    if (two(NULL, &b, &error) == BASALT_ERROR) printf(\"%d %s %g\\n\", error.line, "
    "error.message, b.v_s);\n"
    "    one_release(&a);\n"
    "    return two(NULL, NULL, NULL) != BASALT_ERROR;\n"
    "}\n";

Test(build, several_entry_functions_link_into_one_program) {
    write_file("one.bas", "10 INPUT z: FOR i = 1 TO n: int = int + i: name$ = name$ + \"!\": NEXT "
                          "i: PRINT MAX(int, z)\n");
    write_file("two.bas",
               "10 S = S + 12 / N\n20 N = N - 1\n30 IF 1 GOTO 10\n1 REM DIALECT tinybc\n");
    write_file("three.bas", "1 REM DIALECT tcbasic\n10 LET A = A / 2\n20 LET B = B / 2\n");
    write_file("main.c", caller);
    static const char *const ways[][2] = {
        {"", "-I$BASALT_BUILD/include $BASALT_BUILD/lib/libbasalt-rt.a"}, {"--standalone", ""}};
    for (size_t i = 0; i < COUNT_OF(ways); i++)
        expect_output(
            FORMAT("for p in one two three; do basalt emit %s $p.bas --entry $p --header $p.h -o "
                   "$p.c || exit; done && "
                   "cc $CFLAGS " STRICT " main.c one.c two.c three.c %s -lm && ./a.out",
                   ways[i][0], ways[i][1]),
            "6\n12\n12 x!!!!!! 3 0.25\n10 two.bas:1: error: division by zero in line 10 25\n");
}

Test(build, a_depfile_spells_odd_names_for_make) {
    write_file("a b$c#d.bas", "20 PRINT 2\n");
    write_file("main.bas", "LOAD \"a b$c#d.bas\"\nLOAD \"a b$c#d.bas\"\n");
    write_file("Makefile", "out.c:\n\t@echo again\ninclude out.d\n");
    expect_output("basalt emit main.bas -o out.c --depfile out.d && cat out.d",
                  "out.c: main.bas a\\ b$$c\\#d.bas\na\\ b$$c\\#d.bas:\n");
    expect_output("touch -d yesterday *.bas && make -s && touch -d tomorrow a*.bas && make -s",
                  "again\n");
}

Test(build, gdb_steps_through_the_basic_source) {
    write_file(
        "p.bas",
        "10 LET a = 6\n20 GOSUB 50\n30 PRINT a\n40 END\n50 LET a = a * SQR(49)\n60 RETURN\n");
    const char *session = run("basalt build -g p.bas && gdb -nx -batch -ex 'break p.bas:2' -ex run "
                              "-ex next -ex next -ex 'print v_a' -ex 'list 3,3' ./p")
                              .out;
    expect_contains(
        session,
        "2\t20 GOSUB 50\n5\t50 LET a = a * SQR(49)\n6\t60 RETURN\n$1 = 42\n3\t30 PRINT a\n");
}
