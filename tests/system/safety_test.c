// With no flags, what a program has stored is neither lost nor mixed up.
#include "tests/support/command.h"

TestSuite(safety, SANDBOX);

static void build_as(const char *name, const char *program) {
    write_file(FORMAT("%s.bas", name), FORMAT("REM DIALECT gwbasic\n%s", program));
    expect_output(FORMAT("basalt build %s.bas", name), "");
}

// Each engine runs `steps` as `p`, in an empty folder.
static void expect_in_both(const char *program, const char *options, const char *steps,
                           const char *out) {
    write_file("p.bas", FORMAT("REM DIALECT gwbasic\n%s", program));
    expect_output(FORMAT("basalt build %s p.bas", options), "");
    const char *const engines[] = {FORMAT("basalt %s ../p.bas", options), "../p"};
    for (size_t i = 0; i < COUNT_OF(engines); i++)
        expect_output(
            FORMAT("rm -rf here; mkdir here; cd here; P='%s'; p() { $P; }; %s", engines[i], steps),
            out);
}

Test(safety, two_programs_take_turns_at_a_locked_record) {
    build_as("p", "10 ON ERROR GOTO 50: OPEN \"N\" FOR RANDOM SHARED AS 1 LEN=4: FIELD 1,4 AS N$\n"
                  "20 FOR I=1 TO 20000: LOCK 1,1: GET 1,1: LSET N$=MKS$(CVS(N$)+1): PUT 1,1\n"
                  "30 UNLOCK 1,1: NEXT: END\n50 IF ERR=70 THEN RESUME ELSE ON ERROR GOTO 0\n");
    write_file("q.bas", "10 OPEN \"R\",1,\"N\",4: FIELD 1,4 AS N$: GET 1,1: PRINT CVS(N$)\n");
    expect_output("./p & basalt p.bas; wait; basalt --dialect gwbasic q.bas", " 40000 \n");
}

Test(safety, the_clauses_of_open_hold_against_another_program) {
    build_as("q",
             "10 ON ERROR GOTO 50: OPEN \"X\" FOR INPUT SHARED AS 1: PRINT \"read\": CLOSE\n"
             "20 OPEN \"X\" FOR RANDOM SHARED AS 1: PRINT \"write\": CLOSE\n30 KILL \"X\"\n40 END\n"
             "50 PRINT ERR: RESUME 60\n60 IF ERL=10 THEN 20 ELSE IF ERL=20 THEN 30\n");
    expect_in_both("10 OPEN \"X\" FOR RANDOM LOCK WRITE AS 1: SHELL \"../q\": CLOSE\n"
                   "20 OPEN \"X\" FOR RANDOM LOCK READ WRITE AS 1: SHELL \"../q\"\n",
                   "", "p; ls", "read\n 70 \n 70 \n 70 \n 70 \n 70 \nX\n");
}

Test(safety, any_line_end_ends_a_line_and_append_goes_before_the_padding) {
    expect_in_both("10 OPEN \"A\",1,\"F\": PRINT #1,\"e\": CLOSE: OPEN \"I\",1,\"F\"\n"
                   "20 WHILE NOT EOF(1): LINE INPUT #1,A$: PRINT \"[\"A$\"]\";: WEND: PRINT\n",
                   "", "printf 'a\\nb\\r\\nc\\rd\\n\\032\\032\\032' >F; p", "[a][b][c][d][e]\n");
}

Test(safety, a_long_name_only_reads_the_file_that_it_shortens_to) {
    expect_in_both("10 ON ERROR GOTO 60: OPEN \"I\",1,\"accounts_backup.txt\": INPUT #1,A$: CLOSE\n"
                   "20 KILL \"accounts.txt2\"\n30 NAME \"accounts_old.txt\" AS \"X\"\n"
                   "40 OPEN \"O\",1,\"accounts_backup.txt\": PRINT #1,A$;\"2\": END\n60 PRINT ERR: "
                   "RESUME NEXT\n",
                   "", "echo live >accounts.txt; p; cat accounts.txt accounts_backup.txt",
                   " 53 \n 53 \nlive\nlive2\r\n");
}

Test(safety, a_backup_to_another_drive_never_destroys_the_original) {
    const char *program =
        "10 OPEN \"O\",2,\"B:CUST\": OPEN \"I\",1,\"CUST\": INPUT #1,A$: PRINT #2,A$\n";
    expect_in_both(program, "", "echo live >CUST; p 2>&1 | grep -c -e --drive; cat CUST",
                   "1\nlive\n");
    expect_in_both(program, "--drive B=b", "mkdir b; echo live >CUST; p; cat CUST b/CUST",
                   "live\nlive\r\n");
}

Test(safety, commands_start_in_the_current_folder_and_get_unicode) {
    expect_in_both("10 CHDIR \"café\": SHELL \"rm *.tmp; touch é\": PRINT "
                   "ENVIRON$(\"WHO\");LEN(ENVIRON$(\"WHO\"))\n",
                   "", "mkdir café; touch a.tmp café/b.tmp; WHO=Zoë p; ls *",
                   "Zoë 3 \na.tmp\n\ncafé:\né\n");
}

Test(safety, wildcards_reach_every_file) {
    expect_in_both("10 FOR I=1 TO 600: OPEN \"O\",1,\"A:F\"+MID$(STR$(I),2)+\".X\": CLOSE: NEXT\n"
                   "20 FILES \"A:*.X\": KILL \"A:*.X\"\n",
                   "--drive A=a", "mkdir a; p | grep -o '[.]X' | wc -l; ls a", "600\n");
}

Test(safety, a_full_disk_is_reported_before_another_program_starts) {
    static const char *const ways[] = {"CHAIN \"N\"", "RUN \"N\",R", "RUN \"N\""};
    for (size_t i = 0; i < COUNT_OF(ways); i++)
        expect_in_both(FORMAT("10 OPEN \"O\",1,\"/dev/full\": PRINT #1,1: %s\n", ways[i]), "",
                       "echo '1 PRINT 2' >N.BAS; p 2>err; echo $?; grep -c 'Disk full' err",
                       "1\n1\n");
}

Test(safety, what_is_buffered_outlasts_any_signal_that_can_be_caught) {
    expect_in_both("10 OPEN \"O\",1,\"F\": OPEN \"O\",2,\"UP\": PRINT #1,\"kept\": CLOSE 2: OPEN "
                   "\"O\",2,\"GO\"\n20 GOTO 20\n",
                   "",
                   "ulimit -c 0; for s in QUIT XCPU HUP TERM USR1 ALRM ABRT VTALRM; do rm -f GO; "
                   "env --default-signal $P & until [ -f GO ]; do sleep 0.01; done; kill -$s $!; "
                   "wait $!; cat F; done 2>/dev/null | uniq -c",
                   "      8 kept\r\n");
}

Test(safety, a_printer_gets_the_bytes_as_they_are) {
    expect_in_both(
        "10 LPRINT CHR$(27);\"J\";CHR$(216)\n", "",
        "BASALT_PRINTER=raw p; BASALT_PRINTER='|cat >piped' p; cmp raw piped; od -An -tu1 raw",
        "  27  74 216  13  10\n");
}

Test(safety, bsave_writes_the_bytes_that_a_pc_would) {
    expect_in_both("10 DIM A%(1,1),D#(0): A%(1,0)=1: A%(0,1)=-2: D#(0)=-1.5\n"
                   "20 BSAVE \"A\",VARPTR(A%(0,0)),6: BSAVE \"D\",VARPTR(D#(0)),8\n",
                   "", "p; od -An -tx1 -j7 A.BAS; od -An -tx1 -j7 D.BAS",
                   " 00 00 01 00 fe ff 1a\n 00 00 00 00 00 00 c0 81 1a\n");
}

Test(safety, functions_fields_and_rows_survive_chain_merge) {
    expect_in_both(
        "10 DEF FNT(X)=X*3: OPEN \"R\",1,\"R\",2: FIELD 1,2 AS F$: LSET F$=\"ab\": PUT 1,1\n\n"
        "20 LSET F$=\"zz\": CHAIN MERGE \"O\",40,ALL\n30 ERROR 99\n",
        "",
        "echo '40 GET 1,1: PRINT FNT(2);F$: GOTO 30' >O.BAS; p 2>err; cut -d: -f2 err | head -1",
        " 6 ab\n5\n");
}

Test(safety, common_takes_the_types_in_force_at_chain) {
    expect_in_both("10 COMMON A: DEFINT A: A=7: CHAIN \"N\"\n", "", "echo '1 PRINT A%;A' >N.BAS; p",
                   " 7  0 \n");
}

Test(safety, a_chained_program_loses_no_unnumbered_statement) {
    expect_in_both("10 CHAIN \"N\"\n", "",
                   "printf 'A=1\\n1 PRINT A\\n' >N.BAS; p 2>&1 | grep -c 'Direct statement'",
                   "1\n");
}

Test(safety, a_tokenised_single_keeps_its_value) {
    write_bytes("t.bas", BASALT_TEXT("\xFF\1\1\x0A\0\x91 \xFF\x9E(\x1D\xFF\xFF\x7F\x98)\0\0\0"));
    expect_output("basalt list t.bas; basalt t.bas", "10 PRINT CDBL(16777215!)\n 16777215 \n");
}

Test(safety, renum_follows_every_test_of_erl) {
    write_file(
        "p.bas",
        "REM DIALECT gwbasic\n3 M=(ERL=3): PRINT 5<ERL;ERL<>0\n7 IF ERL>2 AND ERL<6 THEN 20\n");
    expect_output("basalt renum p.bas 2>/dev/null; tail -n 2 p.bas",
                  "10 M=(ERL=10): PRINT 19<ERL;ERL<>0\n20 IF ERL>9 AND ERL<19 THEN 21\n");
}

Test(safety, a_script_draws_no_note) {
    write_file("p.bas", "#!/usr/bin/env basalt\nA=1: PRINT MAX(A,2)\n");
    expect_output("basalt p.bas 2>&1; basalt -e 'A=1: PRINT MAX(A,2)' 2>&1; sed -i 1d p.bas; "
                  "basalt --script p.bas 2>&1",
                  "2\n2\n2\n");
}

Test(safety, a_budget_is_not_charged_for_input_that_is_there) {
    write_file("p.bas", "REM DIALECT gwbasic\n10 FOR I=1 TO 500: INPUT A: S=S+A: NEXT: PRINT S\n");
    expect_output("seq 500 >in; basalt --budget 20000 p.bas <in | tail -n 1", " 125250 \n");
}
