#include "materials/material.h"

typedef enum { DISTORT_CLOAK, DISTORT_HEAT, DISTORT_MAP } DistortMode;

typedef struct {
    DistortMode mode;
    float strength, blur, wavelength, period;
    const Block *texture, *height_map, *normal_map;
    float gloss;
} Distort;

static const Choices modes = {"distort", (const char *const[]){"cloak", "heat", "map", NULL}};

static const Param params[] = {
    PARAM_CHOICE(Distort, mode, "cloak", modes,
                 "cloak bends the view around its form, heat shimmers, and map follows a texture; "
                 "giving a texture chooses map"),
    PARAM_OPTIONAL_FLOAT(Distort, strength, -1, 1,
                         "scales the offsets, in picture heights; unset, 0.02 for a cloak, 0.0125 "
                         "for heat and 0.05 for a map"),
    PARAM_FLOAT(Distort, blur, 0, 0, 0.1, "frosts what is behind it: a radius in picture heights"),
    PARAM_FLOAT(Distort, wavelength, 0.25, 1e-6, 1e6,
                "heat: the size of the ripples, in world units"),
    PARAM_FLOAT(Distort, period, 2, -1e6, 1e6,
                "heat: seconds until the ripples repeat; 0 holds them"),
    PARAM_TEXTURE(Distort, texture, SLOT_DATA,
                  "map: red looks to the right and green upward; 0.5 looks straight on"),
    PARAM_TEXTURE(Distort, height_map, SLOT_HEIGHT, "map: a relief whose slopes bend the view"),
    PARAM_TEXTURE(Distort, normal_map, SLOT_NORMAL, "map: the same, from normals"),
    PARAM_OPTIONAL_FLOAT(Distort, gloss, 0, 10,
                         "mirrors the environment: 1 is as much as glass does"),
    {0},
};

static void distort_finish(void *values, Reader *reader) {
    static const float strengths[] = {
        [DISTORT_CLOAK] = 0.02f, [DISTORT_HEAT] = 0.0125f, [DISTORT_MAP] = 0.05f};
    Distort *distort = values;
    int maps = reader_given(reader, "texture") + reader_given(reader, "height_map") +
               reader_given(reader, "normal_map");
    if (maps && !reader_given(reader, "mode"))
        distort->mode = DISTORT_MAP;
    if (distort->mode == DISTORT_MAP && maps != 1)
        reader_fault(reader, NULL, "a map needs one of `texture`, `height_map` and `normal_map`");
    if (distort->mode != DISTORT_MAP && maps)
        reader_fault(reader, "mode",
                     "only \"map\" reads a texture; choose that, or remove the texture");
    if (distort->mode != DISTORT_HEAT &&
        (reader_given(reader, "wavelength") || reader_given(reader, "period")))
        reader_fault(reader, NULL, "`wavelength` and `period` need \"mode\": \"heat\"");
    if (isnan(distort->strength))
        distort->strength = strengths[distort->mode];
}

static void distort_traits(const void *values, DrawableRole role, MaterialTraits *traits) {
    (void)values, (void)role;
    *traits = (MaterialTraits){.transparent = true, .distorts = true, .casting = CAST_NONE};
}

const MaterialType distort_material = {
    .block = {.name = "distort",
              .help = "invisible, but shifts and blurs the picture behind it",
              .params = params,
              .size = sizeof(Distort),
              .shader = "materials/distort.glsl",
              .moves = true,
              .finish = distort_finish},
    .traits = distort_traits,
};
