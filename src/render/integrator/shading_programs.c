#include "render/integrator/shading_programs.h"

#include <stdlib.h>

#include "render/geometry/material_program.h"
#include "render/integrator/hit_record.h"

void shading_programs_begin(ShadingPrograms *programs, const ViewRequest *request) {
    programs->request = request;
    programs->programs.count = 0;
    while (programs->programs.count <= request->scene->instances.count)
        ARRAY_PUSH(programs->programs, NULL);
}

void shading_programs_free(ShadingPrograms *programs) {
    free(programs->programs.items);
}

int shading_outputs(const ViewRequest *request, const Instance *instance) {
    if (!instance)
        return 1;
    bool detailed = traits_are_detailed(&instance->traits);
    if (!request->transport)
        return detailed ? SHADING_OUTPUTS : 1;
    return detailed || instance->traits.backlit ? DESCRIPTION_OUTPUTS : OPAQUE_DESCRIPTION_OUTPUTS;
}

static Program *compile(const ViewRequest *request, const Instance *instance, Error *error) {
    Text glsl = {0};
    hit_record_declare(instance, &glsl);
    environment_light_declare(request->preset, &glsl);
    if (instance) {
        text_printf(&glsl, "#define SHOWN_AOV %d\n#define OUTPUT_COUNT %d\n", request->aov,
                    shading_outputs(request, instance));
        lights_declare(request->aov == AOV_COLOR ? request->lighting : NULL, &glsl);
        material_program_declare(instance, request->transport != NULL, &glsl);
    }
    ProgramDesc desc = {.fragment = instance ? "shading/shade.frag" : "shading/backdrop.frag",
                        .generated = text_string(&glsl)};
    Program *program = program_get(&desc, error);
    text_free(&glsl);
    return program;
}

static void bind_shadow_fade(const View *view) {
    mat4s matrix = view_pixel_matrix(view, (vec2s){0});
    vec2s size = {{(float)view->width, (float)view->height}};
    uniform_mat4("pixels_from_world", &matrix);
    uniform_vec2("faded_picture_size", view->fades_shadows ? size : (vec2s){0});
}

bool shading_programs_use(ShadingPrograms *programs, const Instance *instance, Error *error) {
    const ViewRequest *request = programs->request;
    const RenderScene *scene = request->scene;
    Program **program = &programs->programs.items[scene_index_of(scene, instance)];
    if (!*program && !(*program = compile(request, instance, error)))
        return false;
    program_use(*program);
    if (request->aov == AOV_COLOR)
        environment_light_bind(request->lighting->environment);
    if (!instance)
        return true;
    material_program_bind(scene, instance, request->textures);
    uniform_uint("object_number", instance->object_number);
    uniform_vec3("camera_right", request->view.right);
    uniform_vec3("camera_up", request->view.up);
    if (instance->traits.holdout)
        bind_shadow_fade(&request->view);
    if (request->aov == AOV_COLOR)
        lights_bind(request->lighting, instance);
    return true;
}
