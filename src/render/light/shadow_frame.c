#include "render/light/shadow_frame.h"

// Texels left empty around the casters: a tap that is clamped to the window then finds light.
static const float BORDER = 10;
static const float WIDEST_SINGLE_FACE = 60; // degrees from a spot's axis

static const Window NO_WINDOW = {{{FLT_MAX, FLT_MAX}}, {{-FLT_MAX, -FLT_MAX}}};

vec3s light_direction(const Light *light) {
    bool aimed = light->kind != LIGHT_DIRECTIONAL && !isnan(light->target.x);
    vec3s direction =
        v3_normalize(aimed ? v3_sub(light->target, light->position) : light->direction);
    return v3_length(direction) > 0 ? direction : v3(0, -1, 0); // an animation may pass through 0
}

int shadow_face_count(const Light *light) {
    bool narrow = light->kind == LIGHT_SPOT && light->angle <= WIDEST_SINGLE_FACE;
    return light->kind == LIGHT_DIRECTIONAL || narrow ? 1 : CUBE_FACES;
}

static ShadowFace face_along(vec3s forward) {
    vec3s aside = fabsf(forward.y) < 0.999f ? v3(0, 1, 0) : v3(0, 0, 1);
    vec3s right = v3_normalize(v3_cross(forward, aside));
    return (ShadowFace){.right = right, .up = v3_cross(right, forward), .forward = forward};
}

// The order is that of shadow_site() in shaders/light/shadows.glsl.
static ShadowFace cube_face(int index) {
    ShadowFace face = {0};
    int axis = index / 2;
    face.forward.raw[axis] = index % 2 ? -1 : 1;
    face.right.raw[(axis + 1) % 3] = 1;
    face.up.raw[(axis + 2) % 3] = 1;
    return face;
}

static vec3s corner_in_face(const Instance *instance, int corner, vec3s origin,
                            const ShadowFace *face) {
    vec3s point = m4_point(&instance->world, bounds_corner(instance->shadow_box, corner));
    vec3s offset = v3_sub(point, origin);
    return v3(v3_dot(offset, face->right), v3_dot(offset, face->up), v3_dot(offset, face->forward));
}

static Window window_union(Window a, Window b) {
    return (Window){glms_vec2_minv(a.low, b.low), glms_vec2_maxv(a.high, b.high)};
}

static bool window_is_empty(Window window) {
    return window.low.x > window.high.x || window.low.y > window.high.y;
}

// Where the instance's box falls on a perspective face that ends at ±limit.
static Window perspective_window(const Instance *instance, vec3s origin, const ShadowFace *face,
                                 float limit) {
    Window window = NO_WINDOW;
    Bounds box = bounds_empty();
    for (int corner = 0; corner < 8; corner++) {
        vec3s p = corner_in_face(instance, corner, origin, face);
        box = bounds_with(box, p);
        vec2s place = {{p.x / p.z, p.y / p.z}};
        window = p.z > 0 ? window_union(window, (Window){place, place}) : window;
    }
    // A box that reaches behind the light runs off the face on each side where it lies.
    for (int axis = 0; axis < 2 && box.high.z > 0; axis++) {
        bool straddles = box.low.z <= 0;
        float *low = &window.low.raw[axis], *high = &window.high.raw[axis];
        *low = straddles && box.low.raw[axis] < 0 ? -limit : maxf(*low, -limit);
        *high = straddles && box.high.raw[axis] > 0 ? limit : minf(*high, limit);
    }
    return window_is_empty(window) ? NO_WINDOW : window;
}

// The scale moves in steps and the window in whole texels, so that the edges of still things'
// shadows do not crawl while other things move.
static void lay_texels(ShadowFace *face, Window window, float most_scale, int size) {
    if (window_is_empty(window))
        return;
    vec2s extent = glms_vec2_sub(window.high, window.low);
    float scale = ((float)size - 2 * BORDER - 2) / maxf(maxf(extent.x, extent.y), 1e-12f);
    face->scale = exp2f(floorf(4 * log2f(minf(scale, most_scale))) / 4);
    int texels[2];
    for (int axis = 0; axis < 2; axis++) {
        float first = floorf(window.low.raw[axis] * face->scale) - BORDER;
        float count = minf(ceilf(extent.raw[axis] * face->scale) + 2 * BORDER + 1, (float)size);
        face->window.low.raw[axis] = first / face->scale;
        face->window.high.raw[axis] = (first + count) / face->scale;
        texels[axis] = (int)count;
    }
    face->width = texels[0];
    face->height = texels[1];
}

static void fit_directional(ShadowFrame *frame, const Light *light, const Casters *casters,
                            int size) {
    ShadowFace *face = frame->faces;
    *face = face_along(light_direction(light));
    Bounds box = bounds_empty();
    ARRAY_EACH (const Instance *, caster, *casters)
        for (int corner = 0; corner < 8; corner++)
            box = bounds_with(box, corner_in_face(*caster, corner, v3(0, 0, 0), face));
    float across = v3_largest(bounds_size(box)), margin = 0.01f * across;
    frame->origin = v3_scale(face->forward, box.low.z - margin);
    frame->far = bounds_size(box).z + 2 * margin;
    frame->reach = minf(0.25f * across, 1.5f * frame->spread * maxf(frame->far, across));
    lay_texels(face, (Window){{{box.low.x, box.low.y}}, {{box.high.x, box.high.y}}}, FLT_MAX, size);
}

static void fit_perspective(ShadowFrame *frame, const Light *light, const Casters *casters,
                            int size) {
    frame->perspective = true;
    frame->origin = light->position;
    frame->nearest = FLT_MAX;
    ARRAY_EACH (const Instance *, caster, *casters) {
        Bounds box = instance_shadow_bounds(*caster);
        vec3s closest = glms_vec3_maxv(box.low, glms_vec3_minv(light->position, box.high));
        float distance = v3_length(v3_sub(closest, light->position));
        frame->nearest = minf(frame->nearest, distance);
        frame->far = maxf(frame->far, distance + v3_length(bounds_size(box)));
    }
    frame->nearest /= sqrtf(3); // along a face's axis, at the worst
    frame->near = 1e-4f * frame->far;
    frame->reach = minf(frame->spread, 0.2f);
    // Faces overlap by the widest filter, so that no tap needs the next one and no seam shows.
    bool cube = frame->face_count == CUBE_FACES;
    float edge = cube ? 1 : tanf(glm_rad(light->angle));
    float limit = edge * (1 + 2 * BORDER / (float)size) + frame->reach;
    for (int i = 0; i < frame->face_count; i++) {
        ShadowFace *face = &frame->faces[i];
        *face = cube ? cube_face(i) : face_along(light_direction(light));
        Window window = NO_WINDOW;
        ARRAY_EACH (const Instance *, caster, *casters)
            window = window_union(window, perspective_window(*caster, frame->origin, face, limit));
        // Where the casters spill onto a second face, the sliver there needs no more detail.
        float finest = (float)size * maxf(1, frame->nearest / (frame->far - frame->nearest) * 4);
        lay_texels(face, window, cube ? finest : FLT_MAX, size);
    }
}

ShadowFrame shadow_frame_fit(const Light *light, const Casters *casters, int size) {
    ShadowFrame frame = {.spread = tanf(glm_rad(light->softness)),
                         .face_count = shadow_face_count(light)};
    if (casters->count && light->kind == LIGHT_DIRECTIONAL)
        fit_directional(&frame, light, casters, size);
    else if (casters->count)
        fit_perspective(&frame, light, casters, size);
    return frame;
}

mat4s shadow_face_matrix(const ShadowFrame *frame, const ShadowFace *face) {
    vec3s none = v3(0, 0, 0);
    mat4s projection =
        frame->perspective
            ? projective_matrix(face->right, face->up, none, frame->near, face->forward, 0,
                                frame->origin)
            : projective_matrix(face->right, face->up, v3_scale(face->forward, -1 / frame->far), 1,
                                none, 1, frame->origin);
    Window window = face->window;
    mat4s crop = glms_mat4_identity();
    crop.m00 = 2 / (window.high.x - window.low.x);
    crop.m11 = 2 / (window.high.y - window.low.y);
    crop.m30 = -1 - window.low.x * crop.m00;
    crop.m31 = -1 - window.low.y * crop.m11;
    return glms_mat4_mul(crop, projection);
}

bool shadow_face_mirrors(const ShadowFace *face) {
    return v3_dot(v3_cross(face->right, face->up), face->forward) > 0;
}
