// What a folder of old programs needs around it: its machine, its code page, DOS and a printer.
#include "tests/support/tmux.h"

TestSuite(floppy, SANDBOX);

// Each engine has a folder of its own, which `setup` fills.
static void expect_in_folder(const char *setup, const char *program, const char *check,
                             const char *out) {
    build_for_pc(program);
    for (size_t i = 0; i < PC_ENGINE_COUNT; i++)
        expect_output(
            FORMAT("mkdir %zu && cd %zu && cp ../p ../p.bas . && %s && %s && rm p p.bas && %s", i,
                   i, setup, pc_engines[i], check),
            out);
}

Test(floppy, a_broken_line_fails_only_when_it_is_reached) {
    write_file("p.bas", "10 KEY OFF:PRINT 1:END\n20 PRINT )\n30 GOTO\n");
    const Outcome outcome = run("basalt --quiet --dialect gwbasic p.bas");
    cr_expect_str_eq(outcome.out, " 1 \n");
    cr_expect_str_eq(outcome.err, "p.bas:2: warning: 2 lines do not parse, and will fail if "
                                  "reached; the first is 20, and `basalt check` says why\n");
    expect_failure("basalt build --dialect gwbasic p.bas", 1, "with --lenient");
}

Test(floppy, the_prompt_saves_what_the_original_can_load) {
    run_with_input("basalt --dialect gwbasic",
                   "10 PRINT 1/3\nSAVE \"PLAIN\"\nLLIST\n10 PRINT \"secret\"\nSAVE \"P\",P\n");
    expect_output("cat PLAIN.BAS lpt1.txt",
                  "10 PRINT 1/3\r\n65529 REM DIALECT gwbasic\r\n10 PRINT 1/3\r\n");
    write_file("MENU.BAS", "10 CHAIN \"PLAIN\"\n");
    cr_expect_str_empty(run("basalt --quiet MENU.BAS").err);
    expect_output("basalt PLAIN.BAS && echo LIST | basalt -i PLAIN.BAS && basalt list P.BAS && od "
                  "-An -tx1 -N1 P.BAS",
                  " .3333334 \n10 PRINT 1/3\n10 PRINT \"secret\"\n fe\n");
    expect_output("echo 'PRINT 2' | basalt -i --break 10 PLAIN.BAS 2>&1",
                  "Stopped before 10 PRINT 1/3\n 2 \n");
}

Test(floppy, another_basic_is_named) {
    static const char *const programs[][2] = {{"10 A=1 \\ PRINT A\n20 DIM B(3)\n", "DEC's BASIC"},
                                              {"10 HOME: VTAB 3\n", "Applesoft"},
                                              {"10 MODE 2: VDU 5\n", "BBC BASIC"}};
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        write_file("p.bas", programs[i][0]);
        expect_failure("basalt p.bas", 1, programs[i][1]);
        cr_expect_null(strstr(run("basalt check p.bas").err, "--dialect tinycat"));
    }
}

Test(floppy, the_machine_follows_from_the_statements) {
    write_file("p.bas", "10 CLEAR ,,,32768:SCREEN 5:PSET (2,1),9:DEF "
                        "SEG=&HB800:A=PEEK(&H2001):SCREEN 6:POKE 1,128:B=POINT(0,0)\n"
                        "20 SOUND ON:NOISE 4,9,1:SOUND 200,1,8,2:BEEP OFF:PLAY "
                        "\"V9A\",,\"B\":WIDTH 20:PRINT A;B;POS(0)\n");
    expect_output("basalt p.bas && basalt build p.bas && ./p", repeat(" 144  2  9 \n", 2));
    expect_failure("basalt --machine vga p.bas", 1, "use --machine tandy");
    write_file("p.bas",
               "10 NOISE=1:DEF SEG=&HF000:PRINT PEEK(&HFFFE);:DEF SEG=0:PRINT PEEK(&H44A)*NOISE\n");
    expect_output("basalt p.bas && basalt --machine pcjr p.bas", " 255  80 \n 253  40 \n");
    expect_failure("basalt --machine apple p.bas", 2, "vga, pcjr, tandy and 486");
}

Test(floppy, a_code_page_rules_the_source_the_keys_and_the_next_program) {
    write_file("p.bas", "10 INPUT A$:PRINT ASC(\"Ж\");ASC(A$):CHAIN \"NEXT\"\n");
    write_file("NEXT.BAS", "10 PRINT \"\x86\";CHR$(224)\n");
    expect_output(
        "echo я | basalt --codepage 866 p.bas && basalt build --codepage 866 p.bas && echo я | ./p",
        repeat("? \n 134  239 \nЖр\n", 2));
    expect_failure("basalt p.bas", 1, "its letters need --codepage 866");
    expect_output("for page in 850 852 737; do basalt --codepage $page -e 'PRINT CHR$(157);'; done",
                  "ØŁζ");
    expect_failure("basalt --codepage 932 p.bas", 2, "unknown code page");
}

Test(floppy, dos_commands_work_on_files_and_folders) {
    expect_in_folder("printf 'one\\r\\n\\032' >a.txt && printf 'two\\r\\n' >B.TXT",
                     "10 SHELL \"MD SAFE\":SHELL \"md safe >nul\":SHELL \"COPY *.TXT SAFE\":SHELL "
                     "\"copy A.TXT + b.txt C.TXT >NUL\"\n"
                     "20 SHELL \"CD SAFE\":SHELL \"REN *.TXT *.BAK\":SHELL \"DEL A.BAK\":SHELL "
                     "\"ERASE A.BAK\":SHELL \"CD..\"\n"
                     "30 SHELL \"TYPE C.TXT\":SHELL \"DIR SAFE >LIST\":SHELL \"MD X\":SHELL \"RD "
                     "X\":SHELL \"echo host | cat\"\n",
                     "ls . SAFE | xargs && grep '^B' LIST | cut -c 1-21",
                     "        2 File(s) copied\nFile not found\none\ntwo\nhost\n.: B.TXT C.TXT "
                     "LIST SAFE a.txt SAFE: B.BAK\nB        BAK        5\n");
}

Test(floppy, a_copy_that_fails_is_an_error) {
    expect_in_folder("echo kept >A",
                     "10 ON ERROR GOTO 30:SHELL \"COPY A:A B:\":SHELL \"COPY NONE B\":SHELL \"COPY "
                     "A A\"\n20 END\n30 PRINT ERR;:RESUME NEXT\n",
                     "cat A", " 75  53  75 kept\n");
}

Test(floppy, devices_take_what_they_did_on_a_pc) {
    expect_in_folder("mkdir EMPTY App && echo 5 >App/n && touch app",
                     "10 WIDTH LPRINT 4:LPRINT \"abcdefghi\":WIDTH \"COM1:\",255:OPEN \"LPT1:\" "
                     "FOR APPEND AS 1:PRINT #1,\"j\"\n"
                     "20 OPEN \"CON\" FOR OUTPUT AS 2:OPEN \"I\",3,\"APP\\N\":INPUT #3,N:PRINT "
                     "#2,N:CHDIR \"EMPTY\":FILES\n",
                     "cat lpt1.txt", " 5 \nabcd\r\nefgh\r\ni\r\nj\r\n");
}

Test(floppy, a_printer_command_gets_its_text_at_once) {
    build_for_pc("10 LPRINT \"page\":A$=INPUT$(1)\n");
    expect_in_tmux("rm -f got; BASALT_PRINTER=\"|cat >got\"",
                   "for i in $(seq 600); do grep -qs page got && exit; sleep 0.05; done; exit 1");
}
