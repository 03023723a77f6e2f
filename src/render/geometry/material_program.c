#include "render/geometry/material_program.h"

#include "deformers/deformer.h"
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
    if (instance->swell) {
        text_append(glsl, "#define HIT_SWELL\n");
        block_declare(glsl, instance->swell, "deformer");
    }
}

// A vessel's cavity and liquid come straight after it.
static vec2s liquid_heights(const RenderScene *scene, const Instance *vessel) {
    vec2s heights = {{FLT_MAX, -FLT_MAX}};
    for (const Instance *next = vessel + 1; next < scene->instances.items + scene->instances.count;
         next++) {
        if (next->drawable->role == ROLE_CAVITY)
            heights = (vec2s){{-FLT_MAX, next->fill_height}};
        else if (next->drawable->role == ROLE_LIQUID)
            heights = (vec2s){{next->bounds.low.y, next->bounds.high.y}};
        else
            break;
    }
    return heights;
}

static void bind_swell(const Block *swell, TextureCache *textures) {
    block_bind(textures, swell, "deformer");
    if (deformer_type(swell)->bind)
        deformer_type(swell)->bind(swell->values,
                                   &(DeformInput){.moment = texture_cache_moment(textures)});
}

void material_program_bind(const RenderScene *scene, const Instance *instance,
                           TextureCache *textures) {
    uniform_mat4("world_from_object", &instance->world);
    uniform_vec3("object_center", bounds_center(instance->bounds));
    uniform_vec3("object_size", bounds_size(instance->bounds));
    uniform_vec3("shape_center", bounds_center(instance->drawable->rest));
    uniform_vec3("shape_size", bounds_size(instance->drawable->rest));
    uniform_vec2("liquid_heights", liquid_heights(scene, instance));
    if (instance->swell)
        bind_swell(instance->swell, textures);
    surface_table_bind(instance->drawable->cells);
    block_bind(textures, instance->drawable->material, "material");
}
