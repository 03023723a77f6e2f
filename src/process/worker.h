// The life of one worker process.
#pragma once

#include "process/workers.h"

// Does the tasks that come over the socket until it closes. A time-out ends it with SIGALRM.
void worker_serve(const Work *work, int socket, int threads);
