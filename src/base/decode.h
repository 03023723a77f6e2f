// Text as people save it, turned into the one form that the parsers read.
#pragma once

#include "base/error.h"

// Gives UTF-8 with "\n" line ends and no byte-order mark. It takes UTF-8, UTF-16 and UTF-32 with or
// without a mark, and reads anything else as Windows-1252. `name` is for messages.
bool decode_text(const char *name, const char *bytes, size_t count, Text *text, Error *error);
bool has_byte_order_mark(const Text *bytes);
