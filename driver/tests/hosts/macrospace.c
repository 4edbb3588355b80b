/* The macrospace: search order, running a macro, and saving and loading. */
#include "host.h"

static char *file(char *name, const char *text) {
    FILE *stream = fopen(name, "w");
    fputs(text, stream);
    fclose(stream);
    return name;
}

static void start_macro(const char *name) {
    RXSTRING in_store[2] = {{0}, {0}}, argument = string_of("5");
    short number = 0;
    long code = RexxStart(1, &argument, name, in_store, "HOST", RXFUNCTION, NULL, &number, NULL);
    printf("macro %s: %ld %d\n", name, code, number);
}

int main(void) {
    USHORT position = 0;
    char *only[] = {"twice"}, *absent[] = {"absent"};
    DIFFERS("Macrospace") {
        SHOW(RexxAddMacro("Twice", file("body.txt", "return 2 * arg(1)"), RXMACRO_SEARCH_BEFORE));
        SHOW(RexxAddMacro("Shadow", file("body.txt", "return 'macro'"), RXMACRO_SEARCH_AFTER));
        SHOW(RexxAddMacro("Other", "absent.txt", RXMACRO_SEARCH_AFTER));
        SHOW(RexxAddMacro("Other", "body.txt", 3));
        unlink("body.txt");
        start_macro("TWICE");
        start_macro("absent");
        start("caller", "return twice(4) shadow()", NULL, NULL);
        file("shadow.rex", "return 'file'");
        start("caller", "return shadow()", NULL, NULL);
        SHOW(RexxReorderMacro("shadow", RXMACRO_SEARCH_BEFORE));
        SHOW(RexxQueryMacro("shadow", &position));
        SHOW(position);
        start("caller", "return shadow()", NULL, NULL);
        SHOW(RexxReorderMacro("absent", RXMACRO_SEARCH_BEFORE));
        SHOW(RexxSaveMacroSpace(0, NULL, "all.mac"));
        SHOW(RexxSaveMacroSpace(0, NULL, "all"));
        SHOW(RexxSaveMacroSpace(1, absent, "none.mac"));
        SHOW(RexxLoadMacroSpace(0, NULL, "all.mac"));
        SHOW(RexxDropMacro("twice"));
        SHOW(RexxDropMacro("twice"));
        SHOW(RexxClearMacroSpace());
        SHOW(RexxClearMacroSpace());
        SHOW(RexxLoadMacroSpace(0, NULL, "absent.mac"));
        SHOW(RexxLoadMacroSpace(0, NULL, "shadow.rex"));
        SHOW(RexxLoadMacroSpace(1, only, "all.mac"));
        SHOW(RexxQueryMacro("shadow", &position));
        start_macro("twice");
    }
}
