#include "deformers/deformer.h"

typedef struct {
    const Block *texture;
    float amount, midlevel, offset, blur;
    bool normals;
} Displace;

static const Param params[] = {
    PARAM_TEXTURE(Displace, texture, SLOT_HEIGHT, "the heights: any pattern, picture or shader",
                  .flags = PARAM_REQUIRED),
    PARAM_FLOAT(Displace, amount, 0.1, -1e6, 1e6,
                "how far white stands out from black; negative presses it in"),
    PARAM_FLOAT(Displace, midlevel, 0, 0, 1, "the height that stays where it is"),
    PARAM_OPTIONAL_FLOAT(Displace, offset, 1e-6, 1e6,
                         "the distance to the heights that normals are built from, in the object's "
                         "units: larger shades more softly. Unset, that between vertices",
                         .flags = PARAM_CPU, .needs = "normals"),
    PARAM_OPTIONAL_FLOAT(Displace, blur, 0, 1, "softens the heights over this radius in uv"),
    PARAM_BOOL(Displace, normals, true,
               "off keeps the normals, for a material whose texture shades the same relief",
               .flags = PARAM_CPU),
    {0},
};

static int detail(const void *values, float size) {
    (void)values, (void)size;
    return 128;
}

static float offset(const void *values, const DeformInput *input) {
    const Displace *displace = values;
    if (!displace->normals)
        return 0;
    return isnan(displace->offset) ? input->spacing : displace->offset;
}

const DeformerType displace_deformer = {
    .block = {"displace", "moves the surface along its normals by the heights of a texture", params,
              sizeof(Displace), .shader = "deformers/displace.glsl"},
    .detail = detail,
    .offset = offset,
};
