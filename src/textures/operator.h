// What the textures that read other textures share. An operator's struct starts with
// `Operator base`, and its finish() calls operator_finish().
#pragma once

#include "textures/texture.h"

typedef struct {
    Placement placement;
    float depth;
    BlockList with;
    unsigned traits[SLOT_HEIGHT + 1]; // in each role
} Operator;

// A slot that also takes a number or a colour.
#define INPUT_PARAM(S, f, more_flags, ...)                                                         \
    PARAM_TEXTURE(S, f, SLOT_COLOR, __VA_ARGS__, .flags = PARAM_CPU | PARAM_SPLAT | (more_flags))

// clang-format off
#define OPERATOR_PARAMS(S)                                                                         \
    PARAM_OPTIONAL_FLOAT(Operator, depth, -10, 10,                                                 \
                         "how far height 1 stands above height 0 for the normals, in texture "     \
                         "widths; unset, it follows the inputs",                                   \
                         .count = FIRST_MEMBER(S, base)),                                          \
    PARAM_MAP(Operator, with, texture_family, "textures by name, for the slots within this one",   \
              .flags = PARAM_CPU),                                                                 \
    PLACEMENT_PARAMS(Operator)
// clang-format on

enum {
    TEXTURE_RELIEF = TEXTURE_HEIGHT | TEXTURE_NORMAL,
    TEXTURE_FINISH = TEXTURE_ROUGHNESS | TEXTURE_AO | TEXTURE_METALLIC | TEXTURE_EMISSION,
    TEXTURE_MAPS = TEXTURE_RELIEF | TEXTURE_FINISH | TEXTURE_CELLS | TEXTURE_ALPHA | TEXTURE_DATA,
};

// Notes the operator's traits, and refuses a graph that is too large. `maps` gives the traits that
// say which maps the result has in a role; the others follow from all the textures that it reads.
void operator_finish(void *values, Reader *reader, unsigned (*maps)(const void *, SlotRole));
// For TextureType.traits.
unsigned operator_traits(const void *values, SlotRole role);
// The maps of an operator that turns its source into a new grey value. A slot that wants one number
// is to take that value, and not a map that merely came along with the source.
unsigned maps_of_regraded(const Block *source, SlotRole role);
