// Finds the program that a shader's file belongs to.
#pragma once

#include "glsl/stage.h"

typedef struct {
    char *files[STAGE_COUNT]; // NULL where there is none
} Pairing;

// The last stage that the file holds, or STAGE_COUNT if it holds none.
Stage pairing_stage(const char *path);
// Whether it holds a stage, even one that OpenGL lacks.
bool pairing_is_stage(const char *path);
// What the file needs that OpenGL lacks, or NULL.
const char *pairing_obstacle(const char *path);

// The file's namesakes, and for the ends that are still open, stages beside it whose interfaces
// fit. False for a fragment shader that the `shader` type draws well enough. Unless it is
// `for_test`, that is any that the type can draw at all.
bool pairing_find(const char *path, bool for_test, Pairing *pairing);
void pairing_free(Pairing *pairing);

// The last stage among the file and its namesakes, which stands for them all. The caller frees it.
char *pairing_leader(const char *path);
// For a fragment shader that is drawn without its namesakes.
void pairing_warn_of_vertex_stage(const char *path);
