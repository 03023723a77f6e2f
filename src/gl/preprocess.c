#include "gl/preprocess.h"

#include <stdlib.h>
#include <string.h>

#include "base/embedded.h"
#include "base/memory.h"
#include "gl/origin.h"

typedef struct {
    char *name;
    bool open, certain;
} Included;

typedef struct {
    const char *generated;
    Text *glsl;
    Error *error;
    ARRAY(Included) files;
    int conditions;
} Expansion;

static bool expand(Expansion *expansion, const char *text, Origin origin);

static bool include(Expansion *expansion, const char *name, Origin from) {
    size_t index = 0;
    while (index < expansion->files.count && strcmp(expansion->files.items[index].name, name) != 0)
        index++;
    if (index == expansion->files.count)
        ARRAY_PUSH(expansion->files, (Included){mem_strdup(name), false, false});
    Included *file = &expansion->files.items[index];
    if (file->open || file->certain)
        return true;
    char *path = string_format("shaders/%s", name);
    const EmbeddedFile *found = embedded_find(path);
    bool ok = found || !strcmp(name, "generated") ||
              FAIL(expansion->error, STATUS_ENVIRONMENT, "%.*s:%d: there is no %s",
                   from.file_length, from.file, from.line, path);
    if (ok) {
        file->open = true;
        file->certain = !expansion->conditions;
        text_printf(expansion->glsl, "#ifndef VITRINE_FILE_%zu\n#define VITRINE_FILE_%zu\n", index,
                    index);
        ok = expand(expansion, found ? found->bytes : expansion->generated,
                    origin_of_file(found ? path : name, false));
        text_append(expansion->glsl, "#endif\n");
        expansion->files.items[index].open = false;
    }
    free(path);
    return ok;
}

static bool expand(Expansion *expansion, const char *text, Origin origin) {
    bool ok = true;
    origin_mark(expansion->glsl, origin);
    for (const char *line = text, *end; ok && *line; line = end + (*end == '\n')) {
        end = strchrnul(line, '\n');
        const char *start = line + strspn(line, " \t");
        Origin here = origin;
        origin_advance(&origin, line);
        expansion->conditions +=
            string_starts_with(start, "#if") - string_starts_with(start, "#endif");
        if (string_starts_with(start, "#include <")) {
            start += strlen("#include <");
            char *name = string_format("%.*s", (int)strcspn(start, ">\n"), start);
            ok = include(expansion, name, here);
            origin_mark(expansion->glsl, origin);
            free(name);
        } else {
            text_append_bytes(expansion->glsl, line, (size_t)(end - line));
            text_append(expansion->glsl, "\n");
        }
    }
    return ok;
}

bool preprocess_stage(const char *path, const char *generated, Text *glsl, Error *error) {
    Expansion expansion = {.generated = generated ? generated : "", .glsl = glsl, .error = error};
    bool ok = include(&expansion, path, origin_of_file("program", false));
    ARRAY_EACH (Included, file, expansion.files)
        free(file->name);
    free(expansion.files.items);
    return ok;
}
