// The life of one worker process.
#pragma once

#include "process/work.h"

enum { WORKER_OUT_OF_ADDRESS_SPACE = 90 }; // its exit status

// Does the tasks that come over the socket until it closes. A time-out ends it with SIGALRM.
void worker_serve(const Work *work, int socket, int threads);

// For run(): opens this worker's context on first use, with its share of the machine's threads.
bool worker_open_context(Error *error);
