#include "process/workers.h"

#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/address_space.h"
#include "base/clock.h"
#include "base/memory.h"
#include "base/stats.h"
#include "process/capacity.h"
#include "process/child.h"
#include "process/interrupt.h"
#include "process/ipc.h"
#include "process/schedule.h"
#include "process/worker.h"

enum {
    TASKS_AHEAD = 3,          // for each worker, of the one that ordered work is waiting for
    INTERRUPT_CHECK_MS = 250, // for a signal that slips in just before poll()
    USUAL_PIXELS = 1280 * 720,
    PATIENCE_SECONDS = 10,
};

typedef struct {
    Child child;
    Task task;    // its latest
    bool running; // inside run() for that task
    double started;
    bool was_overdue;
} Worker;

// A task that has left the schedule and not yet reached collect().
typedef struct {
    TaskResult result;
    const Worker *worker; // NULL while it waits for one
    bool ended;
} Ticket;

typedef struct {
    const Work *work;
    Schedule schedule;
    ARRAY(Worker) workers;
    ARRAY(Ticket) tickets; // in the order of the schedule
    int threads;           // for each worker
} Crew;

static bool same_task(Task a, Task b) {
    return a.batch == b.batch && a.index == b.index;
}

static Ticket *find_ticket(const Crew *crew, Task task) {
    ARRAY_EACH (Ticket, ticket, crew->tickets)
        if (same_task(ticket->result.task, task))
            return ticket;
    return NULL;
}

static void remove_ticket(Crew *crew, size_t index) {
    Ticket *ticket = &crew->tickets.items[index];
    text_free(&ticket->result.reply);
    error_clear(&ticket->result.error);
    memmove(ticket, ticket + 1, (--crew->tickets.count - index) * sizeof *ticket);
}

static Ticket *next_ticket(Crew *crew, const Worker *worker) {
    ARRAY_EACH (Ticket, ticket, crew->tickets)
        if (!ticket->worker && !ticket->ended)
            return ticket;
    Task task;
    if ((crew->work->ordered && crew->tickets.count >= TASKS_AHEAD * crew->workers.count) ||
        !schedule_take(&crew->schedule, worker->task.batch, &task))
        return NULL;
    ARRAY_PUSH(crew->tickets, (Ticket){.result.task = task});
    return &crew->tickets.items[crew->tickets.count - 1];
}

static bool start_worker(const Crew *crew, Worker *worker, Error *error) {
    if (!child_fork(&worker->child, "a worker process", error))
        return false;
    if (worker->child.pid == 0) {
        worker_serve(crew->work, worker->child.socket, crew->threads);
        // The kernel tears the driver down faster than it would itself.
        _exit(STATUS_OK);
    }
    return true;
}

static bool hand_out(Crew *crew, Error *error) {
    ARRAY_EACH (Worker, worker, crew->workers) {
        Ticket *ticket = worker->running ? NULL : next_ticket(crew, worker);
        if (!ticket)
            continue;
        if (!worker->child.pid && !start_worker(crew, worker, error))
            return false;
        ticket->worker = worker;
        worker->task = ticket->result.task;
        worker->running = true;
        worker->started = clock_seconds();
        // If it has died, reading from it will tell.
        ipc_send(worker->child.socket, &(Message){.kind = MESSAGE_TASK, .task = worker->task});
    }
    return true;
}

static void blame(const Crew *crew, Ticket *ticket, int status) {
    TaskResult *result = &ticket->result;
    int number = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    ticket->ended = true;
    if (number == SIGALRM && crew->work->options.timeout > 0) {
        result->outcome = TASK_TIMED_OUT;
        error_add(&result->error, STATUS_BAD_INPUT,
                  "timed out after %g s; look for a runaway loop, or raise --timeout",
                  crew->work->options.timeout);
        return;
    }
    result->outcome = TASK_CRASHED;
    if (WIFEXITED(status) && WEXITSTATUS(status) == WORKER_OUT_OF_ADDRESS_SPACE) {
        error_add(&result->error, STATUS_ENVIRONMENT, "%s", address_space_message());
        return;
    }
    char *end = child_describe_end(status);
    error_add(&result->error, STATUS_ENVIRONMENT, "the worker process %s; %s", end,
              number == SIGKILL || !number ? "if memory ran out, lower -j or --size"
                                           : "the driver may have crashed on this input");
    free(end);
}

// One task takes the blame; any that the worker was only finishing are done again.
static void bury(Crew *crew, Worker *worker) {
    int status = child_kill(&worker->child);
    bool blamed = false;
    ARRAY_EACH (Ticket, ticket, crew->tickets) {
        if (ticket->worker != worker || ticket->ended)
            continue;
        ticket->worker = NULL;
        if (worker->running ? same_task(ticket->result.task, worker->task) : !blamed) {
            blame(crew, ticket, status);
            blamed = true;
        }
    }
    worker->running = false;
}

static void take_result(const Crew *crew, Message *message) {
    Ticket *ticket = find_ticket(crew, message->task);
    if (!ticket) // its batch was dropped
        return;
    ticket->result = (TaskResult){message->task,
                                  message->status ? TASK_FAILED : TASK_DONE,
                                  message->bytes,
                                  {message->status, message->words}};
    ticket->ended = true;
    *message = (Message){0};
}

static bool hear(const Crew *crew, Worker *worker) {
    Message message;
    if (!ipc_receive(worker->child.socket, &message))
        return false;
    if (message.kind == MESSAGE_READY)
        worker->running = false;
    else if (message.kind == MESSAGE_RESULT)
        take_result(crew, &message);
    else if (message.kind == MESSAGE_WARNING)
        warning("%s", text_string(&message.words));
    else if (message.kind == MESSAGE_STATS)
        stats_add(text_string(&message.words), *(const double *)message.bytes.items);
    message_free(&message);
    return true;
}

static void listen_to_workers(Crew *crew) {
    struct pollfd *sockets = mem_alloc(crew->workers.count, sizeof *sockets);
    for (size_t i = 0; i < crew->workers.count; i++) {
        const Child *child = &crew->workers.items[i].child;
        sockets[i] = (struct pollfd){.fd = child->pid ? child->socket : -1, .events = POLLIN};
    }
    poll(sockets, crew->workers.count, INTERRUPT_CHECK_MS);
    for (size_t i = 0; i < crew->workers.count; i++)
        if (sockets[i].revents && !hear(crew, &crew->workers.items[i]))
            bury(crew, &crew->workers.items[i]);
    free(sockets);
}

static void tell_of_overdue_tasks(Crew *crew) {
    const Work *work = crew->work;
    ARRAY_EACH (Worker, worker, crew->workers)
        if (work->overdue && work->options.timeout <= 0 && worker->running &&
            !worker->was_overdue && clock_seconds() - worker->started > PATIENCE_SECONDS) {
            worker->was_overdue = true;
            work->overdue(work->context, worker->task, PATIENCE_SECONDS);
        }
}

static void drop_batch(Crew *crew, size_t batch) {
    schedule_drop(&crew->schedule, batch);
    for (size_t i = crew->tickets.count; i--;)
        if (crew->tickets.items[i].result.task.batch == batch)
            remove_ticket(crew, i);
}

static bool deliver(Crew *crew) {
    for (size_t i = 0; i < crew->tickets.count && !interrupt_signal();) {
        const Ticket *ticket = &crew->tickets.items[i];
        if (!ticket->ended) {
            if (crew->work->ordered)
                break;
            i++;
            continue;
        }
        size_t batch = ticket->result.task.batch;
        WorkVerdict verdict = crew->work->collect(crew->work->context, &ticket->result);
        remove_ticket(crew, i);
        if (verdict == WORK_STOP)
            return false;
        if (verdict == WORK_DROP_BATCH)
            drop_batch(crew, batch);
        i = 0;
    }
    return !interrupt_signal();
}

// Workers that have done all their tasks leave by themselves, after sending their step times.
static void dismiss(Crew *crew, bool completed) {
    ARRAY_EACH (Worker, worker, crew->workers) {
        if (worker->child.pid && completed && !(worker->running && crew->schedule.dropped))
            shutdown(worker->child.socket, SHUT_WR);
        else if (worker->child.pid)
            child_kill(&worker->child);
    }
    ARRAY_EACH (Worker, worker, crew->workers) {
        if (!worker->child.pid)
            continue;
        while (hear(crew, worker))
            continue;
        child_wait(&worker->child);
    }
}

bool workers_run(const Work *work, Error *error) {
    Crew crew = {.work = work, .schedule = schedule_create(work)};
    int cores = capacity_cores(), count = work->options.jobs;
    if (!count)
        count = capacity_workers(cores, capacity_memory(), USUAL_PIXELS);
    if ((size_t)count > crew.schedule.left)
        count = (int)crew.schedule.left;
    crew.threads = count && cores > count ? cores / count : 1;
    for (int i = 0; i < count; i++)
        ARRAY_PUSH(crew.workers, (Worker){.task.batch = NO_BATCH});

    interrupt_defer();
    bool ok = true;
    while (ok && (crew.schedule.left || crew.tickets.count)) {
        ok = hand_out(&crew, error);
        if (ok)
            listen_to_workers(&crew);
        tell_of_overdue_tasks(&crew);
        ok = ok && deliver(&crew);
    }
    dismiss(&crew, ok);
    interrupt_restore();

    while (crew.tickets.count)
        remove_ticket(&crew, crew.tickets.count - 1);
    free(crew.tickets.items);
    free(crew.workers.items);
    schedule_free(&crew.schedule);
    return ok;
}
