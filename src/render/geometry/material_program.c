#include "render/geometry/material_program.h"

#include "textures/surface_table.h"

bool materials_prepare(const RenderScene *scene, TextureCache *textures, Error *error) {
    ARRAY_EACH (const Instance, instance, scene->instances)
        if (!block_prepare(textures, instance->drawable->material, error))
            return false;
    return true;
}

void material_program_declare(const Instance *instance, bool traced, Text *glsl) {
    const Drawable *drawable = instance->drawable;
    const Mesh *mesh = drawable->mesh;
    text_printf(glsl, "#define DRAWABLE_ROLE %d\n#define IS_THIN %s\n", drawable->role,
                instance->thin ? "true" : "false");
    text_printf(glsl,
                "#define HIT_TEXTURED %d\n#define HIT_PROJECTED %d\n#define HIT_SPHERICAL %d\n"
                "#define HIT_COLORED %d\n",
                instance->textured, instance->projected,
                instance->textured && mesh->spherical && !instance->projected, mesh->colored);
    text_printf(glsl, "#define TRACED %s\n", traced ? "true" : "false");
    surface_table_declare(instance->projected ? drawable->cells : NULL, glsl);
    material_declare(glsl, drawable->material, &instance->traits);
}

void material_program_bind(const RenderScene *scene, const Instance *instance,
                           TextureCache *textures) {
    uniform_mat4("world_from_object", &instance->world);
    uniform_vec3("object_center", bounds_center(instance->bounds));
    uniform_vec3("object_size", bounds_size(instance->bounds));
    uniform_vec3("shape_center", bounds_center(instance->drawable->rest));
    uniform_vec3("shape_size", bounds_size(instance->drawable->rest));
    // A jar's cavity comes straight after it.
    const Instance *next = instance + 1, *end = scene->instances.items + scene->instances.count;
    bool is_jar = next < end && next->drawable->role == ROLE_CAVITY;
    uniform_float("fill_height", is_jar ? next->fill_height : FLT_MAX);
    surface_table_bind(instance->drawable->cells);
    block_bind(textures, instance->drawable->material, "material");
}
