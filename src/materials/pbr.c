#include "materials/base.h"

typedef struct {
    Coat coat;
    float metallic, roughness, transmission, translucency;
    const Block *roughness_map, *metallic_roughness_map, *transmission_map;
    bool reflections;
} Pbr;

static const Param params[] = {
    COAT_COLOR_PARAMS,
    PARAM_FLOAT(Pbr, metallic, 0, 0, 1, "1 is bare metal, which reflects in its own colour"),
    PARAM_OPTIONAL_FLOAT(Pbr, roughness, 0, 1,
                         "0 is polished and 1 matt; it multiplies the roughness maps. Unset, it is "
                         "the texture's, or 0.5"),
    PARAM_TEXTURE(Pbr, roughness_map, SLOT_DATA, "roughness, from a pattern or a picture's green"),
    PARAM_TEXTURE(Pbr, metallic_roughness_map, SLOT_DATA,
                  "as in glTF: green multiplies roughness, and blue metallic"),
    PARAM_BOOL(Pbr, reflections, false,
               "mirrors other objects too: sharply, but only the nearer ones the rougher it is"),
    PARAM_OPTIONAL_FLOAT(Pbr, transmission, 0, 1,
                         "lets light through unbent, in its colour, like a thin pane"),
    PARAM_TEXTURE(Pbr, transmission_map, SLOT_DATA, "its red multiplies the transmission"),
    PARAM_FLOAT(Pbr, translucency, 0, 0, 1, "glows when lit from behind, like a leaf"),
    COAT_ALPHA_PARAMS,
    COAT_RELIEF_PARAMS,
    COAT_GLOW_PARAMS,
    {0},
};

static Optics pbr_optics(const void *values, BodyRole role) {
    const Pbr *pbr = values;
    Optics optics = coat_optics(values, role);
    float roughness = isnan(pbr->roughness) ? 0.5f : pbr->roughness;
    optics.matt = roughness >= 0.35f && pbr->metallic < 0.5f;
    optics.mirrors = pbr->reflections;
    optics.blur = maxf(roughness * roughness, 1e-6f);
    if (pbr->transmission > 0) {
        optics.passes = optics.filters = true;
        optics.casting = optics.cutout ? CAST_CUTOUT : CAST_TINTED;
    }
    return optics;
}

const MaterialType pbr_material = {
    .block = {.name = "pbr",
              .help = "glTF's metallic-roughness model, for most real surfaces",
              .params = params,
              .size = sizeof(Pbr),
              .shader = "materials/pbr.glsl",
              .finish = coat_finish},
    .optics = pbr_optics,
};
