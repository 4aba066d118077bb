// A game loop that calls a script's handler on each frame.
//
//     cc frames.c $(pkg-config --cflags --libs basalt) -o frames
#include <basalt.h>

#include <stdio.h>
#include <string.h>

enum { ON_FRAME = 100, FRAMES = 12, WIDTH = 24 };

static const char script[] = "10 LET x = 0: LET speed = 5: END\n"
                             "100 LET x = x + speed\n"
                             "110 IF x + speed > edge OR x + speed < 0 THEN LET speed = -speed\n"
                             "120 SPRITE x, \"o\"\n"
                             "130 RETURN\n";

static const char *draw_sprite(void *user, const BasaltValue *arguments, BasaltValue *result) {
    (void)user;
    (void)result;
    if (!(arguments[0].number >= 0 && arguments[0].number <= WIDTH))
        return "the sprite is off the screen";
    printf("|%*s%-*s|\n", (int)arguments[0].number, "", WIDTH + 1 - (int)arguments[0].number,
           arguments[1].text);
    return NULL;
}

int main(void) {
    Basalt *basalt = basalt_create(&(BasaltConfig){.dialect = "tinycat"});
    if (!basalt)
        return 1;
    // A mistake in the script cannot hang the game or use up its memory.
    basalt_set_step_limit(basalt, 100000);
    basalt_set_memory_limit(basalt, 16000000);
    basalt_define_statement(basalt, "SPRITE", "ns", draw_sprite, NULL);
    basalt_load_text(basalt, "script", script, strlen(script));
    basalt_set_number(basalt, "edge", WIDTH);
    BasaltStatus status = basalt_run(basalt);
    for (int frame = 0; frame < FRAMES && status == BASALT_OK; frame++)
        status = basalt_call_line(basalt, ON_FRAME);
    if (status != BASALT_OK)
        fprintf(stderr, "%s\n", basalt_error(basalt)->message);
    basalt_destroy(basalt);
    return status != BASALT_OK;
}
