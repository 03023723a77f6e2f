#include "import/common/sandbox.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/memory.h"

enum {
    EXIT_TOO_LARGE = 90,
    MEMORY_PER_BYTE = 200, // Draco packs a triangle into about one byte
    BYTES_PER_SECOND = 1 << 20,
    // The limit is on CPU time, so that a busy machine fails no file. The clock only ends a child
    // that is stuck without computing.
    CLOCK_PER_CPU_SECOND = 30,
};

// The child's limits; all zero in any other process.
static struct {
    size_t address_space, ceiling;
    double cpu_seconds;
} limits;

static void set_limit(int resource, rlim_t value) {
    struct rlimit limit;
    if (getrlimit((unsigned)resource, &limit) != 0)
        return;
    limit.rlim_cur = value < limit.rlim_max ? value : limit.rlim_max;
    setrlimit((unsigned)resource, &limit);
}

void sandbox_allow(size_t input_bytes) {
    if (!limits.ceiling)
        return;
    limits.address_space += input_bytes * MEMORY_PER_BYTE;
    limits.cpu_seconds += (double)input_bytes / BYTES_PER_SECOND;
    set_limit(RLIMIT_AS,
              limits.address_space < limits.ceiling ? limits.address_space : limits.ceiling);
    set_limit(RLIMIT_CPU, (rlim_t)limits.cpu_seconds);
    alarm((unsigned)limits.cpu_seconds * CLOCK_PER_CPU_SECOND);
}

// The memory limit comes on top of this, as a GL driver or a sanitizer reserves a great deal.
static size_t address_space_in_use(void) {
    char pages[32] = "";
    FILE *stream = fopen("/proc/self/statm", "re");
    if (stream) {
        if (!fgets(pages, sizeof pages, stream))
            pages[0] = '\0';
        fclose(stream);
    }
    return strtoul(pages, NULL, 10) * (size_t)sysconf(_SC_PAGESIZE);
}

static void exit_too_large(size_t bytes) {
    (void)bytes;
    _exit(EXIT_TOO_LARGE);
}

// The child keeps none of the parent's signal handlers, prints nothing, and never outlives it.
static void detach(void) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (int number = 1; number < SIGRTMIN; number++)
        signal(number, SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    if (nowhere >= 0) {
        dup2(nowhere, STDOUT_FILENO);
        dup2(nowhere, STDERR_FILENO);
    }
}

static _Noreturn void run_child(const SandboxJob *job, int descriptor) {
    Pipe end = {.stream = fdopen(fcntl(descriptor, F_DUPFD, STDERR_FILENO + 1), "w"),
                .sending = true};
    detach();
    set_limit(RLIMIT_CORE, 0);
    mem_on_exhaustion(exit_too_large);
    size_t in_use = address_space_in_use();
    limits.ceiling = in_use + (size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE);
    limits.address_space = in_use + job->memory;
    limits.cpu_seconds = job->cpu_seconds;
    sandbox_allow(0);
    job->work(job->context);
    if (end.stream)
        job->carry(&end, job->context);
    _exit(end.stream && fflush(end.stream) == 0 ? EXIT_SUCCESS : EXIT_FAILURE);
}

static SandboxResult wait_for(pid_t child, bool received) {
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    if (received)
        return SANDBOX_DONE;
    if (WIFSIGNALED(status) && (WTERMSIG(status) == SIGXCPU || WTERMSIG(status) == SIGALRM))
        return SANDBOX_TOO_SLOW;
    return WIFEXITED(status) && WEXITSTATUS(status) == EXIT_TOO_LARGE ? SANDBOX_TOO_LARGE
                                                                      : SANDBOX_CRASHED;
}

SandboxResult sandbox_run(const SandboxJob *job) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return SANDBOX_NOT_STARTED;
    fcntl(ends[0], F_SETPIPE_SZ, 1 << 20);
    pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        run_child(job, ends[1]);
    }
    close(ends[1]);
    Pipe end = {.stream = child > 0 ? fdopen(ends[0], "r") : NULL};
    if (!end.stream) {
        close(ends[0]);
        if (child > 0)
            wait_for(child, false);
        return SANDBOX_NOT_STARTED;
    }
    job->carry(&end, job->context);
    fclose(end.stream);
    return wait_for(child, !end.broken);
}

void pipe_bytes(Pipe *end, void *bytes, size_t count) {
    for (char *at = bytes; count && !end->broken;) {
        errno = 0;
        size_t done =
            end->sending ? fwrite(at, 1, count, end->stream) : fread(at, 1, count, end->stream);
        end->broken = done < count && errno != EINTR;
        at += done;
        count -= done;
    }
}

void *pipe_items(Pipe *end, void *items, size_t *count, size_t *capacity, size_t size) {
    PIPE_VALUE(end, *count);
    if (end->sending) {
        pipe_bytes(end, items, *count * size);
        return items;
    }
    // A child that has overwritten its own memory may send any count.
    end->broken |= *count > ((size_t)1 << 36) / size;
    items = end->broken ? NULL : calloc(*count + 1, size);
    end->broken |= !items;
    pipe_bytes(end, items, *count * size);
    if (end->broken) {
        free(items);
        *count = *capacity = 0;
        return NULL;
    }
    *capacity = *count + 1;
    return items;
}
