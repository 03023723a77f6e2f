#include "materials/base.h"
#include "materials/material.h"

typedef struct {
    float ior, depth, level;
    vec3s color, glow;
} Liquid;

typedef struct {
    MaterialBase base;
    float ior, depth, wall, roughness;
    int priority;
    Block liquid;
} Glass;

static const Param liquid_params[] = {
    PARAM_FLOAT(Liquid, ior, 1.33, 1, 4, "index of refraction: higher magnifies more"),
    PARAM_COLOR(Liquid, color, "#ffffff", "what white turns into over the distance `depth`"),
    PARAM_FLOAT(Liquid, depth, 1, 1e-6, 1e6, "shorter deepens the colour",
                .needs = "color!=1|glow"),
    PARAM_FLOAT(Liquid, level, 1, 0, 1, "the share of the cavity's height that is filled"),
    PARAM_COLOR(Liquid, glow, "#000000", "light that it adds over `depth`, as if murky and lit"),
    {0},
};

static const BlockType liquid_type = {
    .name = "liquid",
    .help = "what fills a jar",
    .params = liquid_params,
    .size = sizeof(Liquid),
};

static const Family liquid_family = {"liquid", (const BlockType *const[]){&liquid_type, NULL},
                                     NULL};

static const Param params[] = {
    PARAM_FLOAT(Glass, ior, 1.5, 1, 4, "index of refraction: 1 is invisible, 2.4 diamond"),
    PARAM_COLOR(MaterialBase, color, "#ffffff", "what white turns into over the distance `depth`"),
    PARAM_FLOAT(Glass, depth, 1, 1e-6, 1e6, "shorter deepens the colour", .needs = "color!=1"),
    PARAM_FLOAT(Glass, wall, 0, 0, 1e6,
                "hollows a sphere, cylinder or box out, leaving this thickness; 0 is solid"),
    PARAM_BLOCK(Glass, liquid, liquid_family, NULL, "what fills the hollow; unset, air",
                .needs = "wall"),
    PARAM_FLOAT(Glass, roughness, 0.08, 0, 1, "widens the lamps' glints; under traced lighting, above 0.08 it frosts the glass"),
    PARAM_INT(Glass, priority, 0, -100, 100,
              "where glass, liquids and water overlap, the highest fills the space; among equals, "
              "the smallest object does"),
    BASE_TEXTURE_PARAMS(Glass),
    BASE_RELIEF_PARAMS,
    {0},
};

static void glass_finish(void *values, Reader *reader) {
    const Glass *glass = values;
    if (glass->liquid.type && !reader_given(reader, "wall"))
        reader_fault(reader, "liquid", "solid glass has no room for it; give the glass a \"wall\"");
}

static Medium medium(float ior, vec3s color, float depth) {
    Medium result = {.ior = ior};
    for (int i = 0; i < 3; i++)
        result.absorption.raw[i] = -logf(clampf(color.raw[i], 1e-4f, 1)) / depth;
    return result;
}

static Medium filling(const Glass *glass) {
    const Liquid *liquid = glass->liquid.values;
    if (!glass->liquid.type)
        return (Medium){.ior = 1};
    Medium result = medium(liquid->ior, liquid->color, liquid->depth);
    result.glow = v3_scale(liquid->glow, 1 / liquid->depth);
    return result;
}

static bool is_air(Medium medium) {
    return medium.ior == 1 && v3_largest(medium.absorption) + v3_largest(medium.glow) <= 0;
}

static void glass_traits(const void *values, DrawableRole role, MaterialTraits *traits) {
    const Glass *glass = values;
    const Liquid *liquid = glass->liquid.values;
    Medium own = medium(glass->ior, glass->base.color, glass->depth);
    bool absent =
        is_air(own) && is_air(filling(glass)) && !glass->base.texture && !glass->base.hook.file;
    if (role == ROLE_CAVITY)
        *traits = (MaterialTraits){.absent = absent,
                                   .medium = filling(glass),
                                   .fill = glass->liquid.type ? liquid->level : 1,
                                   .casting = CAST_NONE};
    else
        *traits = (MaterialTraits){.absent = absent,
                                   .even = true,
                                   .emissive = traits->emissive,
                                   .frosts = glass->roughness > CLEAR_ROUGHNESS,
                                   .glints_only = true,
                                   .untinted = true,
                                   .tints = glass->base.texture || base_is_bumpy(&glass->base),
                                   .medium = own,
                                   .pane_tint = glass->base.color,
                                   .casting = CAST_TINTED};
    traits->medium.priority = glass->priority;
}

static Layers glass_layers(const void *values) {
    return (Layers){.wall = ((const Glass *)values)->wall};
}

const MaterialType glass_material = {
    .block =
        {.name = "glass",
         .help =
             "clear or tinted glass, solid, a flat pane, or a jar whose children are its specimens",
         .params = params,
         .size = sizeof(Glass),
         .shader = "materials/glass.glsl",
         .finish = glass_finish},
    .traits = glass_traits,
    .layers = glass_layers,
};
