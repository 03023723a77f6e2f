#include "flow/terrain.h"

static const float FARTHEST_CLEARANCE = 24;

void terrain_build(Terrain *terrain, float floor) {
    proximity_build(&terrain->obstacles);
    terrain->floor = floor;
    terrain->clearances.value_size = sizeof(float);
}

void terrain_free(Terrain *terrain) {
    proximity_free(&terrain->obstacles);
    voxels_free(&terrain->clearances);
}

Contact terrain_contact(const Terrain *terrain, vec3s point, float limit) {
    float height = maxf(point.y - terrain->floor, 0);
    Nearest nearest = proximity_nearest(&terrain->obstacles, point, minf(height, limit));
    if (nearest.facet != NO_FACET)
        return (Contact){nearest.distance, v3_normalize(v3_sub(point, nearest.point))};
    return height < limit ? (Contact){height, v3(0, 1, 0)} : (Contact){.distance = limit};
}

float terrain_clearance(Terrain *terrain, Voxel at) {
    float *known = voxels_at(&terrain->clearances, at);
    if (*known == 0)
        *known = 1 + terrain_contact(terrain, voxel_position(at), FARTHEST_CLEARANCE).distance;
    return *known - 1 - TERRAIN_SKIN;
}

Voxel terrain_slide(Terrain *terrain, Voxel from, int limit) {
    int way = limit > from.y ? 1 : -1;
    while (from.y != limit) {
        int stride = (int)clampf(terrain_clearance(terrain, from) - 0.01f, 1,
                                 (float)(way * (limit - from.y)));
        Voxel next = voxel_step(from, 1, way * stride);
        if (!terrain_is_open(terrain, next))
            break;
        from = next;
    }
    return from;
}

float terrain_floor_height(Terrain *terrain, Voxel at) {
    float above = terrain_clearance(terrain, at);
    float rise = terrain_clearance(terrain, voxel_step(at, 1, 1)) - above;
    return (float)at.y - minf(above / maxf(rise, 0.1f), 1) - TERRAIN_SKIN;
}

bool terrain_sees(const Terrain *terrain, vec3s from, vec3s to) {
    vec3s way = v3_normalize(v3_sub(to, from));
    float length = glms_vec3_distance(from, to), gone = 0;
    while (gone < length) {
        float distance = terrain_contact(terrain, v3_madd(from, way, gone), length + 1).distance;
        if (distance < 0.3f)
            return false;
        gone += distance;
    }
    return true;
}
