#include "materials/base.h"
#include "materials/material.h"
#include "textures/texture.h"

typedef struct {
    LiquidForm form;
    float ior, depth;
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
    PARAM_FLOAT(LiquidForm, level, 1, 0, 1,
                "the share of the hollow's height that is filled while it stands upright",
                .count = FIRST_MEMBER(Liquid, form)),
    PARAM_COLOR(Liquid, glow, "#000000", "light that it adds over `depth`, as if murky and lit"),
    PARAM_OPTIONAL_FLOAT(
        LiquidForm, meniscus, 0, 1e6,
        "how far it climbs the wall; unset, 1.8% of an open vessel's width, and 0 in a closed one",
        .flags = PARAM_CPU),
    PARAM_FLOAT(LiquidForm, ripples, 0, 0, 1, "the steepness of the ripples on its surface",
                .flags = PARAM_CPU),
    PARAM_OPTIONAL_FLOAT(LiquidForm, ripple_size, 1e-6, 1e6,
                         "their wavelength; unset, 22% of the vessel's width", .flags = PARAM_CPU,
                         .needs = "ripples"),
    PARAM_FLOAT(LiquidForm, ripple_period, 0.5, 0, 1e6,
                "seconds from crest to crest; 0 stands still", .flags = PARAM_CPU,
                .needs = "ripples"),
    PARAM_FLOAT(LiquidForm, slosh, 0, 0, 60, "degrees by which its surface rocks to either side",
                .flags = PARAM_CPU),
    PARAM_FLOAT(LiquidForm, slosh_direction, 0, -1e6, 1e6,
                "degrees about Y from +X to the side where it rises first", .flags = PARAM_CPU,
                .needs = "slosh"),
    PARAM_FLOAT(LiquidForm, slosh_period, 1, 0, 1e6, "seconds for it to rock there and back",
                .flags = PARAM_CPU, .needs = "slosh"),
    PARAM_INT(LiquidForm, bubbles, 0, 0, 1000, "how many bubbles rise through it",
              .flags = PARAM_CPU),
    PARAM_OPTIONAL_FLOAT(LiquidForm, bubble_size, 1e-6, 1e6,
                         "their radius; unset, 1.4% of the vessel's width", .flags = PARAM_CPU,
                         .needs = "bubbles"),
    PARAM_FLOAT(LiquidForm, bubble_period, 2, 0, 1e6,
                "seconds that they take to rise; 0 stands still", .flags = PARAM_CPU,
                .needs = "bubbles"),
    {0},
};

static const BlockType liquid_type = {
    .name = "liquid",
    .help = "what a vessel holds",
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
                "hollows a sphere, cylinder, box or lathe out, leaving this thickness; 0 is solid"),
    PARAM_BLOCK(Glass, liquid, liquid_family, NULL, "what fills the hollow; unset, air",
                .needs = "wall"),
    PARAM_FLOAT(Glass, roughness, 0.08, 0, 1,
                "widens the lamps' glints; under traced lighting, above 0.08 it frosts the glass"),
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
    bool labelled = texture_has_alpha(glass->base.texture);
    // A liquid with relief is a drawable of its own, in a cavity full of air.
    if (role == ROLE_CAVITY && glass->liquid.type && liquid_has_relief(&liquid->form))
        *traits = (MaterialTraits){.absent = absent, .medium = {.ior = 1}, .casting = CAST_NONE};
    else if (role != ROLE_SURFACE)
        *traits = (MaterialTraits){.absent = absent,
                                   .even = true,
                                   .glints_only = true,
                                   .untinted = true,
                                   .medium = filling(glass),
                                   .casting = CAST_NONE};
    else
        *traits = (MaterialTraits){.absent = absent,
                                   .even = true,
                                   .emissive = traits->emissive,
                                   .frosts = glass->roughness > CLEAR_ROUGHNESS,
                                   .frosts_evenly = glass->roughness > 1.5f * CLEAR_ROUGHNESS,
                                   .glints_only = !labelled,
                                   .labelled = labelled,
                                   .untinted = true,
                                   .tints = glass->base.texture || base_is_bumpy(&glass->base),
                                   .medium = own,
                                   .pane_tint = glass->base.color,
                                   .casting = CAST_TINTED};
    traits->medium.priority = glass->priority;
}

static Layers glass_layers(const void *values) {
    const Glass *glass = values;
    return (Layers){.wall = glass->wall,
                    .liquid = glass->liquid.type ? glass->liquid.values : NULL,
                    .needs_wall = glass->wall == 0};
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
