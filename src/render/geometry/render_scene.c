#include "render/geometry/render_scene.h"

#include <stdlib.h>

#include "base/hash.h"
#include "base/stats.h"
#include "gl/program.h"

// Glass that stands on a floor would tie with it for every ray, so it is a hair shorter.
static mat4s clear_of_floor(const Body *body) {
    const float shrink = 1e-3f;
    float middle = m4_point(&body->world, bounds_center(body->mesh->bounds)).y;
    mat4s squeeze = glms_mat4_identity();
    squeeze.m11 = 1 - shrink;
    squeeze.m31 = middle * shrink;
    return glms_mat4_mul(squeeze, body->world);
}

static Optics opaque_optics(Optics optics, BodyRole role) {
    return (Optics){.absent =
                        optics.absent || optics.holdout || optics.distorts || role == BODY_SHELL,
                    .one_sided = optics.one_sided,
                    .passes = optics.cutout,
                    .cutout = optics.cutout,
                    .casting = CAST_NONE};
}

static Prop place(const Body *body, bool opaque) {
    Optics optics = material_optics(body->material, body->role);
    Prop prop = {.body = body, .optics = opaque ? opaque_optics(optics, body->role) : optics};
    bool refracts = prop.optics.medium.ior > 0;
    prop.world = refracts ? clear_of_floor(body) : body->world;
    prop.inverse = glms_mat4_inv(prop.world);
    prop.bounds = bounds_transformed(body->mesh->bounds, &prop.world);
    prop.inside_out = glms_mat4_det(prop.world) < 0;
    bool outline = body->role == BODY_OUTLINE;
    prop.faces = outline || optics.one_sided ? FACES_FRONT : FACES_BOTH;
    prop.thin = refracts && optics.measure != MEASURE_BED && bounds_are_flat(body->rest);
    prop.textured = opaque || optics.reads_uv ||
                    (body->role != BODY_CAVITY && material_reads_uv(body->material));
    prop.projected = prop.textured && material_projects(body->material, body->mesh->lacks_uvs);
    prop.exact = body->solid.kind != SOLID_NONE && !prop.textured && !body->mesh->colored;
    prop.traced = outline || refracts || prop.optics.mirrors || prop.optics.measure ||
                  (prop.optics.passes && !prop.optics.holdout && !prop.optics.distorts);
    prop.plain = prop.optics.matt && !prop.textured && !prop.traced && !body->mesh->colored;
    prop.fill_height = body->role != BODY_CAVITY || optics.fill >= 1 ? FLT_MAX
                       : optics.fill <= 0
                           ? -FLT_MAX
                           : prop.bounds.low.y + optics.fill * bounds_size(prop.bounds).y;
    prop.revision = HASH_VALUE(body->revision, prop.world);
    return prop;
}

static bool shows(const Prop *prop) {
    // An animated scale can pass through zero, where nothing is left to see.
    return !prop->optics.absent && prop->body->mesh->triangles.count > 0 &&
           isfinite(prop->inverse.m00 + prop->inverse.m11 + prop->inverse.m22);
}

static void prepare_for_rays(Stage *stage) {
    const char *outer = stats_switch("ray trees");
    Bounds *boxes = mem_alloc(stage->props.count, sizeof *boxes);
    ARRAY_EACH (Prop, prop, stage->props) {
        Bounds *box = &boxes[prop - stage->props.items];
        *box = prop->bounds;
        if (prop->exact) {
            vec3s half = prop->body->solid.half_size;
            *box = bounds_transformed((Bounds){v3_scale(half, -1), half}, &prop->world);
        } else {
            mesh_store_make_tree(&stage->meshes, prop->body);
        }
    }
    bvh_build(&stage->tree, boxes, stage->props.count, 1);
    free(boxes);
    stats_switch(outer);
}

void stage_update(Stage *stage, BodyList bodies, bool opaque) {
    mesh_store_update(&stage->meshes, bodies);
    stage->props.count = 0;
    stage->distorters.count = 0;
    stage->refracts = false;
    uint32_t next_id = 1, object_number = 0;
    bool traced = false;
    ARRAY_EACH (const Body, body, bodies) {
        object_number += body == bodies.items || body->object != body[-1].object;
        Prop prop = place(body, opaque);
        if (!shows(&prop))
            continue;
        prop.stored = mesh_store_find(&stage->meshes, body);
        prop.first_id = next_id;
        prop.id_count = (uint32_t)body->mesh->triangles.count;
        next_id += prop.id_count;
        stage->refracts |= prop.optics.medium.ior > 0;
        prop.object_number = object_number;
        traced |= prop.traced;
        if (prop.optics.distorts) {
            ARRAY_PUSH(stage->distorters, (uint32_t)stage->props.count);
            mesh_store_make_tree(&stage->meshes, body);
        }
        ARRAY_PUSH(stage->props, prop);
    }
    if (traced)
        prepare_for_rays(stage);
}

void stage_free(Stage *stage) {
    free(stage->props.items);
    free(stage->distorters.items);
    bvh_free(&stage->tree);
    mesh_store_free(&stage->meshes);
}

uint32_t stage_search_props(const Stage *stage, uint32_t id) {
    size_t low = 0, high = stage->props.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (stage->props.items[middle].first_id <= id)
            low = middle;
        else
            high = middle;
    }
    return (uint32_t)low;
}

void prop_draw(const Prop *prop, const mat4s *clip_from_world, bool mirrored, Faces faces) {
    mat4s clip_from_object = glms_mat4_mul(*clip_from_world, prop->world);
    uniform_mat4("clip_from_object", &clip_from_object);
    glFrontFace(mirrored != prop->inside_out ? GL_CW : GL_CCW);
    glCullFace(faces == FACES_BACK ? GL_FRONT : GL_BACK);
    if (faces == FACES_BOTH)
        glDisable(GL_CULL_FACE);
    else
        glEnable(GL_CULL_FACE);
    stored_mesh_draw(prop->stored);
}

void stage_begin_drawing(void) {
    glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_GREATER);
}

void stage_end_drawing(void) {
    glClipControl(GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
    glDisable(GL_DEPTH_TEST);
    glDisable(GL_CULL_FACE);
    glFrontFace(GL_CCW);
}

bool prop_is_outside(const Prop *prop, const mat4s *clip_from_world) {
    unsigned shared_sides = ~0U;
    for (int corner = 0; corner < 8; corner++) {
        vec4s p =
            glms_mat4_mulv(*clip_from_world, glms_vec4(bounds_corner(prop->bounds, corner), 1));
        shared_sides &= (p.x < -p.w ? 1U : 0) | (p.x > p.w ? 2U : 0) | (p.y < -p.w ? 4U : 0) |
                        (p.y > p.w ? 8U : 0) | (p.w < 0 ? 16U : 0);
    }
    return shared_sides != 0;
}

mat4s projective_matrix(vec3s x, vec3s y, vec3s z, float z0, vec3s w, float w0, vec3s origin) {
    mat4s rows = {.col = {glms_vec4(x, -v3_dot(x, origin)), glms_vec4(y, -v3_dot(y, origin)),
                          glms_vec4(z, z0 - v3_dot(z, origin)),
                          glms_vec4(w, w0 - v3_dot(w, origin))}};
    return glms_mat4_transpose(rows);
}
