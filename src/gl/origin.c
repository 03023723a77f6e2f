#include "gl/origin.h"

#include <stdlib.h>
#include <string.h>

// A mark reads: //@line 12 user "dir/file.glsl"
#define MARK "//@line "

enum { MAX_LINE = 1 << 28 };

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
