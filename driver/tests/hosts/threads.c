/* Calls from many threads at once, some with little stack. */
#include "host.h"
#include <pthread.h>

enum { THREADS = 6, RUNS = 300 };

static __thread long own_number, strangers;

/* A handler runs in the thread that started the program, and sees that program's variables. */
static APIRET check(PRXSTRING command, PUSHORT flags, PRXSTRING rc) {
    char text[20] = "";
    SHVBLOCK block = {NULL, string_of("NUMBER"), {19, text}, 6, 19, RXSHV_FETCH};
    strangers += RexxVariablePool(&block) || atol(text) != own_number;
    answer(rc, "0");
    return 0;
}

static void *work(void *first) {
    long right = 0;
    char environment[20], argument[30], buffer[20];
    snprintf(environment, sizeof environment, "T%ld", (long)first);
    RexxRegisterSubcomExe(environment, check, NULL);
    for (own_number = (long)first; own_number < (long)first + RUNS; own_number++) {
        RXSTRING given = {sprintf(argument, "sum %ld", own_number), argument}, result = {19, buffer};
        long code = RexxStart(1, &given, "guest.rex", NULL, environment, RXFUNCTION, NULL, NULL, &result);
        buffer[result.strlength] = 0;
        right += code == 0 && atol(buffer) == 1275 * own_number;
    }
    RexxDeregisterSubcom(environment, NULL);
    return (void *)(right - strangers);
}

int main(void) {
    pthread_t threads[THREADS];
    pthread_attr_t small;
    pthread_attr_init(&small);
    pthread_attr_setstacksize(&small, 256 << 10);
    for (long i = 0; i < THREADS; i++) pthread_create(&threads[i], i % 2 ? &small : NULL, work, (void *)(i * 1000));
    for (int i = 0; i < THREADS; i++) {
        void *right;
        pthread_join(threads[i], &right);
        SHOW(right);
    }
}
