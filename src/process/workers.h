// Worker processes: one mechanism for parallel frames, time-outs and surviving a crashed driver.
// They are forked, so they see the caller's memory as it was, and the caller must have no context.
#pragma once

#include "process/work.h"

// False if workers could not be started, collect() said stop, or a signal did (with no fault added
// for those two). No worker outlives the call. Their warnings come out of the caller's warning().
bool workers_run(const Work *work, Error *error);
