// Failures travel up as values; only the command line prints them and exits.
#pragma once

#include <stdbool.h>

#include "base/text.h"

// The program's exit statuses.
typedef enum {
    STATUS_OK = 0,
    STATUS_DIFFERENT = 1,
    STATUS_BAD_INPUT = 2,
    STATUS_ENVIRONMENT = 3,
} Status;

// Zero means no failure. Faults add up, a line each, and the gravest status wins.
typedef struct {
    Status status;
    Text message;
} Error;

// A fault reads "file: place: what is wrong; the cure".
void error_add(Error *error, Status status, const char *format, ...) PRINTF_LIKE(3, 4);
void error_clear(Error *error);

// Adds a fault and yields false: `return FAIL(error, STATUS_BAD_INPUT, ...)`.
#define FAIL(...) (error_add(__VA_ARGS__), false)

// Reports something that does not stop the work. It goes to standard error, or to the handler.
void warning(const char *format, ...) PRINTF_LIKE(1, 2);
void warning_redirect(void (*handler)(const char *message, void *context), void *context);
