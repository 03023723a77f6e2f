// The stages of a GL program, and telling from a file which of them it holds.
#pragma once

#include "base/text.h"

// In the order in which they run.
typedef enum {
    STAGE_VERTEX,
    STAGE_TESS_CONTROL,
    STAGE_TESS_EVALUATION,
    STAGE_GEOMETRY,
    STAGE_FRAGMENT,
    STAGE_COMPUTE,
    STAGE_COUNT,
} Stage;

extern const char *const stage_keys[STAGE_COUNT]; // "tess_control"

// Whether a file of this name may hold a stage, even one that OpenGL lacks.
bool stage_name_fits(const char *path);
// What the namesakes of a file share: "sky" for sky.vert, sky.vert.glsl and sky_vs.glsl. The caller
// frees it.
char *stage_stem(const char *path);

// The stages in the file, as bits. Several lie in sections, under `#ifdef VERTEX` or after
// `#shader vertex`. It is 0 for another language's file with a shader's extension.
unsigned stages_in(const char *path, const char *text);
// What the file needs that OpenGL lacks, such as "ray tracing", or NULL.
const char *stage_obstacle(const char *path, const char *text);

// Gives the text as the stage sees it, with every line in its place, and the directives that choose
// its sections.
void stage_select(const char *text, Stage stage, Text *selected, Text *directives);
