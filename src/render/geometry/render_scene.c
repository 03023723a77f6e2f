#include "render/geometry/render_scene.h"

#include <stdlib.h>

#include "base/hash.h"
#include "base/stats.h"
#include "gl/program.h"
#include "materials/base.h"
#include "render/geometry/sea.h"

// A vessel's cavity and liquid follow its surface.
static const Drawable *vessel_of(const Drawable *drawable) {
    while (drawable->role == ROLE_CAVITY || drawable->role == ROLE_LIQUID)
        drawable--;
    return drawable;
}

// Glass that stands on a floor would tie with it for every ray, so it is a hair shorter.
static mat4s clear_of_floor(const Drawable *drawable) {
    const float shrink = 1e-3f;
    const Drawable *whole = drawable->role == ROLE_LIQUID ? vessel_of(drawable) : drawable;
    float middle = m4_point(&whole->world, bounds_center(whole->mesh->bounds)).y;
    mat4s squeeze = glms_mat4_identity();
    squeeze.m11 = 1 - shrink;
    squeeze.m31 = middle * shrink;
    return glms_mat4_mul(squeeze, drawable->world);
}

static MaterialTraits opaque_traits(MaterialTraits traits, DrawableRole role) {
    return (MaterialTraits){.absent = traits.absent || traits.holdout || traits.distorts ||
                                      role == ROLE_SHELL,
                            .one_sided = traits.one_sided,
                            .transparent = traits.cutout,
                            .cutout = traits.cutout,
                            .casting = CAST_NONE};
}

static float bulk_of(const Drawable *drawable) {
    vec3s size = bounds_size(drawable->mesh->bounds);
    return size.x * size.y * size.z * fabsf(glms_mat4_det(drawable->world));
}

// Waves in the shading change its normals from hit to hit.
static void add_swell(Instance *instance) {
    const Drawable *drawable = instance->drawable;
    MaterialTraits *traits = &instance->traits;
    if (drawable->role == ROLE_CAVITY || drawable->role == ROLE_LIQUID ||
        !(instance->swell = sea_swell(drawable->object, drawable->rest)))
        return;
    traits->bumpy = true;
    traits->smooth = traits->matt = traits->even = false;
    traits->tints |= traits->medium.ior > 0;
}

// The camera's rays follow what is sharp, and stop at what the path tracer must blur.
static void adapt_to_tracing(Instance *instance) {
    MaterialTraits *traits = &instance->traits;
    instance->polished = traits->blur > 0 &&
                         traits->blur < POLISHED_ROUGHNESS * POLISHED_ROUGHNESS &&
                         traits->medium.ior == 0;
    if (instance->polished) {
        traits->reflects = true;
        traits->blur = 0;
    }
    traits->reflects &= traits->blur == 0;
    traits->tints |= traits->frosts;
}

static Instance place(const Drawable *drawable, SceneUse use) {
    bool opaque = use == SCENE_OPAQUE;
    MaterialTraits traits = material_traits(drawable->material, drawable->role);
    Instance instance = {.drawable = drawable,
                         .traits = opaque ? opaque_traits(traits, drawable->role) : traits};
    if (use == SCENE_TRACED)
        adapt_to_tracing(&instance);
    add_swell(&instance);
    bool refracts = instance.traits.medium.ior > 0;
    instance.world = refracts ? clear_of_floor(drawable) : drawable->world;
    instance.inverse = glms_mat4_inv(instance.world);
    instance.bounds = bounds_transformed(drawable->mesh->bounds, &instance.world);
    instance.shadow_box = drawable->mesh->bounds;
    instance.inside_out = glms_mat4_det(instance.world) < 0;
    bool outline = drawable->role == ROLE_OUTLINE;
    instance.faces = outline || traits.one_sided ? FACES_FRONT : FACES_BOTH;
    bool one_way = traits.untinted || traits.holdout || drawable->object->is_lamp;
    instance.transport_faces = one_way ? instance.faces : FACES_BOTH;
    instance.thin = refracts && traits.measure != MEASURE_BED && bounds_are_flat(drawable->rest);
    instance.textured = opaque || traits.reads_uv ||
                        (vessel_of(drawable) == drawable && material_reads_uv(drawable->material));
    instance.projected =
        instance.textured && material_projects(drawable->material, drawable->mesh->lacks_uvs);
    instance.analytic =
        drawable->analytic.kind != ANALYTIC_NONE && !instance.textured && !drawable->mesh->colored;
    instance.traced =
        outline || refracts || instance.traits.reflects || instance.traits.measure ||
        (instance.traits.transparent && !instance.traits.holdout && !instance.traits.distorts);
    instance.plain =
        instance.traits.matt && !instance.textured && !instance.traced && !drawable->mesh->colored;
    instance.fill_height =
        drawable->role != ROLE_CAVITY || drawable->fill >= 1 ? FLT_MAX
        : drawable->fill <= 0
            ? -FLT_MAX
            : instance.bounds.low.y + drawable->fill * bounds_size(instance.bounds).y;
    if (refracts)
        instance.bulk = traits.medium.only_from_within ? FLT_MAX : bulk_of(vessel_of(drawable));
    instance.revision = HASH_VALUE(drawable->revision, instance.world);
    return instance;
}

static bool shows(const Instance *instance) {
    // An animated scale can pass through zero, where nothing is left to see.
    return !instance->traits.absent && instance->drawable->mesh->triangles.count > 0 &&
           isfinite(instance->inverse.m00 + instance->inverse.m11 + instance->inverse.m22);
}

void render_scene_confine_shadows(RenderScene *scene, Bounds room) {
    ARRAY_EACH (Instance, instance, scene->instances) {
        Bounds own = instance->shadow_box, limit = bounds_transformed(room, &instance->inverse);
        instance->shadow_box =
            (Bounds){glms_vec3_maxv(limit.low, glms_vec3_minv(own.low, limit.high)),
                     glms_vec3_minv(limit.high, glms_vec3_maxv(own.high, limit.low))};
    }
}

void render_scene_build_bvhs(RenderScene *scene) {
    const char *outer = stats_switch("ray trees");
    Bounds *boxes = mem_alloc(scene->instances.count, sizeof *boxes);
    ARRAY_EACH (Instance, instance, scene->instances) {
        Bounds *box = &boxes[instance - scene->instances.items];
        *box = instance->bounds;
        if (instance->analytic) {
            vec3s half = instance->drawable->analytic.half_size;
            *box = bounds_transformed((Bounds){v3_scale(half, -1), half}, &instance->world);
        } else {
            mesh_store_build_bvh(&scene->meshes, instance->drawable);
        }
    }
    bvh_build(&scene->bvh, boxes, scene->instances.count, 1);
    free(boxes);
    stats_switch(outer);
}

void render_scene_update(RenderScene *scene, DrawableList drawables, SceneUse use) {
    mesh_store_update(&scene->meshes, drawables);
    scene->instances.count = 0;
    scene->distorters.count = 0;
    scene->refracts = false;
    uint32_t next_id = 1, object_number = 0;
    bool traced = use == SCENE_TRACED;
    ARRAY_EACH (const Drawable, drawable, drawables) {
        object_number += drawable == drawables.items || drawable->object != drawable[-1].object;
        Instance instance = place(drawable, use);
        if (!shows(&instance))
            continue;
        instance.stored = mesh_store_find(&scene->meshes, drawable);
        instance.first_id = next_id;
        instance.id_count = (uint32_t)drawable->mesh->triangles.count;
        next_id += instance.id_count;
        scene->refracts |= instance.traits.medium.ior > 0;
        instance.object_number = object_number;
        traced |= instance.traced;
        if (instance.traits.distorts) {
            ARRAY_PUSH(scene->distorters, (uint32_t)scene->instances.count);
            mesh_store_build_bvh(&scene->meshes, drawable);
        }
        ARRAY_PUSH(scene->instances, instance);
    }
    if (traced)
        render_scene_build_bvhs(scene);
}

void render_scene_free(RenderScene *scene) {
    free(scene->instances.items);
    free(scene->distorters.items);
    bvh_free(&scene->bvh);
    mesh_store_free(&scene->meshes);
}

uint32_t scene_search_instances(const RenderScene *scene, uint32_t id) {
    size_t low = 0, high = scene->instances.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (scene->instances.items[middle].first_id <= id)
            low = middle;
        else
            high = middle;
    }
    return (uint32_t)low;
}

void instance_draw(const Instance *instance, const mat4s *clip_from_world, bool mirrored,
                   Faces faces) {
    mat4s clip_from_object = glms_mat4_mul(*clip_from_world, instance->world);
    uniform_mat4("clip_from_object", &clip_from_object);
    glFrontFace(mirrored != instance->inside_out ? GL_CW : GL_CCW);
    glCullFace(faces == FACES_BACK ? GL_FRONT : GL_BACK);
    if (faces == FACES_BOTH)
        glDisable(GL_CULL_FACE);
    else
        glEnable(GL_CULL_FACE);
    stored_mesh_draw(instance->stored);
}

void scene_begin_drawing(void) {
    glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_GREATER);
}

void scene_end_drawing(void) {
    glClipControl(GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
    glDisable(GL_DEPTH_TEST);
    glDisable(GL_CULL_FACE);
    glFrontFace(GL_CCW);
}

bool instance_is_outside(const Instance *instance, const mat4s *clip_from_world) {
    unsigned shared_sides = ~0U;
    for (int corner = 0; corner < 8; corner++) {
        vec4s p =
            glms_mat4_mulv(*clip_from_world, glms_vec4(bounds_corner(instance->bounds, corner), 1));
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
