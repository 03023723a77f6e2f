#include "output/ffmpeg.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/memory.h"

enum { NOT_FOUND = 127, QUOTED_BYTES = 600 };

static _Noreturn void become_ffmpeg(const Ffmpeg *ffmpeg, const char *arguments, const int *files,
                                    size_t file_count) {
    ARRAY(char *) words = {0};
    // Without -xerror it exits 0 when the disk fills while it writes the end of the file.
    char *rest = string_format("ffmpeg -nostdin -loglevel error -xerror -y %s", arguments);
    do
        ARRAY_PUSH(words, strsep(&rest, " "));
    while (rest);
    ARRAY_PUSH(words, NULL);
    dup2(ffmpeg->child.socket, STDIN_FILENO);
    dup2(ffmpeg->log, STDOUT_FILENO);
    dup2(ffmpeg->log, STDERR_FILENO);
    for (size_t i = 0; i < file_count; i++)
        fcntl(files[i], F_SETFD, 0);
    execvp("ffmpeg", words.items);
    fprintf(stderr, "%s", strerror(errno));
    _exit(NOT_FOUND);
}

bool ffmpeg_start(Ffmpeg *ffmpeg, const char *arguments, const int *files, size_t file_count,
                  const char *path, Error *error) {
    ffmpeg->log = memfd_create("ffmpeg-log", MFD_CLOEXEC);
    if (ffmpeg->log < 0)
        return FAIL(error, STATUS_ENVIRONMENT,
                    "%s: cannot start ffmpeg: %s; raise the limit on open files", path,
                    strerror(errno));
    if (!child_fork(&ffmpeg->child, "ffmpeg", error)) {
        close(ffmpeg->log);
        return false;
    }
    if (ffmpeg->child.pid == 0)
        become_ffmpeg(ffmpeg, arguments, files, file_count);
    return true;
}

bool ffmpeg_wait(Ffmpeg *ffmpeg, const char *path, Error *error) {
    int status = child_wait(&ffmpeg->child);
    char log[QUOTED_BYTES + 1] = "";
    for (ssize_t count = pread(ffmpeg->log, log, QUOTED_BYTES, 0);
         count > 0 && log[count - 1] == '\n';)
        log[--count] = '\0';
    close(ffmpeg->log);
    if (status == 0)
        return true;
    if (WIFEXITED(status) && WEXITSTATUS(status) == NOT_FOUND)
        return FAIL(error, STATUS_ENVIRONMENT,
                    "%s: cannot run ffmpeg: %s; install it (apt install ffmpeg), or write .apng or "
                    ".png files",
                    path, log);
    char *end = child_describe_end(status);
    error_add(error, STATUS_ENVIRONMENT,
              "%s: ffmpeg %s; check it and the free space, or write .apng or .png files%s%s", path,
              end, *log ? "\n" : "", log);
    free(end);
    return false;
}

void ffmpeg_stop(Ffmpeg *ffmpeg) {
    if (!ffmpeg->child.pid)
        return;
    child_kill(&ffmpeg->child);
    close(ffmpeg->log);
}
