#include "glsl/source_map.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"

// A mark reads: //@line 12 user "dir/file.glsl"
#define MARK "//@line "

enum { MAX_LINE = 1 << 28, MAX_SHOWN = 200, MAX_FILE_SIZE = 16 << 20 };

SourceLocation source_map_start(const char *file, bool users) {
    return (SourceLocation){file, (int)strlen(file), 1, users};
}

void source_map_mark(Text *glsl, SourceLocation location) {
    if (glsl->count && glsl->items[glsl->count - 1] != '\n')
        text_append(glsl, "\n");
    text_printf(glsl, MARK "%d %s \"", location.line, location.users ? "user" : "ours");
    for (const char *c = location.file; c < location.file + location.file_length; c++)
        text_append_bytes(glsl, *c == '\n' || *c == '\r' ? "?" : c, 1);
    text_append(glsl, "\"\n");
}

static bool read_mark(const char *line, SourceLocation *location) {
    if (!string_starts_with(line, MARK))
        return false;
    char *rest;
    const char *end = strchrnul(line, '\n');
    long number = strtol(line + strlen(MARK), &rest, 10);
    bool users = string_starts_with(rest, " user \"");
    if (number < 0 || number > MAX_LINE || (!users && !string_starts_with(rest, " ours \"")))
        return false;
    const char *file = rest + strlen(" user \"");
    if (file >= end)
        return false;
    *location = (SourceLocation){file, (int)(end - 1 - file), (int)number, users};
    return true;
}

void source_map_advance(SourceLocation *location, const char *line) {
    if (!read_mark(line, location))
        location->line++;
}

SourceLocation source_map_find(const char *glsl, int number, const char **start) {
    SourceLocation location = source_map_start("shader", false);
    for (const char *end; number > 1 && (end = strchr(glsl, '\n')) && end[1]; number--) {
        source_map_advance(&location, glsl);
        glsl = end + 1;
    }
    *start = glsl;
    return location;
}

bool source_map_last_users(const char *glsl, const char *place, SourceLocation *location) {
    bool found = false;
    SourceLocation here = {0};
    for (const char *end; glsl < place && (end = strchr(glsl, '\n')); glsl = end + 1) {
        if (here.users && end > glsl && *glsl != '#' && !string_starts_with(glsl, MARK)) {
            *location = here;
            found = true;
        }
        source_map_advance(&here, glsl);
    }
    return found;
}

void source_map_hide_suffixes(char *text) {
    size_t length = strlen(USER_SUFFIX);
    while ((text = strstr(text, USER_SUFFIX)))
        memmove(text, text + length, strlen(text + length) + 1);
}

// What was compiled may differ from what the user wrote. NULL if the file cannot be read again.
static const char *line_in_file(const char *path, int number, Text *text) {
    struct stat status;
    Error ignored = {0};
    bool read = stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
                file_read_text(path, MAX_FILE_SIZE, text, &ignored);
    error_clear(&ignored);
    const char *line = read ? text_string(text) : NULL;
    while (line && --number > 0 && (line = strchr(line, '\n')))
        line++;
    return line;
}

void source_map_fault(SourceLocation location, const char *line, const char *message,
                      Error *error) {
    char *path = string_format("%.*s", location.file_length, location.file);
    Text file = {0};
    const char *written = location.users ? line_in_file(path, location.line, &file) : NULL;
    line = written ? written : line;
    size_t length = strcspn(line, "\n"), shown = length < MAX_SHOWN ? length : MAX_SHOWN;
    while (shown && (line[shown] & 0xC0) == 0x80) // inside a UTF-8 character
        shown--;
    char *report = string_format("%s\n%5d | %.*s%s", message, location.line, (int)shown, line,
                                 shown < length ? "..." : "");
    source_map_hide_suffixes(report);
    error_add(error, location.users ? STATUS_BAD_INPUT : STATUS_ENVIRONMENT, "%s:%d: %s", path,
              location.line, report);
    free(report);
    text_free(&file);
    free(path);
}
