#include "render/light/caster_programs.h"

#include <stdlib.h>

#include "render/geometry/material_program.h"

void caster_programs_begin(CasterPrograms *programs, const RenderScene *scene,
                           TextureCache *textures) {
    programs->scene = scene;
    programs->textures = textures;
    programs->programs.count = 0;
    while (programs->programs.count <= scene->instances.count)
        ARRAY_PUSH(programs->programs, NULL);
}

void caster_programs_free(CasterPrograms *programs) {
    free(programs->programs.items);
}

// A solid caster needs nothing of its material, and is NULL here.
static Program *compile(const Instance *instance, Error *error) {
    if (!instance)
        return program_get(
            &(ProgramDesc){.vertex = "light/position.vert", .fragment = "light/nothing.frag"},
            error);
    Text glsl = {0};
    material_program_declare(instance, false, &glsl);
    ProgramDesc desc = {.vertex = "light/caster.vert",
                        .fragment = "light/caster.frag",
                        .generated = text_string(&glsl)};
    Program *program = program_get(&desc, error);
    text_free(&glsl);
    return program;
}

bool caster_programs_use(CasterPrograms *programs, const Instance *instance, Error *error) {
    const Instance *shaded = instance->traits.casting == CAST_SOLID ? NULL : instance;
    Program **program = &programs->programs.items[scene_index_of(programs->scene, shaded)];
    if (!*program && !(*program = compile(shaded, error)))
        return false;
    program_use(*program);
    if (shaded) {
        material_program_bind(programs->scene, instance, programs->textures);
        uniform_mat4("object_from_world", &instance->inverse);
    }
    return true;
}
