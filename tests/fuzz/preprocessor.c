// A user's GLSL, through all that reads it before the driver does.
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/decode.h"
#include "glsl/dialect.h"
#include "glsl/preprocess.h"
#include "glsl/source_map.h"

static void translate(const char *glsl, const Dialect *dialect) {
    Declarations declared = declarations_read(glsl);
    Text translated = {0}, stage = {0};
    Error error = {0};
    dialect_translate(&declared, glsl, dialect, &translated);
    preprocess_stage("gl/generated.frag", text_string(&translated), &stage, &error);
    const char *line;
    SourceLocation location = source_map_find(text_string(&stage), 20, &line);
    source_map_last_users(text_string(&stage), line, &location);
    error_clear(&error);
    text_free(&stage);
    text_free(&translated);
    declarations_free(&declared);
}

// The text poses as an embedded file, so that relative includes find only other embedded files.
// Absolute ones would read this machine's.
static bool stays_inside(const char *text) {
    return !strstr(text, "\"/") && !strstr(text, "</") && !strstr(text, "\"\\") &&
           !strstr(text, "<\\");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text text = {0};
    Error error = {0};
    UserGlsl expanded = {0};
    if (decode_text("input", (const char *)data, size, &text, &error) &&
        stays_inside(text_string(&text))) {
        UserText file = {"builtin:shaders/vitrine/input.glsl", text_string(&text)};
        if (preprocess_user(&(UserSource){.texts = &file, .text_count = 1}, &expanded, &error))
            translate(text_string(&expanded.glsl),
                      &(Dialect){size % 2 ? "deform" : NULL, size % 3});
    }
    user_glsl_free(&expanded);
    error_clear(&error);
    text_free(&text);
    return 0;
}
