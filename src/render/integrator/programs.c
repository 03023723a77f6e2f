#include "render/integrator/programs.h"

#include <stdlib.h>

#include "render/integrator/hit_record.h"
#include "render/light/lighting.h"

bool programs_begin(Programs *programs, Pass pass, Error *error) {
    programs->pass = pass;
    programs->backdrop = NULL;
    programs->props.count = 0;
    ARRAY_EACH (const Prop, prop, programs->stage->props) {
        ARRAY_PUSH(programs->props, (PropPrograms){0});
        if (!block_prepare(programs->textures, prop->body->material, error))
            return false;
    }
    return true;
}

void programs_free(Programs *programs) {
    free(programs->props.items);
}

static void declare_prop(const Programs *programs, const Prop *prop, bool lit, Text *glsl) {
    const Optics *optics = &prop->optics;
    text_printf(glsl, "#define PASS %d\n#define BODY_ROLE %d\n", programs->pass, prop->body->role);
    text_printf(glsl,
                "#define OPTICS_PASSES %d\n#define OPTICS_DETAILED %d\n#define OPTICS_CUTOUT %d\n",
                optics->passes, optics_are_detailed(optics), optics->cutout);
    text_printf(glsl, "#define OPTICS_DISTORTS %d\n#define OPTICS_THIN %d\n", optics->distorts,
                prop->thin);
    hit_record_declare(prop, glsl);
    lighting_declare(programs->preset, lit ? programs->shadows : NULL, glsl);
    sky_declare(programs->preset, glsl);
    block_declare(glsl, prop->body->material, "material");
}

static Program *compile(ProgramDesc desc, Text *generated, Error *error) {
    desc.generated = text_string(generated);
    Program *program = program_get(&desc, error);
    text_free(generated);
    return program;
}

static void bind_prop(const Programs *programs, const Prop *prop) {
    uniform_mat4("world_from_object", &prop->world);
    uniform_vec3("object_center", bounds_center(prop->bounds));
    uniform_vec3("object_size", bounds_size(prop->bounds));
    uniform_vec3("shape_center", bounds_center(prop->body->rest));
    uniform_vec3("shape_size", bounds_size(prop->body->rest));
    uniform_uint("object_number", prop->object_number);
    // A jar's cavity comes straight after it.
    const Prop *next = prop + 1, *end = programs->stage->props.items + programs->stage->props.count;
    bool is_jar = next < end && next->body->role == BODY_CAVITY;
    uniform_float("fill_height", is_jar ? next->fill_height : FLT_MAX);
    block_bind(programs->textures, prop->body->material, "material");
}

static bool use_backdrop(Programs *programs, Error *error) {
    if (!programs->backdrop) {
        Text glsl = {0};
        sky_declare(programs->preset, &glsl);
        programs->backdrop =
            compile((ProgramDesc){.fragment = "shading/backdrop.frag"}, &glsl, error);
    }
    if (!programs->backdrop)
        return false;
    program_use(programs->backdrop);
    sky_bind(programs->sky);
    return true;
}

bool programs_use_shading(Programs *programs, const Prop *prop, Error *error) {
    if (!prop)
        return use_backdrop(programs, error);
    Program **program = &programs->props.items[prop - programs->stage->props.items].shading;
    bool lit = programs->pass == PASS_COLOR;
    if (!*program) {
        Text glsl = {0};
        declare_prop(programs, prop, lit, &glsl);
        *program = compile((ProgramDesc){.fragment = "shading/shade.frag"}, &glsl, error);
    }
    if (!*program)
        return false;
    program_use(*program);
    bind_prop(programs, prop);
    uniform_vec3("camera_right", programs->view->right);
    uniform_vec3("camera_up", programs->view->up);
    if (lit) {
        lighting_bind(programs->preset, programs->shadows);
        sky_bind(programs->sky);
        contacts_bind(programs->contacts, prop);
    }
    return true;
}

bool programs_use_casting(Programs *programs, const Prop *prop, Error *error) {
    bool solid = prop->optics.casting == CAST_SOLID;
    Program **program = solid ? &programs->solid_casting
                              : &programs->props.items[prop - programs->stage->props.items].casting;
    if (!*program) {
        Text glsl = {0};
        ProgramDesc desc = {.vertex = "shading/position.vert", .fragment = "shading/nothing.frag"};
        if (!solid) {
            declare_prop(programs, prop, false, &glsl);
            desc =
                (ProgramDesc){.vertex = "shading/caster.vert", .fragment = "shading/caster.frag"};
        }
        *program = compile(desc, &glsl, error);
    }
    if (!*program)
        return false;
    program_use(*program);
    if (!solid) {
        bind_prop(programs, prop);
        uniform_mat4("object_from_world", &prop->inverse);
    }
    return true;
}
