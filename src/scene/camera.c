#include "scene/camera.h"

#include "image/cube.h"
#include "scene/checks.h"

enum { SKYBOX_WIDTH = 2048 };

static const Choices projections = {
    "projection", (const char *const[]){"perspective", "orthographic", "panorama", "cube", NULL}};
const Choices standard_view_choices = {
    "view",
    (const char *const[]){"auto", "front", "back", "left", "right", "top", "bottom", "iso", NULL}};

static const Param params[] = {
    PARAM_VEC3(Camera, position, NULL, -FARTHEST, FARTHEST,
               "where it stands; unset, far enough away to see every object"),
    PARAM_VEC3(Camera, target, NULL, -FARTHEST, FARTHEST,
               "the point in the middle of the picture; unset, the middle of the objects",
               .flags = PARAM_OR_NEXT),
    PARAM_REFERENCE(Camera, subject, "object",
                    "an object to follow, and to frame alone if `position` is unset"),
    PARAM_VEC3(Camera, up, "[0, 1, 0]", -FARTHEST, FARTHEST,
               "the direction that is up in the picture; tilt it to roll the camera"),
    PARAM_CHOICE(Camera, projection, "perspective", projections,
                 "orthographic has no perspective; panorama and cube show all directions, as an "
                 "`image` environment reads them"),
    PARAM_FLOAT(Camera, fov, 35, 0.1, 170,
                "vertical field of view in degrees: wider shows more, in stronger perspective",
                .needs = "projection!=panorama, projection!=cube"),
    PARAM_OPTIONAL_FLOAT(Camera, height, 1e-9, FARTHEST,
                         "of the picture, in scene units; unset, enough for every object, or with "
                         "a `position` what `fov` shows at the target",
                         .needs = "projection=orthographic"),
    PARAM_FLOAT(Camera, zoom, 1, 0.01, 1000,
                "magnifies the picture about its middle; below 1 leaves more room",
                .needs = "projection!=panorama, projection!=cube"),
    PARAM_CHOICE(Camera, view, "auto", standard_view_choices,
                 "carries it to this side of the target: front is +z and right is +x; iso looks "
                 "along a cube's diagonal"),
    PARAM_OPTIONAL_FLOAT(Camera, elevation, -90, 90,
                         "carries it to this many degrees above the target; unset, that of `view` "
                         "or `position`, or else 18"),
    PARAM_FLOAT(Camera, orbit, 0, -1e6, 1e6,
                "degrees that it is carried around the vertical through the target"),
    PARAM_BOOL(Camera, turntable, false, "circles the target once over the clip"),
    PARAM_FLOAT(Camera, shutter, 0, 0, 16,
                "blurs motion over this share of the time between frames; 0.5 is as in film"),
    PARAM_INT(Camera, shutter_samples, 16, 2, 1024,
              "the moments that are drawn while it is open: fast motion needs more",
              .flags = PARAM_FIXED, .needs = "shutter"),
    PARAM_FLOAT(Camera, depth_range, 65.535, 1e-6, 1e9,
                "the distance that `--pass depth` writes as white", .flags = PARAM_FIXED),
    {0},
};

static void finish(void *values, Reader *reader) {
    Camera *camera = values;
    check_direction(reader, "up", &camera->up);
    check_apart(reader, "target", &camera->target, &camera->position);
    camera->circles = camera->turntable || reader_given(reader, "orbit");
}

static const BlockType camera_type = {
    .name = "camera",
    .help = "where a picture is taken from, and how the scene is projected onto it",
    .params = params,
    .size = sizeof(Camera),
    .finish = finish,
    .finish_always = true,
};

const Family camera_family = {"camera", (const BlockType *const[]){&camera_type, NULL}, NULL};

void camera_check_size(const Camera *camera, int size[2], Reader *reader) {
    if (!camera || !projection_surrounds(camera->projection))
        return;
    if (!reader_given(reader, "size")) {
        size[0] = SKYBOX_WIDTH;
        size[1] = camera->projection == CAMERA_CUBE ? SKYBOX_WIDTH / 4 * 3 : SKYBOX_WIDTH / 2;
    } else if (camera->projection == CAMERA_CUBE && !cube_fits(size[0], size[1])) {
        reader_fault(reader, "size",
                     "%dx%d does not hold a cube's six squares; use 4:3 or 3:4 for a cross, such "
                     "as 2048x1536, or 6:1 for a row",
                     size[0], size[1]);
    }
}
