#include "render/integrator/shading_programs.h"

#include <stdlib.h>

#include "render/integrator/hit_record.h"
#include "render/light/lighting.h"

bool programs_begin(Programs *programs, Aov aov, Error *error) {
    programs->aov = aov;
    programs->backdrop = NULL;
    programs->instances.count = 0;
    ARRAY_EACH (const Instance, instance, programs->scene->instances) {
        ARRAY_PUSH(programs->instances, (InstancePrograms){0});
        if (!block_prepare(programs->textures, instance->drawable->material, error))
            return false;
    }
    return true;
}

void programs_free(Programs *programs) {
    free(programs->instances.items);
}

static void declare_instance(const Programs *programs, const Instance *instance, bool lit,
                             Text *glsl) {
    const MaterialTraits *traits = &instance->traits;
    text_printf(glsl, "#define PASS %d\n#define ROLE %d\n", programs->aov,
                instance->drawable->role);
    text_printf(glsl,
                "#define OPTICS_PASSES %d\n#define OPTICS_DETAILED %d\n#define OPTICS_CUTOUT %d\n",
                traits->transparent, traits_are_detailed(traits), traits->cutout);
    text_printf(glsl, "#define OPTICS_DISTORTS %d\n#define OPTICS_THIN %d\n", traits->distorts,
                instance->thin);
    hit_record_declare(instance, glsl);
    lighting_declare(programs->preset, lit ? programs->shadows : NULL, glsl);
    environment_light_declare(programs->preset, glsl);
    block_declare(glsl, instance->drawable->material, "material");
}

static Program *compile(ProgramDesc desc, Text *generated, Error *error) {
    desc.generated = text_string(generated);
    Program *program = program_get(&desc, error);
    text_free(generated);
    return program;
}

static void bind_instance(const Programs *programs, const Instance *instance) {
    uniform_mat4("world_from_object", &instance->world);
    uniform_vec3("object_center", bounds_center(instance->bounds));
    uniform_vec3("object_size", bounds_size(instance->bounds));
    uniform_vec3("shape_center", bounds_center(instance->drawable->rest));
    uniform_vec3("shape_size", bounds_size(instance->drawable->rest));
    uniform_uint("object_number", instance->object_number);
    // A jar's cavity comes straight after it.
    const Instance *next = instance + 1,
                   *end = programs->scene->instances.items + programs->scene->instances.count;
    bool is_jar = next < end && next->drawable->role == ROLE_CAVITY;
    uniform_float("fill_height", is_jar ? next->fill_height : FLT_MAX);
    block_bind(programs->textures, instance->drawable->material, "material");
}

static bool use_backdrop(Programs *programs, Error *error) {
    if (!programs->backdrop) {
        Text glsl = {0};
        environment_light_declare(programs->preset, &glsl);
        programs->backdrop =
            compile((ProgramDesc){.fragment = "shading/backdrop.frag"}, &glsl, error);
    }
    if (!programs->backdrop)
        return false;
    program_use(programs->backdrop);
    environment_light_bind(programs->environment);
    return true;
}

bool programs_use_shading(Programs *programs, const Instance *instance, Error *error) {
    if (!instance)
        return use_backdrop(programs, error);
    Program **program =
        &programs->instances.items[instance - programs->scene->instances.items].shading;
    bool lit = programs->aov == AOV_COLOR;
    if (!*program) {
        Text glsl = {0};
        declare_instance(programs, instance, lit, &glsl);
        *program = compile((ProgramDesc){.fragment = "shading/shade.frag"}, &glsl, error);
    }
    if (!*program)
        return false;
    program_use(*program);
    bind_instance(programs, instance);
    uniform_vec3("camera_right", programs->view->right);
    uniform_vec3("camera_up", programs->view->up);
    if (lit) {
        lighting_bind(programs->preset, programs->shadows);
        environment_light_bind(programs->environment);
        contacts_bind(programs->contacts, instance);
    }
    return true;
}

bool programs_use_casting(Programs *programs, const Instance *instance, Error *error) {
    bool solid = instance->traits.casting == CAST_SOLID;
    Program **program =
        solid ? &programs->solid_casting
              : &programs->instances.items[instance - programs->scene->instances.items].casting;
    if (!*program) {
        Text glsl = {0};
        ProgramDesc desc = {.vertex = "light/position.vert", .fragment = "light/nothing.frag"};
        if (!solid) {
            declare_instance(programs, instance, false, &glsl);
            desc = (ProgramDesc){.vertex = "light/caster.vert", .fragment = "light/caster.frag"};
        }
        *program = compile(desc, &glsl, error);
    }
    if (!*program)
        return false;
    program_use(*program);
    if (!solid) {
        bind_instance(programs, instance);
        uniform_mat4("object_from_world", &instance->inverse);
    }
    return true;
}
