#include "base/parallel.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

enum { MAX_THREADS = 64 };

typedef struct {
    void (*body)(void *context, size_t index);
    void *context;
    size_t count;
    atomic_size_t next;
} Loop;

static int thread_count = 1;

int parallel_cores(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

void parallel_set_threads(int count) {
    thread_count = count < 1 ? 1 : count > MAX_THREADS ? MAX_THREADS : count;
}

int parallel_threads(void) {
    return thread_count;
}

static void *run_loop(void *argument) {
    Loop *loop = argument;
    for (size_t index; (index = atomic_fetch_add(&loop->next, 1)) < loop->count;)
        loop->body(loop->context, index);
    return NULL;
}

// Threads live for one loop: starting one costs microseconds, and none is left for fork() to lose.
void parallel_for(size_t count, void (*body)(void *context, size_t index), void *context) {
    Loop loop = {.body = body, .context = context, .count = count};
    pthread_t helpers[MAX_THREADS];
    size_t started = 0;
    while (started + 1 < (size_t)thread_count && started + 1 < count &&
           pthread_create(&helpers[started], NULL, run_loop, &loop) == 0)
        started++;
    run_loop(&loop);
    while (started)
        pthread_join(helpers[--started], NULL);
}
