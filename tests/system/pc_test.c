// GW-BASIC's saved programs, and the PC on real displays: tmux, a window under Xvfb, and SDL's
// disk driver for sound.
#include "support/ascii.h"
#include "tests/support/command.h"
#include "tests/support/terminal.h"
#include "tests/support/tmux.h"

#include <signal.h>

TestSuite(pc, SANDBOX);

static const char tokenised[] =
    "\xFF\x7A\x12\x0A\x00\x91 "
    "\x12;\x0F\xC8;\x1C\xE8\x03;\x0C\xFF\x00;\x1D\x00\x00\x40\x81;\xFF\x96(\x0F\x41);\"\x82\"\x00"
    "\x90\x12\x14\x00\x8B\x11\xCD\x0E\x0A\x00:\xA1\x91\x1F\0\0\0\0\0\0\0\x82:\x8F\xD9 "
    "hi\x00\x00\x00\x1A";

Test(pc, a_tokenised_program_lists_and_runs) {
    write_bytes("p.bas", BASALT_TEXT(tokenised));
    expect_output(
        "basalt list p.bas",
        "10 PRINT 1;200;1000;&HFF;1.5;CHR$(65);\"é\"\n20 IF 0 THEN 10 ELSE PRINT 2#' hi\n");
    expect_output("basalt p.bas && basalt build p.bas && ./p",
                  repeat(" 1  200  1000  255  1.5 Aé\n 2 \n", 2));
    expect_failure("basalt renum p.bas", 1, "is tokenised");
    expect_failure("printf 'LOAD p.bas\\nSAVE\\n' | basalt", 1, "give another name");
    cr_expect_eq(read_bytes("p.bas").length, sizeof tokenised - 1);
    write_bytes("p.bas", (BasaltText){tokenised, 12});
    expect_failure("basalt p.bas", 1, "ends at byte 12");
}

Test(pc, a_protected_program_lists) {
    // As PC-BASIC's SAVE "P",P wrote it.
    write_bytes(
        "p.bas",
        BASALT_TEXT(
            "\xFE\xD2\xA9\xBF\x54\xE2\x12\xBD\x7E\x20\x56\x0B\x95\xFE\x81\x0F\x65\xB2\x1A"));
    expect_output("basalt list p.bas", "10 PRINT \"secret\"\n");
}

Test(pc, a_line_feed_alone_does_not_end_a_line) {
    write_file("p.bas", "10 IF 0 THEN PRINT 1\n\r ELSE PRINT 2\r\n20 KEY OFF\r\n\x1A");
    expect_output("basalt --dialect gwbasic p.bas", " 2 \n");
    expect_failure("basalt renum --dialect gwbasic p.bas", 1, "after a line feed");
}

Test(pc, renumbering_follows_handlers_and_erl) {
    write_file("p.bas", "1 ON ERROR GOTO 3:ON KEY(1) GOSUB 4\n2 ON ERROR GOTO 0\n3 IF ERL=2 THEN "
                        "RESUME 1\n4 RETURN 2\n");
    expect_output("basalt renum --dialect gwbasic p.bas && cat p.bas",
                  "10 ON ERROR GOTO 30:ON KEY(1) GOSUB 40\n20 ON ERROR GOTO 0\n30 IF ERL=20 THEN "
                  "RESUME 10\n40 RETURN 20\n");
}

Test(pc, the_ledger_gives_one_output_and_one_file) {
    const char *ledger = project_file("examples/ledger.bas");
    expect_output(
        FORMAT("basalt --quiet %s >a && mv LEDGER.DAT a.dat && basalt --quiet build %s && ./ledger "
               ">b && cmp a b && cmp a.dat LEDGER.DAT && ./ledger | tail -n 1 && wc -c <LEDGER.DAT",
               ledger, ledger),
        " 28 Telephone                  43.10-   $5,504.90 \n320\n");
}

Test(pc, screenshots_are_written_however_the_run_ends) {
    build_for_pc(
        "10 WIDTH 40:LOCATE 2,39:PRINT "
        "CHR$(201);\"ab\";CHR$(29);\"c\";CHR$(9);\"d\";CHR$(11);\"e\":KEY ON:INPUT A\n20 SCREEN "
        "1:PSET (0,0),2:ERROR 5\n");
    for (size_t i = 0; i < PC_ENGINE_COUNT; i++) {
        expect_failure(FORMAT("BASALT_SCREENSHOT=s.txt %s", pc_engines[i]), 1, "end of input");
        expect_output("sed -n '1,3p;25p' s.txt | tr -s ' '",
                      "e\n? ╔\nac d\n1LIST 2RUN← 3LOAD\" 4SAVE\" 5CONT←\n");
        expect_failure(FORMAT("echo 1 | BASALT_SCREENSHOT=s.png %s", pc_engines[i]), 1,
                       "Illegal function call");
        // The width, the height, and then colour type 3, which is indexed.
        expect_output(
            "od -An -tu1 -j18 -N2 s.png; od -An -tu1 -j23 -N1 s.png; od -An -tu1 -j25 -N1 s.png",
            "   1  64\n 200\n   3\n");
    }
}

Test(pc, files_are_saved_when_a_signal_ends_the_run) {
    build_for_pc("10 OPEN \"O\",1,\"KEPT\":PRINT #1,\"data\":PRINT \"ready\"\n20 GOTO 20\n");
    for (size_t i = 0; i < (size_t)2 * PC_ENGINE_COUNT; i++) {
        Terminal terminal = terminal_start(pc_engines[i / 2]);
        terminal_await(&terminal, "ready");
        kill(terminal.child, i % 2 ? SIGINT : SIGTERM);
        cr_expect_eq(terminal_finish(&terminal), 128 + (i % 2 ? SIGINT : SIGTERM));
        expect_output("cat KEPT && rm KEPT", "data\r\n");
    }
}

Test(pc, a_full_disk_can_be_trapped) {
    build_for_pc("10 ON ERROR GOTO 20:OPEN \"O\",1,\"/dev/full\":PRINT #1,1:CLOSE #1:END\n20 PRINT "
                 "ERR:RESUME NEXT\n");
    for (size_t i = 0; i < PC_ENGINE_COUNT; i++)
        expect_output(pc_engines[i], " 61 \n");
}

Test(pc, the_terminal_has_colours_keys_and_an_editor) {
    build_for_pc(
        "10 CLS:COLOR 14,1:LOCATE 3,5:PRINT \"MENU\":COLOR 7,0:KEY 2,\"hi\":ON KEY(1) GOSUB "
        "100:KEY(1) ON\n"
        "20 K$=INKEY$:IF K$=\"\" THEN 20 ELSE PRINT LEN(K$);ASC(RIGHT$(K$,1))\n"
        "30 INPUT \"Name\";N$:PRINT \"<\";N$;\">\":END\n100 PRINT \"TRAPPED\":RETURN\n");
    expect_in_tmux("", "shows '[44mMENU'; keys F1; shows TRAPPED; keys Up; shows ' 2  72'\n"
                       "keys junk; shows junk; keys Escape; sleep 0.3; keys abd Left IC c End x "
                       "BSpace Home DC F2 Enter\n"
                       "shows 'status 0'; shows '<hibcd>'");
}

Test(pc, a_picture_falls_back_to_half_blocks) {
    build_for_pc("10 SCREEN 9:PALETTE 1,11:LINE (0,100)-(639,349),1,BF:PRINT \"TITLE\"\n20 "
                 "A$=INPUT$(1):ERROR 6\n");
    expect_in_tmux("DISPLAY= WAYLAND_DISPLAY=",
                   "shows ▀▀▀; shows TITLE; keys x; shows 'Overflow in line 20'; shows 'status 1'");
}

Test(pc, a_window_shows_the_picture_and_takes_keys) {
    build_for_pc(
        "10 SCREEN 1:PRINT \"A\":OPEN \"O\",1,\"KEYS\"\n20 K$=INKEY$:IF K$=\"\" THEN 20\n30 "
        "PRINT #1,ASC(RIGHT$(K$,1));:IF K$<>\"q\" THEN 20\n40 SCREEN 0:SYSTEM\n");
    expect_in_tmux(
        start_x_server(),
        "export DISPLAY=:$(cat display); w=$(timeout 30 xdotool search --sync --onlyvisible --name "
        "Basalt)\n"
        "xdotool getwindowgeometry $w | grep -q 960x720 || exit 2\n"
        "xdotool windowfocus --sync $w; sleep 0.5; xdotool key Left ctrl+a q; shows 'status 0'\n"
        "[ \"$(cat KEYS)\" = ' 75  1  113 ' ]");
    stop_x_server();
}

Test(pc, what_is_buffered_outlasts_the_display_server) {
    build_for_pc("10 OPEN \"O\",1,\"F\": PRINT #1,\"kept\": SCREEN 1: OPEN \"O\",2,\"UP\"\n"
                 "20 PSET (1,1),RND*3: A$=INKEY$: GOTO 20\n");
    expect_in_tmux(
        "rm -f display UP; timeout 100 Xvfb -displayfd 1 >display 2>/dev/null & echo $! >server; "
        "until [ -s display ]; do sleep 0.05; done; ASAN_OPTIONS=detect_leaks=0 "
        "SDL_RENDER_DRIVER=software "
        "SDL_FRAMEBUFFER_ACCELERATION=0 DISPLAY=:$(cat display)",
        "until [ -f UP ]; do sleep 0.05; done; rm UP; kill $(cat server); shows status; grep -q "
        "kept F");
}

Test(pc, a_note_has_its_pitch_and_length) {
    enum { RATE = 44100 };
    build_for_pc("10 PLAY \"T120 ML O2 A4\"\n");
    for (size_t i = 0; i < PC_ENGINE_COUNT; i++) {
        Terminal terminal =
            terminal_start(FORMAT("env ASAN_OPTIONS=detect_leaks=0 SDL_AUDIODRIVER=disk "
                                  "SDL_DISKAUDIOFILE=sound.raw SDL_DISKAUDIODELAY=2 %s",
                                  pc_engines[i]));
        cr_expect_eq(terminal_finish(&terminal), 0);
        const BasaltText sound = read_bytes("sound.raw");
        int loud = 0, rises = 0;
        int16_t before = 0, sample = 0;
        for (size_t k = 0; k + 1 < sound.length; k += 2, before = sample) {
            memcpy(&sample, sound.bytes + k, sizeof sample);
            loud += sample != 0;
            rises += sample > 0 && before < 0;
        }
        cr_expect_eq(loud, RATE / 2);
        cr_expect(rises >= 219 && rises <= 220, "%d waves in half a second", rises);
    }
}

Test(pc, only_a_program_that_chains_links_the_interpreter) {
    build_for_pc("10 PRINT 1\n");
    expect_output("nm p | grep -cw 'basalt_take_over\\|initscr\\|basalt_draw' || true", "0\n");
    write_file("p.bas", "10 RUN \"OTHER\"\n");
    expect_failure("basalt emit --standalone --dialect gwbasic p.bas", 1, "needs the interpreter");
}

Test(pc, the_whole_runtime_is_one_valid_file) {
    write_file("p.bas", "10 SCREEN 1:DRAW \"U\":PLAY \"A\":PAINT (1,1):CIRCLE (1,1),1:GET "
                        "(1,1)-(2,2),A:POKE 1,RND:ON TIMER(1) GOSUB 10:SHELL \"DIR\":A=STICK(0)\n"
                        "20 INPUT A:OPEN \"R\",1,\"X\":GET 1:INPUT #1,A$:KILL HEX$(1)\n");
    expect_output("basalt emit --standalone --dialect gwbasic p.bas -o p.c && cc -std=c11 -Wall "
                  "-Wextra -pedantic -Werror p.c -o p -lm -lncursesw",
                  "");
}

Test(pc, bricks_plays_until_its_keys_end) {
    expect_failure(FORMAT("echo x | BASALT_SCREENSHOT=s.txt basalt %s >/dev/null",
                          project_file("examples/bricks.bas")),
                   1, "end of input");
    expect_output("grep -c 'Score  *[1-9][0-9]*0 ' s.txt", "1\n");
}

Test(pc, tinybc_erases_a_wide_character_whole) {
    write_file("p.bas", "10 COLOR 7,0\n20 INPUT A\n30 LOCATE 0,2\n40 INCHAR C\n50 LOCATE 5,0\n60 "
                        "PRINT \"GOT\",A,C\n");
    cr_expect_eq(in_tmux("basalt --dialect tinybc p.bas",
                         "shows '?'; keys 日 BSpace 7 Enter; shows 'GOT 7 55'")
                     .status,
                 0);
}

Test(pc, inchar_has_its_colours_on_a_terminal_without_any) {
    write_file("p.bas", "10 COLOR 3,4\n20 PRINT \"X\"\n30 LOCATE 0,0\n40 INCHAR C,F,B\n50 LOCATE "
                        "5,0\n60 PRINT \"GOT\",F,B\n");
    cr_expect_eq(in_tmux("TERM=vt100 basalt --dialect tinybc p.bas", "shows 'GOT 3 4'").status, 0);
}
