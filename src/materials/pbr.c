// glTF's metallic-roughness material with its extensions. The key that starts a lobe is optional,
// so that the shader leaves out each lobe that is not asked for.
#include "materials/base.h"
#include "materials/material.h"
#include "program/slot.h"

typedef struct {
    MaterialBase base;
    float metallic, roughness, translucency;
    const Block *roughness_map, *metallic_roughness_map;
    bool reflections, frosted;

    float ior, specular, glossiness;
    vec3s specular_color;
    const Block *specular_map, *specular_color_map, *specular_glossiness_map;

    float anisotropy, anisotropy_rotation;
    const Block *anisotropy_map;

    float iridescence, iridescence_ior, iridescence_thickness_min, iridescence_thickness_max;
    const Block *iridescence_map, *iridescence_thickness_map;

    vec3s sheen_color;
    float sheen_roughness;
    const Block *sheen_color_map, *sheen_roughness_map;

    float clearcoat, clearcoat_roughness, clearcoat_normal_strength;
    const Block *clearcoat_map, *clearcoat_roughness_map, *clearcoat_normal_map;

    float transmission, diffuse_transmission;
    vec3s diffuse_transmission_color;
    const Block *transmission_map, *diffuse_transmission_map, *diffuse_transmission_color_map;

    float thickness, attenuation_distance, dispersion;
    vec3s attenuation_color;
    const Block *thickness_map;
} Pbr;

static const Param params[] = {
    BASE_COLOR_PARAMS(Pbr),
    PARAM_FLOAT(Pbr, metallic, 0, 0, 1,
                "1 is bare metal, which reflects in its own colour; it multiplies the texture's "
                "metallic map, and is 1 by default if there is one"),
    PARAM_OPTIONAL_FLOAT(Pbr, roughness, 0, 1,
                         "0 is polished and 1 matt; it multiplies the roughness maps. Unset, it is "
                         "the texture's, or 0.5",
                         .needs = "!glossiness"),
    PARAM_TEXTURE(Pbr, roughness_map, SLOT_DATA, "roughness, from a pattern or a picture's green",
                  .needs = "roughness|!roughness, !glossiness"),
    PARAM_TEXTURE(Pbr, metallic_roughness_map, SLOT_DATA,
                  "as in glTF: green multiplies roughness, and blue metallic", .needs = "metallic",
                  .part = "its metallic channel",
                  .cure = "set `metallic` to 1, or give the map as `roughness_map`"),
    PARAM_BOOL(Pbr, reflections, false,
               "mirrors other objects too: sharply, but only the nearer ones the rougher it is"),

    PARAM_OPTIONAL_FLOAT(Pbr, ior, 0, 1e4,
                         "index of refraction, which sets how much a non-metal reflects; unset, "
                         "1.5. As in glTF, 0 reflects everything",
                         .needs = "!glossiness"),
    PARAM_OPTIONAL_FLOAT(Pbr, specular, 0, 1, "scales a non-metal's reflection; unset, 1"),
    PARAM_TEXTURE(Pbr, specular_map, SLOT_DATA, "its alpha multiplies `specular`"),
    PARAM_OPTIONAL_COLOR(Pbr, specular_color,
                         "tints a non-metal's reflection where it is seen head on; unset, white"),
    PARAM_TEXTURE(Pbr, specular_color_map, SLOT_COLOR, "multiplies `specular_color`"),
    PARAM_OPTIONAL_FLOAT(Pbr, glossiness, 0, 1,
                         "chooses the specular-glossiness model: 1 is polished, `color` is the "
                         "diffuse colour, and `specular_color` is all that is reflected head on"),
    PARAM_TEXTURE(Pbr, specular_glossiness_map, SLOT_COLOR,
                  "its colour multiplies `specular_color`, and its alpha `glossiness`",
                  .needs = "glossiness?"),

    PARAM_OPTIONAL_FLOAT(Pbr, anisotropy, 0, 1, "draws reflections out, as on brushed metal"),
    PARAM_FLOAT(Pbr, anisotropy_rotation, 0, -1e6, 1e6,
                "degrees from u towards v of the direction in which they are drawn out",
                .needs = "anisotropy"),
    PARAM_TEXTURE(Pbr, anisotropy_map, SLOT_DATA,
                  "its red and green are that direction, and its blue multiplies `anisotropy`",
                  .needs = "anisotropy"),

    PARAM_OPTIONAL_FLOAT(Pbr, iridescence, 0, 1,
                         "the share that a thin film covers, as on a soap bubble or a beetle"),
    PARAM_TEXTURE(Pbr, iridescence_map, SLOT_DATA, "its red multiplies `iridescence`",
                  .needs = "iridescence"),
    PARAM_FLOAT(Pbr, iridescence_ior, 1.3, 1, 10, "the film's index of refraction",
                .needs = "iridescence"),
    PARAM_FLOAT(Pbr, iridescence_thickness_max, 400, 0, 1e5,
                "the film's thickness in nanometres, which chooses its colours",
                .needs = "iridescence"),
    PARAM_FLOAT(Pbr, iridescence_thickness_min, 100, 0, 1e5,
                "its thickness where the map's green is 0", .needs = "iridescence_thickness_map"),
    PARAM_TEXTURE(Pbr, iridescence_thickness_map, SLOT_DATA,
                  "its green leads from the least thickness to the greatest",
                  .needs = "iridescence"),

    PARAM_OPTIONAL_COLOR(Pbr, sheen_color, "fibres that show towards the rim, as on velvet"),
    PARAM_TEXTURE(Pbr, sheen_color_map, SLOT_COLOR, "multiplies `sheen_color`",
                  .needs = "sheen_color"),
    PARAM_FLOAT(Pbr, sheen_roughness, 0.5, 0, 1, "higher spreads the sheen farther from the rim",
                .needs = "sheen_color"),
    PARAM_TEXTURE(Pbr, sheen_roughness_map, SLOT_DATA, "its alpha multiplies `sheen_roughness`",
                  .needs = "sheen_color"),

    PARAM_OPTIONAL_FLOAT(Pbr, clearcoat, 0, 1, "a varnish above all the rest, as on car paint"),
    PARAM_TEXTURE(Pbr, clearcoat_map, SLOT_DATA, "its red multiplies `clearcoat`",
                  .needs = "clearcoat"),
    PARAM_FLOAT(Pbr, clearcoat_roughness, 0, 0, 1, "0 is a polished varnish, and 1 a matt one",
                .needs = "clearcoat"),
    PARAM_TEXTURE(Pbr, clearcoat_roughness_map, SLOT_DATA,
                  "its green multiplies `clearcoat_roughness`", .needs = "clearcoat_roughness"),
    PARAM_TEXTURE(Pbr, clearcoat_normal_map, SLOT_NORMAL,
                  "the varnish's own bumps; without them it is smooth", .needs = "clearcoat"),
    PARAM_FLOAT(Pbr, clearcoat_normal_strength, 1, -100, 100, "deepens those bumps",
                .needs = "clearcoat_normal_map"),

    PARAM_OPTIONAL_FLOAT(Pbr, transmission, 0, 1,
                         "lets light through in its colour: unbent, like a thin pane, unless it "
                         "has a `thickness`"),
    PARAM_TEXTURE(Pbr, transmission_map, SLOT_DATA, "its red multiplies the transmission",
                  .needs = "transmission"),
    PARAM_BOOL(Pbr, frosted, false,
               "whether roughness blurs what shows through it, which is slower",
               .needs = "transmission"),
    PARAM_OPTIONAL_FLOAT(Pbr, diffuse_transmission, 0, 1,
                         "the share of the diffuse light that leaves by the other side, as from "
                         "paper"),
    PARAM_TEXTURE(Pbr, diffuse_transmission_map, SLOT_DATA,
                  "its alpha multiplies `diffuse_transmission`", .needs = "diffuse_transmission"),
    PARAM_COLOR(Pbr, diffuse_transmission_color, "#ffffff", "the colour of that light",
                .needs = "diffuse_transmission"),
    PARAM_TEXTURE(Pbr, diffuse_transmission_color_map, SLOT_COLOR,
                  "multiplies `diffuse_transmission_color`", .needs = "diffuse_transmission"),
    PARAM_FLOAT(Pbr, translucency, 0, 0, 1,
                "adds a glow when a lamp is behind it, and unlike `diffuse_transmission` takes "
                "nothing from the front"),

    PARAM_OPTIONAL_FLOAT(Pbr, thickness, 0, 1e9,
                         "above 0, the mesh encloses a volume that refracts. Rays measure their "
                         "own way through it; flat meshes, shadows and diffuse light use this "
                         "length",
                         .needs = "transmission|diffuse_transmission"),
    PARAM_TEXTURE(Pbr, thickness_map, SLOT_DATA, "its green multiplies `thickness`",
                  .needs = "thickness"),
    PARAM_COLOR(Pbr, attenuation_color, "#ffffff",
                "what white turns into over `attenuation_distance` in the volume",
                .needs = "thickness"),
    PARAM_FLOAT(Pbr, attenuation_distance, 1, 1e-9, 1e30, "shorter deepens the volume's colour",
                .needs = "attenuation_color!=1"),
    PARAM_FLOAT(Pbr, dispersion, 0, 0, 100,
                "parts the colours in the volume: 20 over the Abbe number, so 0.36 for diamond",
                .needs = "thickness"),
    BASE_ALPHA_PARAMS,
    BASE_RELIEF_PARAMS,
    BASE_GLOW_PARAMS,
    {0},
};

static void finish(void *values, Reader *reader) {
    Pbr *pbr = values;
    if (texture_traits(pbr->base.texture, SLOT_COLOR) & TEXTURE_METALLIC &&
        !reader_given(reader, "metallic"))
        pbr->metallic = 1;
}

static float nominal_roughness(const Pbr *pbr) {
    return !isnan(pbr->glossiness) ? 1 - pbr->glossiness
           : isnan(pbr->roughness) ? 0.5f
                                   : pbr->roughness;
}

static Medium volume_of(const Pbr *pbr) {
    Medium medium = {.ior = isnan(pbr->ior) ? 1.5f : maxf(pbr->ior, 1)};
    medium.dispersion = (medium.ior - 1) * pbr->dispersion / 40;
    for (int i = 0; i < 3; i++)
        medium.absorption.raw[i] =
            -logf(clampf(pbr->attenuation_color.raw[i], 1e-4f, 1)) / pbr->attenuation_distance;
    return medium;
}

static void pbr_traits(const void *values, DrawableRole role, MaterialTraits *traits) {
    (void)role;
    const Pbr *pbr = values;
    float roughness = nominal_roughness(pbr);
    bool bright = pbr->metallic >= 0.5f || !isnan(pbr->glossiness) || pbr->ior > 2.5f ||
                  pbr->ior < 1 || pbr->iridescence > 0;
    traits->backlit = pbr->translucency > 0 || pbr->diffuse_transmission > 0;
    traits->matt = roughness >= 0.35f && !bright && !(pbr->clearcoat > 0) &&
                   !(v3_largest(pbr->sheen_color) > 0);
    traits->bumpy |= pbr->clearcoat_normal_map && pbr->clearcoat > 0;
    traits->reads_uv = pbr->anisotropy > 0;
    traits->reflects = pbr->reflections;
    traits->blur = maxf(roughness * roughness, 1e-6f);
    if (!(pbr->transmission > 0))
        return;
    traits->transparent = traits->tints = traits->frosts = true;
    traits->casting = traits->cutout ? CAST_CUTOUT : CAST_TINTED;
    if (pbr->thickness > 0) {
        traits->medium = volume_of(pbr);
        traits->pane_tint = v3(1, 1, 1); // the shader attenuates, since it has the thickness map
        traits->one_sided = false;
        traits->untinted = true;
    }
}

const MaterialType pbr_material = {
    .block = {.name = "pbr",
              .help = "glTF's material with its extensions, for most real surfaces",
              .params = params,
              .size = sizeof(Pbr),
              .shader = "materials/pbr.glsl",
              .finish = finish},
    .traits = pbr_traits,
};
