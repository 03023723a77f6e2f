#include "deformers/displace.h"

#include "deformers/deformer.h"

typedef enum { LAID_AUTO, LAID_OWN, LAID_SURFACE } Laying;

static const Choices layings = {"projection", (const char *const[]){"auto", "uv", "surface", NULL}};

typedef struct {
    const Block *texture;
    float amount, midlevel, offset, blur;
    bool normals;
    Laying projection;
    float cell_size;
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
    PARAM_CHOICE(Displace, projection, "auto", layings,
                 "how the texture is laid on: by uv, or in even cells all over the surface; auto "
                 "takes the cells if the object's material does",
                 .flags = PARAM_CPU),
    PARAM_OPTIONAL_FLOAT(Displace, cell_size, 1e-6, 1e6,
                         "the width of those cells in the world; unset, the material's",
                         .flags = PARAM_CPU | PARAM_FIXED, .needs = "projection=surface"),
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

CellRequest deformer_cell_request(const Block *deformer, CellRequest inherited) {
    if (deformer->type != &displace_deformer.block)
        return (CellRequest){false, NAN};
    const Displace *displace = deformer->values;
    if (displace->projection == LAID_AUTO)
        return inherited;
    return (CellRequest){displace->projection == LAID_SURFACE,
                         isnan(displace->cell_size) ? inherited.size : displace->cell_size};
}
