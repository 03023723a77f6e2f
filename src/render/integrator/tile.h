// A square of the picture, and the work on it. One thread has it at a time and takes its hits in
// order, so no pixel depends on the number of threads.
#pragma once

#include "render/integrator/hit.h"

enum { TILE_SIZE = 32 };

// What one camera ray and its descendants have gathered.
typedef struct {
    // The light in x, y and z, and in w the share of the ray that reached a plain backdrop.
    Lanes main;
    Lanes aside;      // the same, for what came by a partial reflection at glass or water
    Lanes distortion; // as in Film, but with a distance for the depth
    float distance;   // to the first surface that shows; FLT_MAX before there is one
    float axial;      // depth for each unit of distance
    float noise;      // in [0, 1), for shaders that scatter their taps
} Sample;

typedef struct {
    int x, y; // its top left pixel
    ARRAY(Sample) samples;
    ARRAY(Hits) hits; // waiting to be shaded, from `next_hit` on
    size_t next_hit;
} Tile;

// What a shader answered for hits: Response in shaders/shading/material.glsl.
typedef struct {
    Vectors light;
    Lanes passing;
    // Only if the prop's optics are detailed:
    Vectors tint;
    Vectors normal; // or a distorter's offset and blur
    Vectors mirrored, beyond;
} Responses;

// What rays see when they leave the scene.
typedef struct {
    vec4s plain; // the backdrop's colour, and 1 if it is to show in the film's alpha
    bool shaded; // the environment shows behind the scene
    bool lit;    // the environment shows in reflections
} Outside;

// All that stays the same for the rays of one picture.
typedef struct {
    const Stage *stage;
    Outside surroundings;
    Rays from_eye; // what all camera rays have in common
    int bounces;
    bool has_lights;
    bool soft_lights; // none draws a line as thin as a pixel
} World;
