#include "process/child.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "process/interrupt.h"

static bool cannot_start(const char *role, int cause, Error *error) {
    return FAIL(error, STATUS_ENVIRONMENT,
                "cannot start %s: %s; lower -j, or raise the limits on processes and open files",
                role, strerror(cause));
}

bool child_fork(Child *child, const char *role, Error *error) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return cannot_start(role, errno, error);
    // If it came to us ignored, children would leave no status to wait for.
    signal(SIGCHLD, SIG_DFL);
    fflush(NULL);
    pid_t parent = getpid(), pid = fork();
    int cause = errno;
    close(ends[pid == 0]);
    if (pid < 0) {
        close(ends[1]);
        return cannot_start(role, cause, error);
    }
    *child = (Child){.pid = pid, .socket = ends[pid != 0]};
    if (pid == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        if (getppid() != parent)
            _exit(STATUS_ENVIRONMENT);
        interrupt_reset();
    }
    return true;
}

int child_wait(Child *child) {
    int status = 0;
    // Unlike close(), this reaches the child even if a later child has inherited our end.
    shutdown(child->socket, SHUT_WR);
    do {
        if (interrupt_signal())
            kill(child->pid, SIGKILL);
    } while (waitpid(child->pid, &status, 0) < 0 && errno == EINTR);
    close(child->socket);
    *child = (Child){0};
    return status;
}

int child_kill(Child *child) {
    kill(child->pid, SIGKILL);
    return child_wait(child);
}

char *child_describe_end(int status) {
    if (!WIFSIGNALED(status))
        return string_format("exited with status %d", WEXITSTATUS(status));
    return string_format("was killed by signal %d (%s)", WTERMSIG(status),
                         strsignal(WTERMSIG(status)));
}
