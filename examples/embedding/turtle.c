/* A drawing program whose macro language is REXX. It gives macros the
 * environment TURTLE, with the commands FORWARD n, LEFT, RIGHT and WHERE.
 *
 *   rexxc sdk -o sdk
 *   cc turtle.c $(PKG_CONFIG_PATH=sdk/lib/pkgconfig pkg-config --cflags --libs rexxsaa) \
 *      -Wl,-rpath,"$PWD/sdk/lib" -o turtle
 *   ./turtle spiral.rex
 */
#include <rexxsaa.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { WIDTH = 13, HEIGHT = 9 };
enum { DONE, HIT_THE_EDGE, UNKNOWN_COMMAND };

static char canvas[HEIGHT][WIDTH];
static int x = WIDTH / 2, y = HEIGHT / 2, step_x = 1, step_y = 0;

static int forward(int steps) {
    for (; steps > 0; steps--) {
        int to_x = x + step_x, to_y = y + step_y;
        if (to_x < 0 || to_x >= WIDTH || to_y < 0 || to_y >= HEIGHT) return HIT_THE_EDGE;
        canvas[y][x] = '#';
        x = to_x, y = to_y;
    }
    return DONE;
}

/* 1 is clockwise, and -1 the other way. */
static int turn(int way) {
    int old_x = step_x;
    step_x = -way * step_y, step_y = way * old_x;
    return DONE;
}

static void set_variable(char *name, int number) {
    char digits[12];
    SHVBLOCK request = {.shvcode = RXSHV_SYSET};
    MAKERXSTRING(request.shvname, name, strlen(name));
    MAKERXSTRING(request.shvvalue, digits, sprintf(digits, "%d", number));
    RexxVariablePool(&request);
}

static int where(void) {
    set_variable("x", x);
    set_variable("y", y);
    return DONE;
}

/* REXX calls this for each command. What it leaves in rc becomes the variable RC. */
static APIRET obey(PRXSTRING command, PUSHORT flags, PRXSTRING rc) {
    char verb[16] = "";
    int steps = 1, outcome = UNKNOWN_COMMAND;
    sscanf(command->strptr, "%15s %d", verb, &steps);
    if (!strcasecmp(verb, "forward")) outcome = forward(steps);
    if (!strcasecmp(verb, "left")) outcome = turn(-1);
    if (!strcasecmp(verb, "right")) outcome = turn(1);
    if (!strcasecmp(verb, "where")) outcome = where();
    if (outcome == HIT_THE_EDGE) *flags = RXSUBCOM_ERROR;
    if (outcome == UNKNOWN_COMMAND) *flags = RXSUBCOM_FAILURE;
    rc->strlength = sprintf(rc->strptr, "%d", outcome);
    return 0;
}

int main(int count, char **words) {
    if (count != 2) return fputs("usage: turtle MACRO\n", stderr), 2;
    memset(canvas, '.', sizeof canvas);
    RexxRegisterSubcomExe("TURTLE", obey, NULL);
    /* After a REXX error, the library has already shown the message. */
    if (RexxStart(0, NULL, words[1], NULL, "TURTLE", RXCOMMAND, NULL, NULL, NULL) != 0) return 1;
    canvas[y][x] = '@';
    for (int row = 0; row < HEIGHT; row++) printf("%.*s\n", WIDTH, canvas[row]);
    return 0;
}
