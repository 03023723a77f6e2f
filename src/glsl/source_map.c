#include "glsl/source_map.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"

// A mark reads: //@line 12 user "dir/file.glsl"
#define MARK "//@line "

enum { MAX_LINE = 1 << 28, MAX_SHOWN = 200, MAX_FILE_SIZE = 16 << 20 };

Origin origin_of_file(const char *file, bool users) {
    return (Origin){file, (int)strlen(file), 1, users};
}

void origin_mark(Text *glsl, Origin origin) {
    if (glsl->count && glsl->items[glsl->count - 1] != '\n')
        text_append(glsl, "\n");
    text_printf(glsl, MARK "%d %s \"", origin.line, origin.users ? "user" : "ours");
    for (const char *c = origin.file; c < origin.file + origin.file_length; c++)
        text_append_bytes(glsl, *c == '\n' || *c == '\r' ? "?" : c, 1);
    text_append(glsl, "\"\n");
}

static bool read_mark(const char *line, Origin *origin) {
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
    *origin = (Origin){file, (int)(end - 1 - file), (int)number, users};
    return true;
}

void origin_advance(Origin *origin, const char *line) {
    if (!read_mark(line, origin))
        origin->line++;
}

Origin origin_find(const char *glsl, int number, const char **start) {
    Origin origin = origin_of_file("shader", false);
    for (const char *end; number > 1 && (end = strchr(glsl, '\n')) && end[1]; number--) {
        origin_advance(&origin, glsl);
        glsl = end + 1;
    }
    *start = glsl;
    return origin;
}

bool origin_last_users(const char *glsl, const char *place, Origin *origin) {
    bool found = false;
    Origin here = {0};
    for (const char *end; glsl < place && (end = strchr(glsl, '\n')); glsl = end + 1) {
        if (here.users && end > glsl && *glsl != '#' && !string_starts_with(glsl, MARK)) {
            *origin = here;
            found = true;
        }
        origin_advance(&here, glsl);
    }
    return found;
}

void origin_hide_suffixes(char *text) {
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

void origin_fault(Origin origin, const char *line, const char *message, Error *error) {
    char *path = string_format("%.*s", origin.file_length, origin.file);
    Text file = {0};
    const char *written = origin.users ? line_in_file(path, origin.line, &file) : NULL;
    line = written ? written : line;
    size_t length = strcspn(line, "\n"), shown = length < MAX_SHOWN ? length : MAX_SHOWN;
    while (shown && (line[shown] & 0xC0) == 0x80) // inside a UTF-8 character
        shown--;
    char *report = string_format("%s\n%5d | %.*s%s", message, origin.line, (int)shown, line,
                                 shown < length ? "..." : "");
    origin_hide_suffixes(report);
    error_add(error, origin.users ? STATUS_BAD_INPUT : STATUS_ENVIRONMENT, "%s:%d: %s", path,
              origin.line, report);
    free(report);
    text_free(&file);
    free(path);
}
