// Films painted by hand and post-processed with a preset's effects, and environments to look at.
#pragma once

#include "render/light/environment_light.h"
#include "render/post/post.h"

// The camera stands at the origin and looks along -z. At distance d it sees a height of d.
#define POST_FIXTURE_TAN_HALF_FOV 0.5f

// A preset made of these JSON members, without tone mapping unless they ask for it. With an `error`
// it may be NULL; without one, a fault fails the test.
Preset *post_fixture_preset(const char *members, Error *error);
// Whether the members are refused with a message that has these words.
bool post_fixture_refuses(const char *members, const char *words);

static inline vec4s grey(float value) {
    return (vec4s){{value, value, value, 1}};
}

Film film_create(int width, int height, vec4s color, float depth);
// Rows count from the top.
void film_paint(Film *film, int left, int top, int width, int height, vec4s color, float depth);
void film_distort(Film *film, int left, int top, int width, int height, vec4s distortion);
// Red is u and green is v, so a distorted pixel tells where it came from.
Film film_of_coordinates(int width, int height);

// The picture is valid until the next call.
const Image *post_process_aov(const Film *film, Aov aov, double time, const char *members);
const Image *post_processed(const Film *film, const char *members, ...) PRINTF_LIKE(2, 3);
// A sample as it is stored, and an 8-bit pixel decoded to linear colour with straight alpha.
int picture_sample(const Image *picture, int x, int y, int channel);
vec4s picture_linear(const Image *picture, int x, int y);

// Evaluates `call`, a vec3 in terms of the unit direction `d`, for each of `count` directions.
void environment_probe(const char *environment, const char *call, const vec3s *directions,
                       vec3s *results, int count);
vec3s environment_at(const char *environment, const char *call, vec3s direction);

// gl_teardown(), after freeing what the functions above keep.
int post_fixture_teardown(void **state);
