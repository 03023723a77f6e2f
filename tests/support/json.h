// JSON with ' for ", which reads better in C.
#pragma once

#include "base/text.h"

// The caller frees the result.
char *json_format(const char *format, ...) PRINTF_LIKE(1, 2);
char *json_vformat(const char *format, va_list arguments) PRINTF_LIKE(1, 0);
