#include "render/camera/framing.h"

#include "image/cube.h"

static const float FILL = 0.9f; // of the picture's height or width

// Degrees from the front towards the right, and above the level.
typedef struct {
    float azimuth, elevation;
} Bearing;

static const Bearing bearings[] = {
    [VIEW_AUTO] = {30, 18},   [VIEW_FRONT] = {0, 0},        [VIEW_BACK] = {180, 0},
    [VIEW_LEFT] = {-90, 0},   [VIEW_RIGHT] = {90, 0},       [VIEW_TOP] = {0, 90},
    [VIEW_BOTTOM] = {0, -90}, [VIEW_ISO] = {45, 35.26439f},
};

// What is to be fitted into the picture, and how it is looked at.
typedef struct {
    const Silhouette *silhouette;
    Bearing bearing;
    vec2s tangents; // of the half angles that it may fill
    bool parallel;
    bool turns; // it must fit from every azimuth
} Fitting;

static vec3s turned(vec3s offset, float degrees) {
    float sine = sinf(glm_rad(degrees)), cosine = cosf(glm_rad(degrees));
    return v3(offset.x * cosine + offset.z * sine, offset.y, offset.z * cosine - offset.x * sine);
}

static vec3s raised(float degrees) {
    return v3(0, sinf(glm_rad(degrees)), cosf(glm_rad(degrees)));
}

// How far the silhouette reaches from `target` along a direction that is given for azimuth 0.
static float reach_along(const Fitting *fitting, vec3s target, vec3s direction) {
    const Silhouette *silhouette = fitting->silhouette;
    vec3s aside = v3_sub(silhouette->axis, target), size = bounds_size(silhouette->bounds);
    float step = size.y / SILHOUETTE_RINGS, rings = -FLT_MAX;
    for (int ring = 0; ring < SILHOUETTE_RINGS; ring++) {
        float radius = silhouette->radii[ring] + hypotf(aside.x, aside.z);
        float middle = silhouette->bounds.low.y + ((float)ring + 0.5f) * step - target.y;
        rings = maxf(rings, radius * hypotf(direction.x, direction.z) + middle * direction.y +
                                step / 2 * fabsf(direction.y));
    }
    direction = turned(direction, fitting->bearing.azimuth);
    float box = v3_dot(aside, direction) + v3_dot(size, glms_vec3_abs(direction)) / 2;
    return fitting->turns ? rings : minf(rings, box);
}

// The least distance from `target` at which the silhouette is inside the picture: it touches a side
// of the view where it reaches farthest along that side's normal. A parallel view is as large as
// the perspective is at that distance.
static float fitting_distance(const Fitting *fitting, vec3s target) {
    vec3s back = fitting->parallel ? v3(0, 0, 0) : raised(fitting->bearing.elevation);
    const vec3s axes[] = {v3(1, 0, 0), raised(fitting->bearing.elevation + 90)};
    float distance = 0;
    for (int side = 0; side < 4; side++) {
        float slope = (side & 1 ? -1.0f : 1.0f) / fitting->tangents.raw[side / 2];
        distance =
            maxf(distance, reach_along(fitting, target, v3_madd(back, axes[side / 2], slope)));
    }
    return distance > 0 ? distance : 1;
}

// Seen from above, a thing's foot takes more room than its head, so its middle is not the best aim.
static vec3s centered_target(Fitting fitting) {
    const Silhouette *silhouette = fitting.silhouette;
    if (fabsf(fitting.bearing.elevation) < 1 || fabsf(fitting.bearing.elevation) > 89)
        return silhouette->axis;
    vec3s low = silhouette->axis, high = low;
    float slack = v3_largest(bounds_size(silhouette->bounds));
    low.y -= slack;
    high.y += slack;
    fitting.tangents.x = FLT_MAX;
    // From steeply above, the eye would move down with the target and seem to come no nearer.
    float steepness = clampf((fabsf(fitting.bearing.elevation) - 40) / 20, 0, 1);
    for (int i = 0; i < 40; i++) {
        vec3s lower = glms_vec3_lerp(low, high, 1 / 3.0f),
              upper = glms_vec3_lerp(low, high, 2 / 3.0f);
        if (fitting_distance(&fitting, lower) < fitting_distance(&fitting, upper))
            high = upper;
        else
            low = lower;
    }
    vec3s target = low;
    target.y = clampf(low.y, silhouette->bounds.low.y - 0.1f * slack, silhouette->bounds.high.y);
    return glms_vec3_lerp(target, silhouette->axis, steepness);
}

// Parallel rays start from a whole plane. It must be clear of the objects, and its lower edge must
// stay above the floor that they stand on.
static float clear_distance(const Fitting *fitting, vec3s target, float half_height) {
    vec3s back = raised(fitting->bearing.elevation);
    float clear = reach_along(fitting, target, back) + half_height;
    float sunk = half_height * back.z - (target.y - fitting->silhouette->bounds.low.y);
    return back.y > 0 ? maxf(clear, 1.1f * sunk / maxf(back.y, 0.02f)) : clear;
}

static float orbit_angle(const Camera *camera, const Preset *preset) {
    double turn = camera->turntable ? 360 * preset->moment.time * preset->fps / preset->frames : 0;
    // Rounding here gives a turntable's frame the very angle of the still that names it.
    double degrees = round((camera->orbit + turn) * 1e4) / 1e4;
    return (float)(degrees - 360 * floor(degrees / 360));
}

// Where a camera is before its orbit.
typedef struct {
    vec3s target, offset;
    float azimuth;     // which way is down in the picture, if it looks straight down
    float half_height; // of a parallel view
} Stance;

static Bearing bearing_of(const Camera *camera, Bearing otherwise) {
    Bearing bearing = camera->view == VIEW_AUTO ? otherwise : bearings[camera->view];
    bearing.elevation = isnan(camera->elevation) ? bearing.elevation : camera->elevation;
    return bearing;
}

static Stance placed_stance(const Camera *camera, const Silhouette *silhouette, float tangent) {
    Stance stance = {.target = camera->target};
    if (isnan(stance.target.x))
        stance.target = projection_surrounds(camera->projection) && !camera->subject
                            ? v3_madd(camera->position, v3(0, 0, -1), 1)
                            : silhouette->axis;
    vec3s offset = stance.offset = v3_sub(camera->position, stance.target);
    if (camera->view != VIEW_AUTO || !isnan(camera->elevation)) {
        Bearing bearing = bearing_of(camera, (Bearing){glm_deg(atan2f(offset.x, offset.z)), 0});
        stance.azimuth = bearing.azimuth;
        stance.offset =
            v3_scale(turned(raised(bearing.elevation), bearing.azimuth), v3_length(offset));
    }
    stance.half_height = maxf(v3_length(offset), 1e-6f) * tangent;
    return stance;
}

static Stance framed_stance(const Camera *camera, const Silhouette *silhouette, vec2s tangents) {
    bool bare_sky = projection_surrounds(camera->projection) && silhouette->empty;
    Fitting fitting = {.silhouette = silhouette,
                       .bearing = bearing_of(camera, bearings[bare_sky ? VIEW_FRONT : VIEW_AUTO]),
                       .tangents = glms_vec2_scale(tangents, FILL),
                       .parallel = camera->projection == CAMERA_ORTHOGRAPHIC,
                       .turns = camera->view == VIEW_AUTO || camera->circles};
    vec3s target = isnan(camera->target.x) ? centered_target(fitting) : camera->target;
    float distance = fitting_distance(&fitting, target);
    float half_height = distance * tangents.y;
    if (fitting.parallel) {
        float shown = (isnan(camera->height) ? half_height : camera->height / 2) / camera->zoom;
        distance = maxf(distance, clear_distance(&fitting, target, shown));
    }
    vec3s back = turned(raised(fitting.bearing.elevation), fitting.bearing.azimuth);
    return (Stance){target, v3_scale(back, distance), fitting.bearing.azimuth, half_height};
}

static void orient(View *view, const Camera *camera, vec3s offset, float azimuth) {
    vec3s up = v3_normalize(camera->up);
    view->forward = v3_length(offset) > 0 ? v3_normalize(v3_scale(offset, -1)) : v3(0, 0, -1);
    vec3s right = v3_cross(view->forward, up);
    // Looking straight along `up`, the picture's top is towards -z.
    if (v3_length(right) < 1e-6f) {
        vec3s top = fabsf(view->forward.y) > 0.5f ? v3(0, 0, view->forward.y) : v3(0, 1, 0);
        right = turned(v3_cross(view->forward, top), azimuth);
    }
    view->right = v3_normalize(right);
    if (projection_surrounds(camera->projection)) // a skybox's horizon is level
        view->forward = v3_cross(up, view->right);
    view->up = v3_cross(view->right, view->forward);
}

static void set_field(View *view, const Camera *camera, float tangent, float half_height) {
    switch (camera->projection) {
    case CAMERA_PERSPECTIVE:
        view->tan_half_fov = tangent / camera->zoom;
        break;
    case CAMERA_ORTHOGRAPHIC:
        view->half_height =
            (isnan(camera->height) ? half_height : camera->height / 2) / camera->zoom;
        break;
    case CAMERA_PANORAMA:
        view->tan_half_fov = GLM_PIf / 2;
        break;
    case CAMERA_CUBE:
        view->tan_half_fov = (float)cube_rows(view->width, view->height);
        break;
    }
}

View camera_view(const Camera *camera, const Preset *preset, const Silhouettes *silhouettes,
                 int width, int height) {
    bool placed = !isnan(camera->position.x), surrounds = projection_surrounds(camera->projection);
    float tangent = surrounds ? 1 : tanf(glm_rad(camera->fov) / 2);
    vec2s tangents = {{surrounds ? 1 : tangent * (float)width / (float)height, tangent}};
    Silhouette silhouette = silhouette_for(silhouettes, camera);
    Stance stance = placed ? placed_stance(camera, &silhouette, tangent)
                           : framed_stance(camera, &silhouette, tangents);
    float orbit = orbit_angle(camera, preset);
    vec3s offset = turned(stance.offset, orbit);
    // With no target to circle, a skybox turns on the spot.
    bool stays = surrounds && placed && isnan(camera->target.x) && !camera->subject;
    View view = {.width = width,
                 .height = height,
                 .projection = camera->projection,
                 .eye = stays ? camera->position : v3_add(stance.target, offset),
                 .near = 1e-3f * maxf(v3_length(offset), 1e-6f),
                 .fades_shadows =
                     !placed && !surrounds &&
                     (preset->backdrop == BACKDROP_TRANSPARENT || camera->view != VIEW_AUTO)};
    orient(&view, camera, offset, stance.azimuth + orbit);
    set_field(&view, camera, tangent, stance.half_height);
    return view;
}
