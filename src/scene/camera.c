#include "scene/camera.h"

#include "scene/checks.h"

static const Param params[] = {
    PARAM_VEC3(Camera, position, NULL, -FARTHEST, FARTHEST,
               "where it stands; unset, far enough away to see every object"),
    PARAM_VEC3(Camera, target, NULL, -FARTHEST, FARTHEST,
               "the point in the middle of the picture; unset, the middle of the objects"),
    PARAM_VEC3(Camera, up, "[0, 1, 0]", -FARTHEST, FARTHEST,
               "the direction that is up in the picture; tilt it to roll the camera"),
    PARAM_FLOAT(Camera, fov, 35, 0.1, 170,
                "vertical field of view in degrees: wider shows more, in stronger perspective"),
    PARAM_FLOAT(Camera, orbit, 0, -1e6, 1e6,
                "degrees that it is carried around the vertical through the target"),
    PARAM_BOOL(Camera, turntable, false, "circles the target once over the clip"),
    PARAM_FLOAT(Camera, depth_range, 65.535, 1e-6, 1e9,
                "the distance that `--pass depth` writes as white", .flags = PARAM_FIXED),
    {0},
};

static void finish(void *values, Reader *reader) {
    const Camera *camera = values;
    check_direction(reader, "up", &camera->up);
    check_apart(reader, "target", &camera->target, &camera->position);
}

static const BlockType camera_type = {
    .name = "camera",
    .help = "a perspective camera",
    .params = params,
    .size = sizeof(Camera),
    .finish = finish,
    .finish_always = true,
};

const Family camera_family = {"camera", (const BlockType *const[]){&camera_type, NULL}, NULL};
