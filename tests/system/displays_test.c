// What a person sees and types, on a terminal and in a window.
#include "tests/support/terminal.h"
#include "tests/support/tmux.h"

TestSuite(displays, SANDBOX);

static const char key_logger[] =
    "10 CLS:PRINT \"ready\":OPEN \"O\",1,\"KEYS\"\n20 K$=INKEY$:IF K$=\"\" THEN 20\n"
    "30 PRINT #1,ASC(RIGHT$(K$,1))*(3-2*LEN(K$));:IF K$<>\"q\" THEN 20\n40 SYSTEM\n";

// An extended key is negative here.
static const char *logged(const char *codes) {
    return FORMAT(
        "shows 'status 0'; [ \"$(tr -s ' ' <KEYS)\" = '%s 113 ' ] || { cat KEYS; exit 1; }", codes);
}

Test(displays, a_terminal_gives_the_codes_of_the_manual) {
    build_for_pc(key_logger);
    expect_in_tmux(
        "", FORMAT("shows ready; keys M-x M-1 C-s C-q C-v C-Left C-Right C-Home C-End C-PPage "
                   "C-NPage BTab S-F1 C-F2 M-F3 IC q; %s",
                   logged("-45 -120 19 17 22 -115 -116 -119 -117 -132 -118 -15 -84 -95 -106 -82")));
}

Test(displays, a_window_gives_the_codes_of_the_manual) {
    write_file("p.bas", key_logger);
    expect_output("basalt build --window p.bas", "");
    const char *setting = start_x_server(), *const commands[] = {"basalt --window p.bas", "./p"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        const Outcome outcome =
            in_tmux(FORMAT("%s %s", setting, commands[i]),
                    FORMAT("export DISPLAY=:$(cat display); shows 'in a window'\n"
                           "w=$(timeout 30 xdotool search --sync --onlyvisible --name 'p.bas - "
                           "Basalt') || exit\n"
                           "xdotool windowfocus --sync $w; sleep 0.5\n"
                           "xdotool key alt+x KP_Left KP_Down ctrl+Left shift+Tab ctrl+Return "
                           "ctrl+BackSpace ctrl+2 alt+Return A\n"
                           "sleep 0.5; keys q; %s",
                           logged("-45 -75 -80 -115 -15 10 127 -3 65")));
        cr_expect_eq(outcome.status, 0, "%s: %s%s", commands[i], outcome.out, outcome.err);
    }
    stop_x_server();
}

Test(displays, a_picture_stays_beside_the_prompt) {
    const Outcome outcome = in_tmux(
        FORMAT("%s basalt --dialect gwbasic", start_x_server()),
        "export DISPLAY=:$(cat display); shows '>'; keys 'SCREEN 9: PALETTE 1, 36' Enter "
        "'LINE (0,0)-(639,349),1,BF' Enter\n"
        "w=$(timeout 30 xdotool search --sync --onlyvisible --class basalt) || exit\n"
        "keys 'ERROR 6' Enter; shows Overflow; keys 'PRINT 6 * 7' Enter; shows ' 42'\n"
        "for i in $(seq 100); do [ $(xwd -silent -id $w | od -An -v -tx1 | grep -c '00 00 ff "
        ".. 00 00 ff') -gt 100000 ] && exit; sleep 0.1; done; exit 1");
    cr_expect_eq(outcome.status, 0, "%s%s", outcome.out, outcome.err);
    stop_x_server();
}

Test(displays, a_reply_is_edited_by_words) {
    write_file("p.bas", "10 LINE INPUT A$: PRINT \"<\"; A$; \">\"\n");
    cr_expect_eq(
        in_tmux("basalt --dialect gwbasic p.bas",
                "keys 'one three'; shows three; keys C-Left 'two ' Enter; shows '<one two three>'")
            .status,
        0);
}

Test(displays, the_keys_are_a_joystick) {
    build_for_pc("10 CLS:PRINT \"press fire\"\n20 IF NOT STRIG(0) THEN 20\n30 PRINT \"fired\"\n"
                 "40 IF STICK(0)>100 THEN 40\n50 ON STRIG(0) GOSUB 70:STRIG(0) ON:PRINT "
                 "\"left\"\n60 GOTO 60\n70 PRINT \"trapped\":END\n");
    expect_in_tmux("", "shows 'press fire'; keys Space; shows fired; keys Left; shows left; keys "
                       "Space; shows trapped");
}

Test(displays, messages_wait_for_the_screen_to_go) {
    write_file("NEXT.BAS", "10 LOCATE 1,1:LPRINT \"x\":PRINT \"next\":A$=INPUT$(1)\n20 PRINT )\n");
    build_for_pc("10 CLS:CHAIN \"NEXT\"\n");
    expect_in_tmux("", "shows next; t capture-pane -p | grep 'lpt1\\|parse' && exit 1\n"
                       "keys x; shows 'status 1'; shows lpt1.txt; shows '1 line does not parse'; "
                       "shows 'Syntax error in line 20'");
}

Test(displays, a_command_gets_the_terminal_in_its_ordinary_mode) {
    build_for_pc("10 CLS:SHELL \"stty -a >modes\":PRINT \"back\":A$=INPUT$(1)\n");
    expect_in_tmux("", "shows back; grep -q ' icanon' modes && grep -q ' echo ' modes && keys x && "
                       "shows 'status 0'");
}

Test(displays, a_short_terminal_shows_row_25_or_says_so) {
    build_for_pc("10 A$=INPUT$(1):CLS:PRINT \"title\":LOCATE 24:PRINT STRING$(80,\"=\");:LOCATE "
                 "25:PRINT \"status line\";:A$=INPUT$(1)\n"
                 "20 FOR R=1 TO 24:LOCATE R,9:PRINT R;:NEXT:A$=INPUT$(1)\n");
    expect_in_tmux("", "t resize-window -y 24; sleep 0.3; keys x; shows 'status line'; shows "
                       "title; keys x x; shows 'too small'");
}

Test(displays, a_terminal_that_cannot_move_its_cursor_gets_plain_text) {
    build_for_pc("10 CLS:LOCATE 5,5:PRINT \"one\":INPUT A$:PRINT \"<\";A$;\">\"\n");
    expect_in_tmux("TERM=dumb",
                   "shows 'cannot show a screen'; shows one; keys abc Enter; shows '<abc>'");
    expect_in_tmux("TERM=no-such-terminal",
                   "shows 'cannot show a screen'; shows one; keys abc Enter; shows '<abc>'");
}

Test(displays, three_voices_sound_together) {
    enum { RATE = 44100, LEVEL = 2949 };
    build_for_pc("10 SOUND ON:PLAY \"ML O2 A2\",\"ML O3 E2\",\"ML O1 A2\"\n");
    Terminal terminal = terminal_start("env ASAN_OPTIONS=detect_leaks=0 SDL_AUDIODRIVER=disk "
                                       "SDL_DISKAUDIOFILE=sound.raw SDL_DISKAUDIODELAY=8 ./p");
    cr_expect_eq(terminal_finish(&terminal), 0);
    const BasaltText sound = read_bytes("sound.raw");
    int chords = 0;
    int16_t sample = 0;
    for (size_t k = 0; k + 1 < sound.length; k += 2) {
        memcpy(&sample, sound.bytes + k, sizeof sample);
        chords += sample == 3 * LEVEL || sample == -3 * LEVEL;
    }
    cr_expect(chords > RATE / 8 && chords < RATE / 2, "%d samples had all three in step", chords);
}
