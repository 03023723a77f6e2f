#include "render/camera/framing.h"

#include "base/hash.h"
#include "materials/material.h"

// The three-quarter view, in degrees from the front and above the level.
static const float AZIMUTH = 30, ELEVATION = 18;
static const float FILL = 0.9f; // of the picture's height or width

enum { MOMENTS = 8 }; // at which moving objects are measured

static bool camera_needs_framing(const Camera *camera) {
    return isnan(camera->position.x) || isnan(camera->target.x);
}

static Bounds world_bounds(const Drawable *drawable) {
    return bounds_transformed(drawable->mesh->bounds, &drawable->world);
}

typedef enum { INTEREST_SHADOWS, INTEREST_FLOOR, INTEREST_SUBJECT } Interest;

// Floors are there to be stood on, not to be seen whole, unless there is nothing else.
static Interest interest_of(const Drawable *drawable, float lowest) {
    vec3s size = bounds_size(world_bounds(drawable));
    if (material_traits(drawable->material, drawable->role).holdout)
        return INTEREST_SHADOWS;
    bool slab = drawable->analytic.kind != ANALYTIC_NONE &&
                size.y <= 0.05f * minf(size.x, size.z) && world_bounds(drawable).low.y <= lowest;
    return slab || size.y <= 1e-4f * v3_largest(size) ? INTEREST_FLOOR : INTEREST_SUBJECT;
}

static void widen(Silhouette *silhouette, vec3s point) {
    float height = maxf(bounds_size(silhouette->bounds).y, 1e-20f);
    float step = (point.y - silhouette->bounds.low.y) / height * SILHOUETTE_RINGS;
    float *radius = &silhouette->radii[(int)clampf(step, 0, SILHOUETTE_RINGS - 1)];
    vec3s offset = v3_sub(point, silhouette->axis);
    *radius = maxf(*radius, v3_length(v3(offset.x, 0, offset.z)));
}

static void add_drawables(Silhouette *silhouette, DrawableList drawables, bool rings) {
    float lowest = FLT_MAX;
    ARRAY_EACH (const Drawable, drawable, drawables)
        lowest = minf(lowest, world_bounds(drawable).low.y);
    Interest most = INTEREST_SHADOWS;
    ARRAY_EACH (const Drawable, drawable, drawables)
        most = interest_of(drawable, lowest) > most ? interest_of(drawable, lowest) : most;
    ARRAY_EACH (const Drawable, drawable, drawables) {
        if (interest_of(drawable, lowest) < most)
            continue;
        ARRAY_EACH (const Vertex, vertex, drawable->mesh->vertices) {
            vec3s point = m4_point(&drawable->world, vertex->position);
            if (rings)
                widen(silhouette, point);
            else
                silhouette->bounds = bounds_with(silhouette->bounds, point);
        }
    }
}

static bool add_clip(Silhouette *silhouette, Preset *preset, Geometry *geometry,
                     TextureCache *textures, bool rings, Error *error) {
    int moments = preset->frames < MOMENTS ? preset->frames : MOMENTS;
    uint64_t last = 0;
    for (int i = 0; i < moments + (silhouette->also_at != 0); i++) {
        double frame = moments > 1 ? round((double)i * (preset->frames - 1) / (moments - 1)) : 0;
        preset_set_time(preset, i < moments ? frame / preset->fps : silhouette->also_at);
        texture_cache_set_moment(textures, &preset->moment);
        DrawableList drawables;
        if (!geometry_update(geometry, preset, textures, v3(0, 0, 0), &drawables, error))
            return false;
        uint64_t state = 1;
        ARRAY_EACH (const Drawable, drawable, drawables)
            state = HASH_VALUE(HASH_VALUE(state, drawable->revision), drawable->world);
        if (state != last)
            add_drawables(silhouette, drawables, rings);
        last = state;
    }
    return true;
}

bool silhouette_update(Silhouette *silhouette, Preset *preset, double time, Geometry *geometry,
                       TextureCache *textures, Error *error) {
    bool needed = camera_needs_framing(preset->camera.values);
    ARRAY_EACH (const Block, camera, preset->cameras)
        needed |= camera_needs_framing(camera->values);
    bool in_clip = preset->loop || (time >= 0 && time <= preset->frames / preset->fps);
    double also_at = in_clip ? 0 : time;
    if (!needed || (silhouette->measured && silhouette->also_at == also_at))
        return true;
    *silhouette = (Silhouette){.bounds = bounds_empty(), .also_at = also_at};
    if (!add_clip(silhouette, preset, geometry, textures, false, error))
        return false;
    if (bounds_is_empty(silhouette->bounds) || v3_largest(bounds_size(silhouette->bounds)) == 0)
        silhouette->bounds = (Bounds){v3(-1, -1, -1), v3(1, 1, 1)};
    silhouette->axis = bounds_center(silhouette->bounds);
    silhouette->measured = add_clip(silhouette, preset, geometry, textures, true, error);
    return silhouette->measured;
}

// The least distance from `target` at which every ring is inside the picture. A ring touches a
// side of the view where it reaches farthest along that side's normal.
static float fitting_distance(const Silhouette *silhouette, vec3s target, vec2s tangents) {
    float sine = sinf(glm_rad(ELEVATION)), cosine = cosf(glm_rad(ELEVATION));
    vec3s back = v3(0, sine, cosine), up = v3(0, cosine, -sine);
    const vec3s normals[] = {v3_madd(back, v3(1, 0, 0), 1 / tangents.x),
                             v3_madd(back, up, 1 / tangents.y), v3_madd(back, up, -1 / tangents.y)};
    vec3s aside = v3_sub(silhouette->axis, target);
    float step = bounds_size(silhouette->bounds).y / SILHOUETTE_RINGS, distance = 0;
    for (int ring = 0; ring < SILHOUETTE_RINGS; ring++) {
        float radius = silhouette->radii[ring] + hypotf(aside.x, aside.z);
        float middle = silhouette->bounds.low.y + ((float)ring + 0.5f) * step - target.y;
        for (size_t side = 0; side < COUNT_OF(normals); side++) {
            vec3s n = normals[side];
            float reach = radius * hypotf(n.x, n.z) + middle * n.y + step / 2 * fabsf(n.y);
            distance = maxf(distance, reach);
        }
    }
    return distance > 0 ? distance : 1;
}

// Seen from above, a thing's foot takes more room than its head, so its middle is not the best aim.
static vec3s centered_target(const Silhouette *silhouette, float tangent) {
    vec3s low = silhouette->axis, high = low;
    float slack = v3_largest(bounds_size(silhouette->bounds));
    low.y -= slack;
    high.y += slack;
    vec2s tangents = {{FLT_MAX, tangent}};
    for (int i = 0; i < 40; i++) {
        vec3s lower = glms_vec3_lerp(low, high, 1 / 3.0f),
              upper = glms_vec3_lerp(low, high, 2 / 3.0f);
        if (fitting_distance(silhouette, lower, tangents) <
            fitting_distance(silhouette, upper, tangents))
            high = upper;
        else
            low = lower;
    }
    vec3s target = low;
    target.y = clampf(low.y, silhouette->bounds.low.y - 0.1f * slack, silhouette->bounds.high.y);
    return target;
}

static vec3s turned(vec3s offset, float degrees) {
    float sine = sinf(glm_rad(degrees)), cosine = cosf(glm_rad(degrees));
    return v3(offset.x * cosine + offset.z * sine, offset.y, offset.z * cosine - offset.x * sine);
}

static float orbit_angle(const Camera *camera, const Preset *preset) {
    double turn = camera->turntable ? 360 * preset->moment.time * preset->fps / preset->frames : 0;
    // Rounding here gives a turntable's frame the very angle of the still that names it.
    double degrees = round((camera->orbit + turn) * 1e4) / 1e4;
    return (float)(degrees - 360 * floor(degrees / 360));
}

View camera_view(const Camera *camera, const Preset *preset, const Silhouette *silhouette,
                 int width, int height) {
    View view = {.width = width, .height = height, .tan_half_fov = tanf(glm_rad(camera->fov) / 2)};
    vec2s tangents = {
        {FILL * view.tan_half_fov * (float)width / (float)height, FILL * view.tan_half_fov}};
    bool placed = !isnan(camera->position.x);
    vec3s target = !isnan(camera->target.x) ? camera->target
                   : placed                 ? silhouette->axis
                                            : centered_target(silhouette, tangents.y);
    vec3s offset = v3_sub(camera->position, target);
    if (!placed) {
        vec3s back = v3(0, sinf(glm_rad(ELEVATION)), cosf(glm_rad(ELEVATION)));
        offset = v3_scale(turned(back, AZIMUTH), fitting_distance(silhouette, target, tangents));
    }
    offset = turned(offset, orbit_angle(camera, preset));
    view.eye = v3_add(target, offset);
    view.forward = v3_length(offset) > 0 ? v3_normalize(v3_scale(offset, -1)) : v3(0, 0, -1);
    view.near = 1e-3f * maxf(v3_length(offset), 1e-6f);

    // Looking straight along `up`, the picture's top is towards -z.
    vec3s right = v3_cross(view.forward, v3_normalize(camera->up));
    if (v3_length(right) < 1e-6f)
        right =
            turned(v3_cross(view.forward,
                            fabsf(view.forward.y) > 0.5f ? v3(0, 0, view.forward.y) : v3(0, 1, 0)),
                   orbit_angle(camera, preset));
    view.right = v3_normalize(right);
    view.up = v3_cross(view.right, view.forward);
    return view;
}
