#include "materials/base.h"
#include "materials/material.h"
#include "materials/outline.h"

typedef struct {
    float thickness, alpha, grade;
    vec3s color;
    const Block *texture;
} Shell;

typedef struct {
    MaterialBase base;
    vec3s subsurface, outline_color;
    float depth, distortion, power, scale, roughness, ior, outline;
    int bands;
    Block shell;
} Jelly;

static const Param shell_params[] = {
    PARAM_FLOAT(Shell, thickness, 0.08, 1e-6, 100, "its distance from the core"),
    PARAM_COLOR(Shell, color, "#ffffff", "multiplies the texture"),
    PARAM_TEXTURE(Shell, texture, SLOT_COLOR, "its colour and bumps"),
    PARAM_FLOAT(Shell, alpha, 0.45, 0, 1, "how much it hides the core"),
    PARAM_FLOAT(Shell, grade, 0.6, 0, 1, "clears its middle, and leaves the rim as it is",
                .needs = "alpha"),
    {0},
};

static const BlockType shell_type = {
    .name = "shell",
    .help = "a jelly's see-through skin",
    .params = shell_params,
    .size = sizeof(Shell),
};

static const Family shell_family = {"shell", (const BlockType *const[]){&shell_type, NULL}, NULL};

static const Param params[] = {
    PARAM_OPTIONAL_COLOR(MaterialBase, color,
                         "multiplies the texture; white if there is one, else red"),
    BASE_TEXTURE_PARAMS(Jelly),
    PARAM_OPTIONAL_COLOR(Jelly, subsurface,
                         "the colour of light that has passed through; unset, a paler `color`"),
    PARAM_FLOAT(Jelly, depth, 0.5, 1e-3, 100,
                "how far light gets into it, in object sizes: less leaves only thin parts aglow"),
    PARAM_FLOAT(Jelly, scale, 2, 0, 100, "brightness of the glow from lamps behind it"),
    PARAM_FLOAT(Jelly, power, 1.5, 0.1, 100, "higher narrows the glow to lamps straight behind",
                .needs = "scale"),
    PARAM_FLOAT(Jelly, distortion, 0.3, 0, 0.99, "bends the glow around its form",
                .needs = "scale"),
    PARAM_FLOAT(Jelly, roughness, 0.15, 0, 1, "widens its wet highlights"),
    PARAM_OPTIONAL_FLOAT(
        Jelly, ior, 1, 4, "bends and tints what shows through it where `alpha` is below 1",
        .needs = "alpha_mode=auto|alpha_mode=blend, alpha<1|alpha_mode=blend|texture|shader"),
    PARAM_BLOCK(Jelly, shell, shell_family, NULL, "a see-through skin around the core"),
    PARAM_INT(Jelly, bands, 0, 0, 32, "2 or more shade it in flat tones; 0 is smooth",
              .flags = PARAM_FIXED),
    OUTLINE_PARAMS(Jelly, 0),
    BASE_ALPHA_PARAMS,
    BASE_RELIEF_PARAMS,
    {0},
};

static void jelly_finish(void *values, Reader *reader) {
    Jelly *jelly = values;
    if (isnan(jelly->base.color.x) && !jelly->base.texture)
        jelly->base.color = v3(0.7f, 0.03f, 0.05f);
    if (jelly->bands == 1)
        reader_fault(reader, "bands", "one tone shows no form; use 2 or more, or 0 for smooth");
}

static void jelly_traits(const void *values, DrawableRole role, MaterialTraits *traits) {
    const Jelly *jelly = values;
    if (role == ROLE_SHELL)
        *traits = (MaterialTraits){.one_sided = true, .transparent = true, .casting = CAST_TINTED};
    traits->backlit = traits->untinted = true;
    if (role == ROLE_SURFACE) {
        traits->measure = MEASURE_THICKNESS;
        traits->casting = traits->cutout ? CAST_CUTOUT : CAST_TINTED;
        bool blends = traits->transparent && !traits->cutout;
        traits->tints = blends && !isnan(jelly->ior);
        traits->pane_tint = v3(1, 1, 1);
        traits->medium.ior = traits->tints ? jelly->ior : 0;
        // Unless rays must leave by it, its glow stands for its far side.
        traits->one_sided = blends ? !traits->tints : traits->one_sided;
    }
}

static Layers jelly_layers(const void *values) {
    const Jelly *jelly = values;
    const Shell *shell = jelly->shell.values;
    return (Layers){.shell = jelly->shell.type ? shell->thickness : 0, .outline = jelly->outline};
}

const MaterialType jelly_material = {
    .block = {.name = "jelly",
              .help = "wet and translucent: lit from behind it glows, most where it is thin",
              .params = params,
              .size = sizeof(Jelly),
              .shader = "materials/jelly.glsl",
              .finish = jelly_finish},
    .traits = jelly_traits,
    .layers = jelly_layers,
};
