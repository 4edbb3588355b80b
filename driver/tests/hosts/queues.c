/* The queue calls, on a named queue and on SESSION. */
#include "host.h"
#include <pthread.h>

static ULONG add(char *queue, const char *text, ULONG order) {
    RXSTRING line = string_of(text);
    return RexxAddQueue(queue, &line, order);
}

static void pull(char *queue, ULONG wait) {
    RXSTRING line = {0};
    DATETIME time;
    ULONG code = RexxPullQueue(queue, &line, &time, wait);
    printf("pulled from %s: %lu %.*s\n", queue, code, TEXT(line));
    if (line.strptr) RexxFreeMemory(line.strptr);
}

static void *add_later(void *queue) {
    usleep(30000);
    return (void *)add(queue, "worth the wait", RXQUEUE_FIFO);
}

int main(void) {
    char name[100], other[100];
    ULONG was_taken = 9, count = 9;
    pthread_t adder;
    SHOW(RexxCreateQueue(name, sizeof name, "jobs", &was_taken));
    printf("%s %lu\n", name, was_taken);
    SHOW(RexxCreateQueue(other, sizeof other, "JOBS", &was_taken));
    SHOW(was_taken && strcmp(name, other));
    SHOW(RexxDeleteQueue(other));
    SHOW(add(name, "second", RXQUEUE_FIFO) + add(name, "first", RXQUEUE_LIFO) + add(name, "third", RXQUEUE_FIFO));
    SHOW(RexxQueryQueue(name, &count));
    SHOW(count);
    pull(name, RXQUEUE_NOWAIT);
    start("queues.rex", NULL, name, NULL);
    pull(name, RXQUEUE_WAIT);
    pull(name, RXQUEUE_NOWAIT);
    SHOW(add("SESSION", "for the program", RXQUEUE_FIFO));
    start("queues.rex", NULL, "SESSION", NULL);
    pull("SESSION", RXQUEUE_NOWAIT);
    pull(name, 2);
    DIFFERS("Queues") {
        pthread_create(&adder, NULL, add_later, name);
        pull(name, RXQUEUE_WAIT);
        pthread_join(adder, NULL);
        SHOW(add(name, "x", 2));
        SHOW(RexxCreateQueue(other, 3, "LONGER", &was_taken));
        SHOW(RexxCreateQueue(other, sizeof other, "two words", &was_taken));
    }
    SHOW(RexxDeleteQueue(name));
    SHOW(RexxDeleteQueue(name));
    SHOW(RexxQueryQueue(name, &count));
    SHOW(RexxDeleteQueue("SESSION"));
}
