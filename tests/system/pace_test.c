// Waiting takes its old time, and work does not. The programs time themselves, by a clock that
// moves only while they sleep.
#include "tests/support/tmux.h"

TestSuite(pace, SANDBOX);

static const char *still_clock(const char *setting) {
    expect_output(
        FORMAT("cc -shared -fPIC '%s' -o clock.so", project_file("tests/preload/still_clock.c")),
        "");
    return FORMAT("%s ASAN_OPTIONS=verify_asan_link_order=0 TZ=UTC LD_PRELOAD=./clock.so", setting);
}

#define TIMED(name) ":GOSUB 900:PRINT \"" name "\";S\n"
#define STOPWATCH "899 END\n900 S=CINT(TIMER-T):T=TIMER:RETURN\n"

Test(pace, delays_and_games_are_slow_and_work_is_not) {
    build_for_pc(
        "10 CLS:T=TIMER:FOR I=1 TO 3000:NEXT" TIMED("empty") "20 FOR I=1 TO 30000:X=X+I:NEXT" TIMED(
            "work") "30 C=C+1:IF C<1000 THEN 30\n35 X=0" TIMED("count") "40 K$=INKEY$:X=X+1:LOCATE "
                                                                        "9,1:PRINT X:IF X<500 THEN "
                                                                        "40\n45 X=0" TIMED(
                                                                            "game") "50 FOR I=1 TO "
                                                                                    "99:FOR J=1 TO "
                                                                                    "99:X=X+J:IF "
                                                                                    "INKEY$<>\"\" "
                                                                                    "THEN END\n"
                                                                                    "55 NEXT "
                                                                                    "J,I" TIMED(
                                                                                        "plot")
                                                                                        STOPWATCH);
    expect_in_tmux(
        still_clock(""),
        "shows 'empty 3'; shows 'work 0'; shows 'count 4'; shows 'game 8'; shows 'plot 0'");
    expect_in_tmux(still_clock("BASALT_SPEED=max"),
                   "shows 'empty 0'; shows 'count 0'; shows 'game 0'");
}

Test(pace, what_a_menu_starts_is_work) {
    build_for_pc("10 CLS\n20 LOCATE 1,1:PRINT \"MENU\":K$=INKEY$:IF K$=\"\" THEN 20\n30 "
                 "T=TIMER:FOR I=1 TO 5000:LOCATE "
                 "2,1:PRINT I:NEXT" TIMED("took") "40 GOTO 20\n" STOPWATCH);
    expect_in_tmux(still_clock(""), "shows MENU; keys x; shows 'took 0'");
}

Test(pace, keys_change_it) {
    build_for_pc("10 CLS:PRINT \"ready\":A$=INPUT$(1):T=TIMER:FOR I=1 TO 8000:NEXT" TIMED("took")
                     STOPWATCH);
    expect_in_tmux(still_clock(""), "shows ready; keys C-F11 x; shows 'took 10'");
    expect_in_tmux(still_clock(""), "shows ready; keys C-F12 C-F12 x; shows 'took 5'");
}

Test(pace, a_run_with_no_display_is_paced_only_when_asked) {
    const char *clock = still_clock("");
    build_for_pc("10 CLS:T=TIMER:FOR I=1 TO 3000:NEXT" TIMED("took") STOPWATCH);
    expect_output(FORMAT("%s ./p; %s basalt --dialect gwbasic p.bas", clock, clock),
                  "took 0 \ntook 0 \n");
    expect_output(FORMAT("BASALT_SPEED=100 %s ./p", clock), "took 15 \n");
    expect_output(FORMAT("basalt build --dialect gwbasic --speed xt p.bas && %s ./p && "
                         "BASALT_SPEED=max %s ./p && "
                         "%s basalt --dialect gwbasic --speed 1000 p.bas",
                         clock, clock, clock),
                  "took 6 \ntook 0 \ntook 3 \n");
    expect_failure("basalt --speed fast p.bas", 2, "--speed needs a number");
}

Test(pace, traps_fire_while_it_is_slow) {
    build_for_pc(
        "10 CLS:ON KEY(1) GOSUB 40:KEY(1) ON:ON TIMER(1) GOSUB 50:TIMER ON:PRINT \"ready\"\n"
        "20 PLAY \"T255 L16 CDEFG\":IF N=0 THEN 20\n30 FOR I=1 TO 1E6:NEXT:END\n"
        "40 PRINT \"key\":END\n50 N=1:PRINT \"tick\":RETURN\n");
    expect_in_tmux("BASALT_SPEED=xt SDL_AUDIODRIVER=dummy ASAN_OPTIONS=detect_leaks=0",
                   "shows tick; keys F1; shows key");
}
