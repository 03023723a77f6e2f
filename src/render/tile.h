// A square of the picture, and the work on it. One thread has it at a time and takes its hits in
// order, so no pixel depends on the number of threads.
#pragma once

#include "render/hit.h"

enum { TILE_SIZE = 32 };

// What one camera ray and its descendants have gathered.
typedef struct {
    // The light in x, y and z, and in w the share of the ray that reached a plain backdrop.
    vec4s main;
    vec4s aside;      // the same, for what came by a partial reflection at glass or water
    float distance;   // to the first surface that shows; FLT_MAX before there is one
    float axial;      // depth for each unit of distance
    float noise;      // in [0, 1), for shaders that scatter their taps
    vec4s distortion; // as in Film, but with a distance for the depth
} Sample;

typedef struct {
    int x, y; // its top left pixel
    ARRAY(Sample) samples;
    ARRAY(Hit) hits; // waiting to be shaded, from `next_hit` on
    size_t next_hit;
} Tile;

// What a shader answered for a hit: Response in shaders/shading/material.glsl.
typedef struct {
    vec3s light;
    float passing;
    vec3s tint;
    vec3s normal; // or a distorter's offset and blur
    vec3s mirrored;
    vec3s beyond;
} Response;

// What rays see when they leave the scene.
typedef struct {
    vec4s plain; // the backdrop's colour, and 1 if it is to show in the film's alpha
    bool shaded; // the environment shows behind the scene
    bool lit;    // the environment shows in reflections
} Surroundings;

// All that stays the same for the rays of one picture.
typedef struct {
    const Stage *stage;
    Surroundings surroundings;
    int bounces;
    bool has_lights;
} World;
