// What the scene's passes leave for the effects: linear pictures in memory, rows from the top down.
#pragma once

#include <stdbool.h>

#define FILM_FAR 1e9f // the depth of the background

typedef struct {
    int width, height;
    float *color; // RGBA, premultiplied; in an AOV, its values and their coverage
    float *depth; // along the camera's axis, to the nearest surface that shows
    // NULL unless the scene has a distorter. Four floats: the offset right and up and the blur's
    // radius, in picture heights and all zero where there is none; then the distorter's depth.
    float *distortion;
} Film;

// Gives the film this size, reusing its memory. Zero is a valid film to start from.
void film_reshape(Film *film, int width, int height, bool distorted);
void film_free(Film *film);
// Some of its rows, as a film that shares its memory.
Film film_rows(const Film *film, int top, int rows);
// Both have the same size, and a distortion or none.
void film_copy(Film *film, const Film *other);
// Moves the film towards another of its size by `share`; depths become the nearer of the two.
void film_blend(Film *film, const Film *other, float share);
