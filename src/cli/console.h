// Standard error: faults, warnings, notes, and the progress bar that they must not run into.
#pragma once

#include "base/reporter.h"

// From here on each distinct warning is shown once. `quiet` hides notes and progress.
void console_open(bool quiet);
void console_close(void);

bool console_is_quiet(void);
// Whether `descriptor` is a terminal that takes colour, and NO_COLOR does not forbid it.
bool console_has_color(int descriptor);

// Passes over a repeat of the last one, as each value of a sweep gives for a fault in its input.
void console_error(const Error *error);
void console_note(const char *format, ...) PRINTF_LIKE(1, 2);

// Its progress is a bar with a time estimate on a terminal, and a few plain lines elsewhere.
extern const Reporter console_reporter;
