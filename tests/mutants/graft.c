// Linked into the program and the unit tests with --wrap, so that a mutant needs no build.
//   MUTANT_PATH, MUTANT_COPY  the embedded file to replace, and the file to put in its place
//   MUTANT_LOG                gets a line for each embedded file read, and each failure to compile
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/embedded.h"
#include "base/file.h"
#include "gl/compile.h"

const EmbeddedFile *__real_embedded_find(const char *path);
const EmbeddedFile *__wrap_embedded_find(const char *path);
GLuint __real_compile_program(const ProgramDesc *desc, Error *error);
GLuint __wrap_compile_program(const ProgramDesc *desc, Error *error);

static void log_line(const char *line) {
    const char *path = getenv("MUTANT_LOG");
    FILE *log = path ? fopen(path, "ae") : NULL;
    if (log) {
        fprintf(log, "%s\n", line);
        fclose(log);
    }
}

const EmbeddedFile *__wrap_embedded_find(const char *path) {
    static EmbeddedFile mutant;
    const EmbeddedFile *file = __real_embedded_find(path);
    const char *target = getenv("MUTANT_PATH");
    if (file)
        log_line(path);
    if (!file || !target || strcmp(path, target) != 0)
        return file;
    if (!mutant.path) {
        Text text = {0};
        if (!file_read(getenv("MUTANT_COPY"), 1 << 20, &text, &(Error){0}))
            abort();
        mutant = (EmbeddedFile){file->path, text.items, text.count};
    }
    return &mutant;
}

GLuint __wrap_compile_program(const ProgramDesc *desc, Error *error) {
    GLuint program = __real_compile_program(desc, error);
    if (!program)
        log_line("rejected");
    return program;
}
