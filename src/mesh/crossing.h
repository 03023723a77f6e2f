// Where a ray crosses a surface.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum { FACES_FRONT = 1, FACES_BACK = 2, FACES_BOTH = 3 } Faces;

// A search only replaces it by a nearer one, so `distance` starts as the search's limit.
typedef struct {
    float distance; // in lengths of the ray's direction
    uint32_t triangle;
    float weights[2]; // of the triangle's second and third corners
    bool back;        // the ray comes from inside
} Crossing;
