#include "render/light/area_lights.h"

#include <stdlib.h>

#include "base/hash.h"
#include "materials/base.h"
#include "params/block.h"
#include "params/table.h"
#include "render/light/shadow_frame.h"

// A unit square that faces +z.
static void build_square(Mesh *mesh) {
    for (int corner = 0; corner < 4; corner++) {
        vec2s uv = {{(float)(corner & 1), (float)(corner >> 1)}};
        ARRAY_PUSH(mesh->vertices, vertex_at(v3(uv.x - 0.5f, uv.y - 0.5f, 0), v3(0, 0, 1), uv,
                                             v3(1, 0, 0), v3(0, 1, 0)));
    }
    mesh_stitch_grid(mesh, 1, 1);
    mesh_update_bounds(mesh);
}

// Its width is level, and along x when it faces straight up or down.
static mat4s placement_of(const Light *light) {
    vec3s forward = light_direction(light), right = v3_cross(v3(0, 1, 0), forward);
    right = v3_length(right) > 1e-4f ? v3_normalize(right) : v3(1, 0, 0);
    return (mat4s){.col = {glms_vec4(v3_scale(right, light->size.x), 0),
                           glms_vec4(v3_scale(v3_cross(forward, right), light->size.y), 0),
                           glms_vec4(forward, 0), glms_vec4(light->position, 1)}};
}

DrawableList area_lights_add(AreaLights *lights, const Preset *preset, DrawableList drawables) {
    lights->drawables.count = 0;
    ARRAY_EACH (const Drawable, drawable, drawables)
        ARRAY_PUSH(lights->drawables, *drawable);
    for (size_t i = 0; i < preset->lights.count; i++) {
        const Light *light = preset->lights.items[i].values;
        if (light->kind != LIGHT_AREA)
            continue;
        if (!lights->square.triangles.count)
            build_square(&lights->square);
        if (!lights->materials[i])
            lights->materials[i] = block_create(family_find(&material_family, "unlit"));
        MaterialBase *base = lights->materials[i]->values;
        base->color =
            v3_scale(light->color, light->intensity * GLM_PIf / (light->size.x * light->size.y));
        base->double_sided = false;
        lights->owner.is_lamp = true;
        uint64_t revision = hash_string(0, "area light");
        ARRAY_PUSH(lights->drawables, (Drawable){.object = &lights->owner,
                                                 .material = lights->materials[i],
                                                 .mesh = &lights->square,
                                                 .world = placement_of(light),
                                                 .revision = revision,
                                                 .topology = revision,
                                                 .rest = lights->square.bounds});
    }
    return (DrawableList){lights->drawables.items, lights->drawables.count};
}

void area_lights_free(AreaLights *lights) {
    for (size_t i = 0; i < MAX_LIGHTS; i++)
        if (lights->materials[i])
            block_free(lights->materials[i]);
    mesh_free(&lights->square);
    free(lights->drawables.items);
}
