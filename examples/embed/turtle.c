// Embeds Basalt to script a turtle, a slice at a time.
//
//     cc turtle.c $(pkg-config --cflags --libs basalt)
#include <basalt.h>

#include <stdio.h>
#include <string.h>

typedef struct Turtle {
    double x, y;
} Turtle;

static const char *walk(void *user, const BasaltValue *arguments, BasaltValue *result) {
    (void)result;
    Turtle *turtle = user;
    if (strcmp(arguments[0].text, "east") == 0)
        turtle->x += arguments[1].number;
    else if (strcmp(arguments[0].text, "north") == 0)
        turtle->y += arguments[1].number;
    else
        return "the turtle knows only east and north";
    return NULL;
}

static const char *blocks_from_home(void *user, const BasaltValue *arguments, BasaltValue *result) {
    (void)arguments;
    const Turtle *turtle = user;
    result->number = turtle->x + turtle->y;
    return NULL;
}

static int write_output(void *user, const char *bytes, size_t count) {
    (void)user;
    fwrite(bytes, 1, count, stdout);
    return 0;
}

int main(void) {
    static const char script[] = "10 FOR i = 1 TO laps\n"
                                 "20 WALK \"east\", i\n"
                                 "30 WALK \"north\", 1\n"
                                 "40 NEXT i\n"
                                 "50 PRINT \"The turtle is \", BLOCKS, \" blocks from home\"\n";
    Turtle turtle = {0, 0};
    Basalt *basalt = basalt_create(&(BasaltConfig){.io = {.write = write_output}});
    if (!basalt)
        return 1;
    basalt_define_statement(basalt, "WALK", "sn", walk, &turtle);
    basalt_define_function(basalt, "BLOCKS", "", blocks_from_home, &turtle);
    basalt_load_text(basalt, "script", script, strlen(script));
    basalt_set_number(basalt, "laps", 100);

    basalt_set_budget(basalt, 40);
    BasaltStatus status = basalt_run(basalt);
    while (status == BASALT_PAUSED) {
        printf("Paused at %g, %g\n", turtle.x, turtle.y);
        status = basalt_resume(basalt);
    }
    if (basalt_execute(basalt, "WALK \"up\", 1") == BASALT_ERROR)
        printf("%s\n", basalt_error(basalt)->message);
    basalt_destroy(basalt);
    return status != BASALT_OK;
}
