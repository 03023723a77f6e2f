// The share of the sky that things hide from each point of a ground.
#pragma once

#include "base/vector.h"

enum { HEIGHT_MAP_SIZE = 160, OCCLUSION_MAP_SIZE = 120 };

// What stands in a room, seen from above. Heights are shares of the room's, and an empty column's
// top is 0. The things stay `reach` away from the room's sides.
typedef struct {
    vec3s room_size;
    float reach;
    float underside[HEIGHT_MAP_SIZE * HEIGHT_MAP_SIZE], top[HEIGHT_MAP_SIZE * HEIGHT_MAP_SIZE];
    float occlusion[OCCLUSION_MAP_SIZE][OCCLUSION_MAP_SIZE]; // the result
} SkyOcclusion;

void sky_occlusion_find(SkyOcclusion *sky);
