#include "flow/skin.h"

#include <stdlib.h>

#include "flow/field.h"

static const float GAP = 0.15f; // between wax and terrain, so that they never fight for a pixel
static const float SETTLING =
    2.25f; // the distance from the terrain up to which points are drawn in
static const float MOST_SWELL = 1;

enum { SMOOTHING_PASSES = 3 };

typedef struct {
    VoxelGrid *field;
    Terrain *terrain;
    VoxelGrid cells; // one more than the index of the point in each
    Skin skin;
} Mesher;

// The distance to the wax that lies clear of the terrain. Beyond a wall nothing was painted, so
// there the wall's own distance is all that is known.
static float distance_at(Mesher *mesher, Voxel at) {
    const WaxVoxel *voxel = voxels_at(mesher->field, at);
    float distance = field_distance(voxel), clearance = terrain_clearance(mesher->terrain, at);
    return clearance <= 0 ? -clearance : maxf(distance, -clearance);
}

static uint32_t cell_point(Mesher *mesher, Voxel cell, vec3s crossing, const WaxVoxel *inside) {
    uint32_t *slot = voxels_at(&mesher->cells, cell);
    if (!*slot) {
        ARRAY_PUSH(mesher->skin.points, (SkinPoint){.owner = inside->owner});
        *slot = (uint32_t)mesher->skin.points.count;
    }
    SkinPoint *point = &mesher->skin.points.items[*slot - 1];
    point->position = v3_add(point->position, crossing);
    point->solidity += minf(inside->nearness[LAYER_BODY] / FIELD_BAND, 1);
    point->crossings++;
    return *slot - 1;
}

// Surface nets (Gibson, 1998): a quad joins the four cells around each edge that leaves the wax.
static void add_quad(Mesher *mesher, Voxel inside, int axis, int way, float share) {
    vec3s crossing = voxel_position(inside);
    crossing.raw[axis] += (float)way * share;
    const WaxVoxel *voxel = voxels_at(mesher->field, inside);
    uint32_t corners[4];
    for (int i = 0; i < 4; i++) {
        Voxel cell = voxel_step(inside, axis, way < 0 ? -1 : 0);
        cell.raw[(axis + 1) % 3] -= i == 0 || i == 3;
        cell.raw[(axis + 2) % 3] -= i < 2;
        corners[way > 0 ? i : 3 - i] = cell_point(mesher, cell, crossing, voxel);
    }
    ARRAY_PUSH(mesher->skin.triangles, (Triangle){{corners[0], corners[1], corners[2]}});
    ARRAY_PUSH(mesher->skin.triangles, (Triangle){{corners[0], corners[2], corners[3]}});
}

static bool is_wax(Mesher *mesher, Voxel at) {
    return field_distance(voxels_at(mesher->field, at)) < 0 && terrain_is_open(mesher->terrain, at);
}

static void mesh_brick(Mesher *mesher, Brick brick) {
    for (int i = 0; i < BRICK_VOXELS; i++) {
        Voxel at = brick_voxel(brick, i);
        if (!is_wax(mesher, at))
            continue;
        for (int side = 0; side < 6; side++) {
            int axis = side / 2, way = side % 2 ? 1 : -1;
            Voxel beside = voxel_step(at, axis, way);
            if (is_wax(mesher, beside))
                continue;
            float here = distance_at(mesher, at);
            add_quad(mesher, at, axis, way, here / (here - distance_at(mesher, beside)));
        }
    }
}

// Moves each point's position or normal halfway to the mean of its neighbours'.
static void relax(Skin *skin, bool normals) {
    vec4s *sums = mem_alloc(skin->points.count, sizeof *sums);
    SkinPoint *points = skin->points.items;
    ARRAY_EACH (const Triangle, triangle, skin->triangles) {
        for (int i = 0; i < 3; i++) {
            const SkinPoint *other = &points[triangle->corners[(i + 1) % 3]];
            vec4s *sum = &sums[triangle->corners[i]];
            *sum = glms_vec4_add(*sum, glms_vec4(normals ? other->normal : other->position, 1));
        }
    }
    for (size_t i = 0; i < skin->points.count; i++) {
        vec3s *value = normals ? &points[i].normal : &points[i].position;
        *value = glms_vec3_lerp(*value, v3_scale(glms_vec3(sums[i]), 1 / sums[i].w), 0.5f);
    }
    free(sums);
}

// Closes the gap that the terrain's skin has left.
static void settle(Skin *skin, Terrain *terrain) {
    ARRAY_EACH (SkinPoint, point, skin->points) {
        point->freedom = 1;
        if (terrain_clearance(terrain, voxel_near(point->position)) > SETTLING + 0.2f)
            continue;
        Contact contact = terrain_contact(terrain, point->position, SETTLING);
        point->freedom = clampf(
            (contact.distance - TERRAIN_SKIN - 0.1f) / (SETTLING - TERRAIN_SKIN - 0.1f), 0, 1);
        point->position = v3_madd(point->position, contact.normal,
                                  glm_lerp(GAP, SETTLING, point->freedom) - contact.distance);
    }
}

// Sets each normal to the gradient of the volume at its point, and returns the volume.
static float measure(Skin *skin) {
    SkinPoint *points = skin->points.items;
    double volume = 0;
    ARRAY_EACH (SkinPoint, point, skin->points)
        point->normal = v3(0, 0, 0);
    ARRAY_EACH (const Triangle, triangle, skin->triangles) {
        const uint32_t *corners = triangle->corners;
        vec3s first = points[corners[0]].position;
        vec3s face = v3_cross(v3_sub(points[corners[1]].position, first),
                              v3_sub(points[corners[2]].position, first));
        volume += v3_dot(v3_sub(first, points[0].position), face) / 6;
        for (int i = 0; i < 3; i++)
            points[corners[i]].normal = v3_madd(points[corners[i]].normal, face, 1.0f / 6);
    }
    return (float)volume;
}

static void smooth_normals(Skin *skin) {
    relax(skin, true);
    ARRAY_EACH (SkinPoint, point, skin->points)
        point->normal = v3_length(point->normal) > 0 ? v3_normalize(point->normal) : v3(0, 1, 0);
}

// Fillets, rims and runs are not weighed as they are painted, so the free surface makes up for
// them.
static void keep_volume(Skin *skin, float volume) {
    float lacking = volume - measure(skin), area = 1;
    ARRAY_EACH (const SkinPoint, point, skin->points)
        area += point->freedom * v3_length(point->normal);
    float swell = clampf(lacking / area, -MOST_SWELL, MOST_SWELL);
    smooth_normals(skin);
    ARRAY_EACH (SkinPoint, point, skin->points)
        point->position = v3_madd(point->position, point->normal, swell * point->freedom);
}

Skin skin_create(VoxelGrid *field, Terrain *terrain, float volume) {
    Mesher mesher = {field, terrain, {.value_size = sizeof(uint32_t)}, {{0}, {0}}};
    for (size_t i = 0, painted = field->bricks.count; i < painted; i++)
        mesh_brick(&mesher, field->bricks.items[i]);
    voxels_free(&mesher.cells);
    Skin skin = mesher.skin;
    ARRAY_EACH (SkinPoint, point, skin.points) {
        point->position = v3_scale(point->position, 1 / point->crossings);
        point->solidity /= point->crossings;
    }
    for (int pass = 0; pass < SMOOTHING_PASSES; pass++)
        relax(&skin, false);
    settle(&skin, terrain);
    keep_volume(&skin, volume);
    measure(&skin);
    smooth_normals(&skin);
    return skin;
}

void skin_free(Skin *skin) {
    free(skin->points.items);
    free(skin->triangles.items);
}
