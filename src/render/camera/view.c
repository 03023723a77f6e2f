#include "render/camera/view.h"

#include "image/cube.h"
#include "render/geometry/render_scene.h"

// Parallel rays keep a trace of spread, whose sign tells the backdrop's shader of a reflection.
static const float LEAST_SPREAD = 1e-9f;

// From the camera's own axes: x right, y up and z forward.
INLINE Vec3x4 to_world(const View *view, Vec3x4 own) {
    Vec3x4 ahead = v3x4_scale(v3x4_splat(view->forward), own.z);
    return v3x4_madd(v3x4_madd(ahead, v3x4_splat(view->right), own.x), v3x4_splat(view->up), own.y);
}

static vec3s panorama_direction(const View *view, float x, float y) {
    float longitude = 2 * GLM_PIf * (x / (float)view->width - 0.5f);
    float from_top = GLM_PIf * y / (float)view->height;
    return v3(sinf(from_top) * sinf(longitude), cosf(from_top), sinf(from_top) * cosf(longitude));
}

static void aim_all_around(const View *view, Float4 x, Float4 y, CameraRays *rays) {
    Vec3x4 own = {0};
    for (int lane = 0; lane < LANES; lane++) {
        vec3s direction = v3(0, 0, 1);
        if (view->projection == CAMERA_PANORAMA)
            direction = panorama_direction(view, x[lane], y[lane]);
        else if (!cube_direction(view->width, view->height, x[lane], y[lane], &direction))
            rays->weight[lane] = 0;
        own.x[lane] = direction.x;
        own.y[lane] = direction.y;
        own.z[lane] = direction.z;
    }
    rays->direction = v3x4_normalize(to_world(view, own));
}

CameraRays view_rays(const View *view, Float4 x, Float4 y) {
    Float4 one = f4_splat(1);
    CameraRays rays = {.origin = v3x4_splat(view->eye), .axial = one, .weight = one};
    float pixel_size = 2 * (view->half_height + view->tan_half_fov) / (float)view->height;
    Float4 right = (x - (float)view->width / 2) * pixel_size;
    Float4 up = ((float)view->height / 2 - y) * pixel_size;
    switch (view->projection) {
    case CAMERA_PERSPECTIVE:
        rays.axial = 1 / f4_sqrt(1 + right * right + up * up);
        rays.direction = v3x4_scale(to_world(view, (Vec3x4){right, up, one}), rays.axial);
        rays.spread = pixel_size * rays.axial;
        break;
    case CAMERA_ORTHOGRAPHIC:
        rays.origin = v3x4_add(rays.origin, to_world(view, (Vec3x4){.x = right, .y = up}));
        rays.direction = v3x4_splat(view->forward);
        rays.width = f4_splat(pixel_size);
        rays.spread = f4_splat(LEAST_SPREAD);
        break;
    case CAMERA_PANORAMA:
    case CAMERA_CUBE:
        aim_all_around(view, x, y, &rays);
        rays.spread = f4_splat(pixel_size);
        break;
    }
    return rays;
}

mat4s view_pixel_matrix(const View *view, vec2s corner) {
    bool parallel = view->projection == CAMERA_ORTHOGRAPHIC;
    float focal = (float)view->height / (2 * (view->half_height + view->tan_half_fov));
    float middle_x = (float)view->width / 2 - corner.x;
    float middle_y = (float)view->height / 2 - corner.y;
    vec3s w = parallel ? v3(0, 0, 0) : view->forward;
    mat4s matrix = projective_matrix(v3_madd(v3_scale(view->right, focal), w, middle_x),
                                     v3_madd(v3_scale(view->up, -focal), w, middle_y),
                                     view->forward, 0, w, parallel, view->eye);
    if (parallel) {
        matrix.m30 += middle_x;
        matrix.m31 += middle_y;
    }
    return matrix;
}
