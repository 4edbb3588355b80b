/* The library leaves its host alive, and the process as it found it. */
#include "host.h"
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>

static int changed_signals(void) {
    static struct sigaction earlier[32];
    int changes = 0;
    sigset_t blocked;
    sigprocmask(SIG_BLOCK, NULL, &blocked);
    for (int signal = 1; signal < 32; signal++) {
        struct sigaction now;
        sigaction(signal, NULL, &now);
        changes += now.sa_handler != earlier[signal].sa_handler || sigismember(&blocked, signal);
        earlier[signal] = now;
    }
    return changes;
}

static long run(const char *part) {
    RXSTRING argument = string_of(part);
    return (long)RexxStart(1, &argument, "guest.rex", NULL, "SYSTEM", RXCOMMAND, NULL, NULL, NULL);
}

static void with_no_reader(void) {
    int ends[2];
    if (pipe(ends) || dup2(ends[1], 1) < 0 || close(ends[0])) abort();
    _exit(-run("speak"));
}

static void limit_memory(void) { setrlimit(RLIMIT_AS, &(struct rlimit){200 << 20, 200 << 20}); }
static void with_long_strings(void) { limit_memory(), _exit(-run("greedy")); }
static void with_short_strings(void) { limit_memory(), _exit(-run("crumbs")); }

static APIRET ignore(PRXSTRING command, PUSHORT flags, PRXSTRING rc) { return 0; }

static void with_a_vast_command(void) {
    limit_memory();
    RexxRegisterSubcomExe("SYSTEM", ignore, NULL);
    _exit(run("vast") == -5 && run("sum 1") == 0);
}

/* The copy of a name is memory that the library cannot do without. */
static APIRET ask_too_much(PRXSTRING command, PUSHORT flags, PRXSTRING rc) {
    return RexxRegisterSubcomExe(memset(calloc(90000001, 1), 'x', 90000000), ignore, NULL);
}

static void with_no_way_on(void) {
    limit_memory();
    RexxRegisterSubcomExe("SYSTEM", ask_too_much, NULL);
    _exit(run("sum 1") == -5 && run("input") == -5 && RexxQueryFunction("F") == RXFUNC_NOTINIT);
}

static void with_small_files(void) {
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){3, 3});
    _exit(-run("unfinished"));
}

static APIRET give_up(PRXSTRING command, PUSHORT flags, PRXSTRING rc) { abort(); }

static void with_own_abort(void) {
    RexxRegisterSubcomExe("SYSTEM", give_up, NULL);
    _exit(-run("sum 1"));
}

/* The exit status of a child, or its signal negated. */
static int in_child(void (*act)(void)) {
    int status;
    fflush(stdout);
    if (fork() == 0) act();
    wait(&status);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

int main(void) {
    char line[40];
    SHOW(in_child(with_no_reader));
    SHOW(in_child(with_long_strings));
    SHOW(in_child(with_short_strings));
    SHOW(in_child(with_a_vast_command));
    SHOW(in_child(with_no_way_on));
    SHOW(in_child(with_small_files));
    SHOW(in_child(with_own_abort));
    unlink("left open.txt");

    changed_signals();
    start("shell", "address system 'exit 3'; exit rc", NULL, NULL);
    SHOW(run("unfinished"));
    SHOW(changed_signals());
    printf("the file has %s", fgets(line, sizeof line, fopen("left open.txt", "r")));
    printf("C read %s", fgets(line, sizeof line, stdin));
    run("input");
    printf("C read %s", fgets(line, sizeof line, stdin));
}
