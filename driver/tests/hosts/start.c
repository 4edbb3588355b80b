/* RexxStart: call types, arguments, results, images, errors and nesting. */
#include "host.h"

static void echo(const char *text, ULONG room) {
    char buffer[8];
    RXSTRING arguments[] = {string_of("echo"), string_of(text)}, result = {room, room ? buffer : NULL};
    short number = 99;
    long code = RexxStart(2, arguments, "start.rex", NULL, "HOST", RXFUNCTION, NULL, &number, &result);
    printf("echo: %ld %d [%.*s] %s\n", code, number, TEXT(result), result.strptr == buffer ? "mine" : "new");
    if (result.strptr && result.strptr != buffer) RexxFreeMemory(result.strptr);
}

static APIRET nest(PCSZ name, ULONG count, PRXSTRING given, PCSZ queue, PRXSTRING result) {
    RXSTRING arguments[] = {string_of("nest"), given[0]};
    long code = RexxStart(2, arguments, "start.rex", NULL, "HOST", RXFUNCTION, NULL, NULL, result);
    pool(RXSHV_FETCH, "MINE", NULL);
    return code;
}

static APIRET forever(PCSZ name, ULONG count, PRXSTRING given, PCSZ queue, PRXSTRING result) {
    RXSTRING argument = string_of("forever");
    long code = RexxStart(1, &argument, "start.rex", NULL, "HOST", RXFUNCTION, NULL, NULL, result);
    if (code) *result = (RXSTRING){0}, answer(result, code == -11 ? "the stack is full" : "other");
    return 0;
}

static void images(void) {
    RXSTRING in_store[2] = {string_of("say 'line one'\r\nreturn sourceline() + arg()\r\n"), {0}};
    RXSTRING only_parse = string_of("//T");
    short number = 0;
    SHOW(RexxStart(1, &only_parse, "kept", in_store, "HOST", RXCOMMAND, NULL, &number, NULL));
    SHOW(in_store[1].strptr != NULL);
    SHOW(RexxStart(0, NULL, "kept", in_store, "HOST", RXCOMMAND, NULL, &number, NULL));
    SHOW(number);
    in_store[0] = string_of(NULL);
    SHOW(RexxStart(0, NULL, "kept", in_store, "HOST", RXCOMMAND, NULL, &number, NULL));
    SHOW(RexxFreeMemory(in_store[1].strptr));
    in_store[1] = string_of("not an image");
    DIFFERS("Images") SHOW(RexxStart(0, NULL, "kept", in_store, "HOST", RXCOMMAND, NULL, &number, NULL));
}

int main(void) {
    RXSTRING arguments[] = {string_of("describe"), string_of(NULL), string_of(""), {3, "a\0b"}};
    short number = 0;
    SHOW(RexxStart(1, arguments, "start.rex", NULL, "One", RXCOMMAND, NULL, &number, NULL));
    SHOW(RexxStart(4, arguments, "start.rex", NULL, "TWO", RXSUBROUTINE, NULL, &number, NULL));
    SHOW(RexxStart(4, arguments, "start", NULL, "THREE", RXFUNCTION, NULL, &number, NULL));
    SHOW(number);
    SHOW(RexxStart(1, arguments, "start.rex", NULL, NULL, RXCOMMAND, NULL, NULL, NULL));

    echo("-32767", 8);
    echo("12", 0);
    echo("123", 2);
    echo("", 8);
    echo("too long for the buffer", 8);
    DIFFERS("Result as a number") {
        echo("32768", 8);
        echo("1.50", 8);
    }
    RXSTRING state = string_of("state");
    SHOW(RexxStart(1, &state, "start.rex", NULL, "HOST", RXFUNCTION, NULL, NULL, NULL));
    start("start.rex", NULL, "early", NULL);
    start("start.rex", NULL, "state", NULL);
    start("start.rex", NULL, "state", NULL);
    start("memory", "parse source . how name; return how name arg(1)", "given", NULL);
    images();

    start("start.rex", NULL, "fail", NULL);
    start("broken", "say 'never'; end", NULL, NULL);
    start("absent.rex", NULL, NULL, NULL);
    DIFFERS("Endless recursion") start("start.rex", NULL, "deep", NULL);

    RexxRegisterFunctionExe("NEST", nest);
    start("outer", "mine = 0; return nest(1) mine digits() address()", NULL, NULL);
    RexxRegisterFunctionExe("FOREVER", forever);
    DIFFERS("Endless recursion") start("start.rex", NULL, "forever", NULL);
}
