// Expands #include, drops the code that #if is known to skip, and marks where each line came from
// (see source_map.h). Macros are left to the driver. It makes no GL calls.
#pragma once

#include "base/error.h"
#include "base/memory.h"

// Appends the file `path` below shaders/, with all that it includes, to `glsl`.
bool preprocess_stage(const char *path, const char *generated, Text *glsl, Error *error);

typedef struct {
    const char *name;
    const char *text; // or NULL, to read the file `name`
} UserText;

typedef struct {
    const UserText *texts; // one after another
    size_t text_count;
    const char *const *folders; // searched by #include
    size_t folder_count;
    bool as_declared; // conditions see the GL_ES and __VERSION__ of its #version, not of GLSL 4.50
    bool keeps_extensions; // of GLSL ES, which GLSL 4.50 has built in
} UserSource;

typedef struct {
    Text glsl;
    Text library;        // its #include <vitrine/...> lines, which are taken out of `glsl`
    ARRAY(char *) files; // that were read
    int version;         // as #version has it, or 0
    bool es;
} UserGlsl;

// The result is the caller's to free, also after a failure.
bool preprocess_user(const UserSource *source, UserGlsl *result, Error *error);
void user_glsl_free(UserGlsl *glsl);
