// Textures: patterns that GLSL computes where they are seen, and pictures that it samples.
#pragma once

#include "program/slot.h"

// Every texture's struct starts with `Placement placement`, and its table has these rows.
// clang-format off
#define PLACEMENT_ROW(S, f, Type, of, ...)                                                         \
    {.key = #f, .kind = of,                                                                        \
     .offset = FIRST_MEMBER(S, placement) + PARAM_OFFSET(S, placement.f, Type),                    \
     .min = -1e6, .max = 1e6, .help = __VA_ARGS__}

#define PLACEMENT_PARAMS(S)                                                                        \
    PLACEMENT_ROW(S, repeat, vec2s, KIND_VEC2,                                                     \
                  "how many times the texture fits along u and v; negative mirrors it",            \
                  .flags = PARAM_SPLAT),                                                           \
    PLACEMENT_ROW(S, offset, vec2s, KIND_VEC2,                                                     \
                  "slides the texture left and down, in whole textures"),                          \
    PLACEMENT_ROW(S, rotation, float, KIND_FLOAT,                                                  \
                  "turns the texture clockwise about uv (0, 0), in degrees")
// clang-format on

// The row for a random pattern's `int seed`. Its hashes, in C and GLSL, then follow that.
#define SEED_PARAM(S)                                                                              \
    PARAM_INT(S, seed, 0, 0, 2147483647, "another number gives another pattern of the same kind")

extern const Family texture_family;

// What any picture gives in a slot of this role.
unsigned picture_traits(SlotRole role);
// What a pattern gives that moves with this period.
unsigned pattern_traits(float period);

bool texture_has_alpha(const Block *texture);
bool texture_filters_itself(const Block *texture);
