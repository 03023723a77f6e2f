// Plans a job, has workers draw it, and puts the pictures where they belong.
#pragma once

#include "job/job.h"

// A bad input is reported to the reporter, and the others go on; the status returned is the gravest
// of those. What stops the whole job is left in `error`.
Status job_run(const Job *job, Error *error);
