// Test cards: the pictures that stand in for textures. Each name has its own.
#pragma once

#include "base/vector.h"

typedef enum { CARD_COLORS, CARD_NORMALS, CARD_DEPTHS, CARD_POSITIONS, CARD_NOISE } CardKind;

typedef struct {
    CardKind kind;
    const char *meaning;
    vec3s inks[3];
    vec2s disc;
    float cells;
    uint64_t key;
} Card;

// `layer` tells the faces of a cube and the slices of an array apart.
Card card_for(const char *name, int layer);
// The card at a point of the unit square, with v = 0 at its bottom.
vec4s card_at(const Card *card, float u, float v);
