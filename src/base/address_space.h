// A limit on address space (ulimit -v), which batch systems often set. The driver reserves far more
// than it uses, and under such a limit it fails to load or crashes without saying why.
#pragma once

#include "base/error.h"

bool address_space_is_limited(void);
// Whether there is a limit, and too little is left of it. It is safe in a signal handler.
bool address_space_is_short(void);
// What happened and the cure, without allocating. The next call overwrites it.
const char *address_space_message(void);
