#include "materials/base.h"
#include "materials/material.h"

typedef struct {
    MaterialBase base;
    float metallic, roughness, transmission, translucency;
    const Block *roughness_map, *metallic_roughness_map, *transmission_map;
    bool reflections;
} Pbr;

static const Param params[] = {
    BASE_COLOR_PARAMS(Pbr),
    PARAM_FLOAT(Pbr, metallic, 0, 0, 1, "1 is bare metal, which reflects in its own colour"),
    PARAM_OPTIONAL_FLOAT(Pbr, roughness, 0, 1,
                         "0 is polished and 1 matt; it multiplies the roughness maps. Unset, it is "
                         "the texture's, or 0.5"),
    PARAM_TEXTURE(Pbr, roughness_map, SLOT_DATA, "roughness, from a pattern or a picture's green",
                  .needs = "roughness|!roughness"),
    PARAM_TEXTURE(Pbr, metallic_roughness_map, SLOT_DATA,
                  "as in glTF: green multiplies roughness, and blue metallic", .needs = "metallic",
                  .part = "its metallic channel",
                  .cure = "set `metallic` to 1, or give the map as `roughness_map`"),
    PARAM_BOOL(Pbr, reflections, false,
               "mirrors other objects too: sharply, but only the nearer ones the rougher it is"),
    PARAM_OPTIONAL_FLOAT(Pbr, transmission, 0, 1,
                         "lets light through unbent, in its colour, like a thin pane"),
    PARAM_TEXTURE(Pbr, transmission_map, SLOT_DATA, "its red multiplies the transmission",
                  .needs = "transmission"),
    PARAM_FLOAT(Pbr, translucency, 0, 0, 1, "glows when lit from behind, like a leaf"),
    BASE_ALPHA_PARAMS,
    BASE_RELIEF_PARAMS,
    BASE_GLOW_PARAMS,
    {0},
};

static void pbr_traits(const void *values, DrawableRole role, MaterialTraits *traits) {
    (void)role;
    const Pbr *pbr = values;
    traits->backlit = pbr->translucency > 0;
    float roughness = isnan(pbr->roughness) ? 0.5f : pbr->roughness;
    traits->matt = roughness >= 0.35f && pbr->metallic < 0.5f;
    traits->reflects = pbr->reflections;
    traits->blur = maxf(roughness * roughness, 1e-6f);
    if (pbr->transmission > 0) {
        traits->transparent = traits->tints = true;
        traits->casting = traits->cutout ? CAST_CUTOUT : CAST_TINTED;
    }
}

const MaterialType pbr_material = {
    .block = {.name = "pbr",
              .help = "glTF's metallic-roughness model, for most real surfaces",
              .params = params,
              .size = sizeof(Pbr),
              .shader = "materials/pbr.glsl"},
    .traits = pbr_traits,
};
