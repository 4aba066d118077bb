// Eight interpreters on eight threads, each interrupted from the main one. For ThreadSanitizer.
#include <basalt.h>

#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

enum { THREADS = 8 };

typedef struct Worker {
    pthread_t thread;
    Basalt *basalt;
    int number;
    char output[64];
    atomic_bool is_spinning;
    bool is_right;
} Worker;

static int keep_output(void *user, const char *bytes, size_t count) {
    Worker *worker = user;
    snprintf(worker->output, sizeof worker->output, "%.*s", (int)count, bytes);
    return 0;
}

static const char *announce(void *user, const BasaltValue *arguments, BasaltValue *result) {
    (void)arguments, (void)result;
    atomic_store(&((Worker *)user)->is_spinning, true);
    return NULL;
}

static void *work(void *argument) {
    static const char program[] =
        "10 FOR I=1 TO 20000: S=S+I*N: A$=RIGHT$(A$+STR$(RND(1)),9): NEXT\n"
        "20 ANNOUNCE\n30 IF DONE=0 THEN 30\n40 PRINT S/200010000\n";
    Worker *worker = argument;
    Basalt *basalt = worker->basalt;
    char expected[sizeof worker->output];
    snprintf(expected, sizeof expected, " %d \n", worker->number);
    basalt_define_statement(basalt, "ANNOUNCE", "", announce, worker);
    worker->is_right = basalt_load_text(basalt, NULL, program, strlen(program)) == BASALT_OK &&
                       basalt_set_number(basalt, "N", worker->number) &&
                       basalt_run(basalt) == BASALT_INTERRUPTED &&
                       basalt_execute(basalt, "DONE=1") == BASALT_OK &&
                       basalt_resume(basalt) == BASALT_OK && strcmp(worker->output, expected) == 0;
    atomic_store(&worker->is_spinning, true); // even after a failure, so that nobody waits
    return NULL;
}

int main(void) {
    static Worker workers[THREADS];
    int right = 0;
    for (int i = 0; i < THREADS; i++) {
        workers[i].number = i + 1;
        workers[i].basalt =
            basalt_create(&(BasaltConfig){.io = {.user = &workers[i], .write = keep_output}});
        if (!workers[i].basalt || pthread_create(&workers[i].thread, NULL, work, &workers[i]) != 0)
            return 1;
    }
    for (int i = 0; i < THREADS; i++) {
        while (!atomic_load(&workers[i].is_spinning))
            sched_yield();
        basalt_interrupt(workers[i].basalt);
        pthread_join(workers[i].thread, NULL);
        basalt_destroy(workers[i].basalt);
        right += workers[i].is_right;
    }
    printf("%d of %d threads right\n", right, THREADS);
    return right != THREADS;
}
