// One run of ffmpeg, started without a shell.
#pragma once

#include "process/child.h"

// Zero is one that is not running. Its standard input is child.socket.
typedef struct {
    Child child;
    int log; // what it prints
} Ffmpeg;

// `arguments` are words with a space between; a file is named /dev/fd/N, for N among `files`.
// `path` is the video, for messages.
bool ffmpeg_start(Ffmpeg *ffmpeg, const char *arguments, const int *files, size_t file_count,
                  const char *path, Error *error);
// Closes its input and waits for it. A failure quotes what it printed.
bool ffmpeg_wait(Ffmpeg *ffmpeg, const char *path, Error *error);
void ffmpeg_stop(Ffmpeg *ffmpeg);
