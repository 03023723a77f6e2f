// Building and inspecting strings.
#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))

// A growing string or run of bytes, kept NUL-terminated. Zero is a valid empty one.
typedef struct {
    char *items;
    size_t count, capacity;
} Text;

void text_append(Text *text, const char *string);
void text_append_bytes(Text *text, const void *bytes, size_t count);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_vprintf(Text *text, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
// Never NULL, and valid until the text changes.
const char *text_string(const Text *text);
// Hands the string to the caller, who frees it, and leaves the text empty.
char *text_take(Text *text);
void text_free(Text *text);

// The caller frees the result.
char *string_format(const char *format, ...) PRINTF_LIKE(1, 2);
bool string_starts_with(const char *string, const char *prefix);
bool string_ends_with(const char *string, const char *suffix);
