#include "process/worker.h"

#include <malloc.h>
#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <sys/time.h>
#include <unistd.h>

#include "base/address_space.h"
#include "base/clock.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "base/stats.h"
#include "gl/context.h"
#include "process/ipc.h"

enum { MAX_FINISHERS = 4 };

// A task between run() and its result.
typedef struct {
    Task task;
    Text reply;
    Error error;
    pthread_t thread;
    bool on_thread;
    double seconds; // in finish(), over all the tasks that passed through here
} Finisher;

static struct {
    const Work *work;
    int socket, threads;
    bool has_context;
    pthread_mutex_t sending;
} worker = {.sending = PTHREAD_MUTEX_INITIALIZER};

// A failure needs no answer: the next receive fails too, and ends the worker.
static void send_message(const Message *message) {
    pthread_mutex_lock(&worker.sending);
    ipc_send(worker.socket, message);
    pthread_mutex_unlock(&worker.sending);
}

static void send_words(MessageKind kind, const char *words, const void *bytes, size_t count) {
    Message message = {.kind = kind};
    text_append(&message.words, words);
    text_append_bytes(&message.bytes, bytes, count);
    send_message(&message);
    message_free(&message);
}

static void forward_warning(const char *message, void *context) {
    (void)context;
    send_words(MESSAGE_WARNING, message, "", 0);
}

static void send_result(Finisher *finisher, bool ok) {
    if (!ok && !finisher->error.status)
        error_add(&finisher->error, STATUS_ENVIRONMENT, "a task failed without a message");
    send_message(&(Message){MESSAGE_RESULT, finisher->error.status, finisher->task,
                            finisher->error.message, finisher->reply});
    error_clear(&finisher->error);
    text_free(&finisher->reply);
}

static void *finish_task(void *argument) {
    Finisher *finisher = argument;
    double started = clock_seconds();
    bool ok = worker.work->finish(worker.work->context, finisher->task, &finisher->reply,
                                  &finisher->error);
    finisher->seconds += clock_seconds() - started;
    send_result(finisher, ok);
    return NULL;
}

static void join(Finisher *finisher) {
    if (finisher->on_thread)
        pthread_join(finisher->thread, NULL);
    finisher->on_thread = false;
}

static void set_alarm(double seconds) {
    if (worker.work->options.timeout <= 0)
        return;
    long long microseconds = (long long)ceil(seconds * 1e6);
    struct itimerval timer = {.it_value = {microseconds / 1000000, microseconds % 1000000}};
    setitimer(ITIMER_REAL, &timer, NULL);
}

static void do_task(Task task, Finisher *finisher) {
    Text reply = {0};
    Error error = {0};
    set_alarm(worker.work->options.timeout);
    bool ok = worker.work->run(worker.work->context, task, &reply, &error);
    set_alarm(0);
    stats_switch(NULL);

    // Waiting for the finisher's last task is what bounds the pictures in flight.
    join(finisher);
    finisher->task = task;
    finisher->reply = reply;
    finisher->error = error;
    if (!ok || !worker.work->finish)
        send_result(finisher, ok);
    else if (pthread_create(&finisher->thread, NULL, finish_task, finisher) == 0)
        finisher->on_thread = true;
    else
        finish_task(finisher);
    send_message(&(Message){.kind = MESSAGE_READY, .task = task});
}

static void send_stats(double finishing) {
    size_t count;
    const StepTime *steps = stats_steps(&count);
    for (size_t i = 0; i < count; i++)
        send_words(MESSAGE_STATS, steps[i].name, &steps[i].seconds, sizeof(double));
    if (worker.work->finish)
        send_words(MESSAGE_STATS, "encoding", &finishing, sizeof finishing);
}

bool worker_open_context(Error *error) {
    if (worker.has_context)
        return true;
    const char *interrupted = stats_switch("start-up");
    ContextOptions options = worker.work->options.context;
    options.threads = worker.threads;
    worker.has_context = gl_open(&options, error);
    stats_switch(interrupted);
    return worker.has_context;
}

// The driver does not check every allocation, and LLVM aborts when one fails.
static void on_crash(int number) {
    if (address_space_is_short())
        _exit(WORKER_OUT_OF_ADDRESS_SPACE);
    raise(number);
}

static void on_exhaustion(size_t bytes) {
    (void)bytes;
    _exit(WORKER_OUT_OF_ADDRESS_SPACE);
}

static void watch_address_space(void) {
    if (!address_space_is_limited())
        return;
    mallopt(M_ARENA_MAX, 1); // or each thread reserves 64 MiB
    mem_on_exhaustion(on_exhaustion);
    struct sigaction once = {.sa_handler = on_crash, .sa_flags = (int)SA_RESETHAND};
    sigaction(SIGSEGV, &once, NULL);
    sigaction(SIGABRT, &once, NULL);
}

void worker_serve(const Work *work, int socket, int threads) {
    worker.work = work;
    worker.socket = socket;
    worker.threads = threads;
    signal(SIGALRM, SIG_DFL);
    watch_address_space();
    warning_redirect(forward_warning, NULL);
    parallel_set_threads(threads);
    stats_clear();
    if (work->stats)
        stats_enable(gl_finish);

    Finisher finishers[MAX_FINISHERS] = {0};
    int finisher_count = threads < MAX_FINISHERS ? threads : MAX_FINISHERS;
    Message message;
    for (int next = 0; ipc_receive(socket, &message); next = (next + 1) % finisher_count)
        do_task(message.task, &finishers[next]);

    double finishing = 0;
    for (int i = 0; i < finisher_count; i++) {
        join(&finishers[i]);
        finishing += finishers[i].seconds;
    }
    if (work->stats)
        send_stats(finishing);
}
