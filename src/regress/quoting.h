// Keeps users' text as text in each language that a report speaks. All of these append.
#pragma once

#include "base/text.h"

// Valid UTF-8, with U+FFFD for stray bytes and for control characters but tab and newline.
void quote_plain(Text *out, const char *string);
// The same for HTML and XML, in content and in attributes.
void quote_markup(Text *out, const char *string);
// One word of a POSIX shell.
void quote_shell(Text *out, const char *string);
// A path as one word that no program takes for an option.
void quote_shell_path(Text *out, const char *path);
void quote_base64(Text *out, const void *bytes, size_t count);
