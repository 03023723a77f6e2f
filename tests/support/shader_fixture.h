// Users' shaders and presets in a scratch folder, which is the working directory, and their
// pictures.
#pragma once

#include <string.h>

#include "render/bake.h"
#include "support/files.h"

// For cmocka_run_group_tests(); they include gl_setup() and gl_teardown().
int shader_fixture_setup(void **state);
int shader_fixture_teardown(void **state);
// The teardown without gl_teardown().
int shader_fixture_close(void);

// Loads an input with the overrides after it, at 4x2 pixels unless they say otherwise. The
// preset lasts until the next call. NULL on failure; see shader_fixture_messages().
Preset *shader_fixture_load(const char *const *words);
#define LOAD(...) shader_fixture_load((const char *const[]){__VA_ARGS__, NULL})
// Draws what the last preset shows; NULL on failure.
const Image *shader_fixture_draw(double time);
// The faults and warnings since the last load, and the gravest status.
const char *shader_fixture_messages(void);
Status shader_fixture_status(void);

// A pixel of an 8-bit picture, counted from the top left, as 0xRRGGBBAA.
uint32_t pixel_at(const Image *picture, int x, int y);

#define assert_pixel(picture, x, y, expected) assert_int_equal(pixel_at(picture, x, y), expected)
#define assert_message(words)                                                                      \
    do {                                                                                           \
        if (!strstr(shader_fixture_messages(), words))                                             \
            fail_msg("no \"%s\" in: %s", words, shader_fixture_messages());                        \
    } while (0)
