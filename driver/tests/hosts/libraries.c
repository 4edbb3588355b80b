/* Two compiled libraries in one process, which share their handlers and call each other. */
#include "libshapes.h"
#include "libwords.h"
#include "host.h"

static APIRET unit(PCSZ name, ULONG count, PRXSTRING arguments, PCSZ queue, PRXSTRING result) {
    pool(RXSHV_FETCH, "SIDE", NULL);
    answer(result, "cm");
    return 0;
}

int main(void) {
    char buffer[40];
    RXSTRING argument = string_of("12"), result = {sizeof buffer, buffer};
    RexxRegisterFunctionExe("UNIT", unit);
    SHOW(shapes_area(1, &argument, &result));
    printf("%s, %s\n", result.strptr, result.strptr == buffer ? "mine" : "new");
    result = string_of(NULL);
    SHOW(shapes_cube_root(1, &argument, &result));
    printf("%s\n", result.strptr);
    RexxFreeMemory(result.strptr);
    SHOW(shapes_area(0, NULL, &result));
    SHOW(result.strptr);
    SHOW(shapes_area(1, NULL, NULL));
    start("describe", NULL, "3", NULL);
    start("AREA.REX", NULL, "4", NULL);
    start("caller", "return describe(5)", NULL, NULL);
    start("square", NULL, "6", NULL);
}
