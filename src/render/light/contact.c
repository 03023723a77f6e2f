#include "render/light/contact.h"

#include <stdlib.h>

#include "base/hash.h"
#include "gl/program.h"
#include "render/light/casters.h"
#include "render/light/sky_occlusion.h"

static bool stands_on(const Instance *instance, const Instance *ground) {
    bool solid = instance->traits.casting == CAST_SOLID ||
                 instance->traits.casting == CAST_CUTOUT || caster_has_solid_parts(instance);
    return solid && instance->drawable->object->shadows &&
           instance->bounds.high.y > ground->bounds.high.y;
}

static Contact *find(const Contacts *contacts, const Instance *ground) {
    ARRAY_EACH (Contact, contact, contacts->grounds)
        if (contact->ground == ground->drawable->object)
            return contact;
    return NULL;
}

// Finds the lowest or the highest surface over each point of `room`, as a share of its height.
static bool find_heights(Target *target, const RenderScene *scene, const Instance *ground,
                         Bounds room, bool highest, float *heights, Error *error) {
    TargetDesc desc = {
        .width = HEIGHT_MAP_SIZE, .height = HEIGHT_MAP_SIZE, .depth = GL_DEPTH_COMPONENT32F};
    Program *program = program_get(
        &(ProgramDesc){.vertex = "light/position.vert", .fragment = "light/nothing.frag"}, error);
    if (!program || !target_ensure(target, &desc, error))
        return false;
    target_bind(target);
    program_use(program);
    glClearBufferfv(GL_DEPTH, 0, (const GLfloat[]){highest ? 0 : 1});
    vec3s size = bounds_size(room), middle = bounds_center(room);
    mat4s matrix = projective_matrix(v3(2 / size.x, 0, 0), v3(0, 0, 2 / size.z),
                                     v3(0, 1 / size.y, 0), 0.5f, v3(0, 0, 0), 1, middle);
    scene_begin_drawing();
    glDepthFunc(highest ? GL_GREATER : GL_LESS);
    glEnable(GL_DEPTH_CLAMP);
    ARRAY_EACH (const Instance, instance, scene->instances)
        if (stands_on(instance, ground))
            instance_draw(instance, &matrix, false, FACES_BOTH);
    glDisable(GL_DEPTH_CLAMP);
    scene_end_drawing();
    glReadPixels(0, 0, HEIGHT_MAP_SIZE, HEIGHT_MAP_SIZE, GL_DEPTH_COMPONENT, GL_FLOAT, heights);
    return true;
}

static bool draw_occlusion(Contacts *contacts, Contact *contact, const RenderScene *scene,
                           const Instance *ground, Bounds things, Error *error) {
    things.low.y = ground->bounds.high.y;
    float reach = 0.6f * v3_largest(bounds_size(things));
    Bounds room = {v3_sub(things.low, v3(reach, 0, reach)),
                   v3_add(things.high, v3(reach, 0.01f * reach, reach))};
    vec3s size = bounds_size(room);
    contact->area = (vec4s){{room.low.x, room.low.z, 1 / size.x, 1 / size.z}};

    TargetDesc desc = {
        .width = OCCLUSION_MAP_SIZE, .height = OCCLUSION_MAP_SIZE, .colors = {GL_R32F}};
    SkyOcclusion *sky = mem_alloc(1, sizeof *sky);
    sky->room_size = size;
    sky->reach = reach;
    bool ok = find_heights(&contacts->heights, scene, ground, room, false, sky->underside, error) &&
              find_heights(&contacts->heights, scene, ground, room, true, sky->top, error) &&
              target_ensure(&contact->occlusion, &desc, error);
    if (ok) {
        sky_occlusion_find(sky);
        glTextureSubImage2D(contact->occlusion.colors[0], 0, 0, 0, desc.width, desc.height, GL_RED,
                            GL_FLOAT, sky->occlusion);
    }
    free(sky);
    return ok;
}

static bool update_ground(Contacts *contacts, const RenderScene *scene, const Instance *ground,
                          Error *error) {
    if (!find(contacts, ground))
        ARRAY_PUSH(contacts->grounds, (Contact){.ground = ground->drawable->object});
    Contact *contact = find(contacts, ground);
    uint64_t revision = ground->revision;
    Bounds things = bounds_empty();
    ARRAY_EACH (const Instance, instance, scene->instances) {
        if (stands_on(instance, ground)) {
            revision = HASH_VALUE(revision, instance->revision);
            things = bounds_union(things, instance_shadow_bounds(instance));
        }
    }
    if (revision == contact->revision)
        return true;
    contact->revision = revision;
    contact->area = (vec4s){0}; // the corner of any map is clear
    return bounds_is_empty(things) ||
           draw_occlusion(contacts, contact, scene, ground, things, error);
}

bool contacts_update(Contacts *contacts, const RenderScene *scene, Error *error) {
    ARRAY_EACH (const Instance, instance, scene->instances)
        if (instance->traits.contact && !update_ground(contacts, scene, instance, error))
            return false;
    return true;
}

void contacts_bind(const Contacts *contacts, const Instance *instance) {
    const Contact *contact = instance->traits.contact ? find(contacts, instance) : NULL;
    if (!contact)
        return;
    uniform_vec4("contact_area", contact->area);
    uniform_texture("contact_map", contact->occlusion.colors[0], 0);
}

void contacts_free(Contacts *contacts) {
    ARRAY_EACH (Contact, contact, contacts->grounds)
        target_free(&contact->occlusion);
    free(contacts->grounds.items);
    target_free(&contacts->heights);
}
