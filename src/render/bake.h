// Draws a texture's maps as flat pictures.
#pragma once

#include "image/image.h"
#include "scene/preset.h"

typedef enum {
    BAKE_COLOR,
    BAKE_NORMAL,
    BAKE_HEIGHT,
    BAKE_ROUGHNESS,
    BAKE_AO,
    BAKE_UV,
    BAKE_CELL,
    BAKE_METALLIC,
    BAKE_EMISSION,
    BAKE_ALPHA,
    BAKE_ORM,
    BAKE_MOTION,
    BAKE_PACKED,
    BAKE_MAP_COUNT,
} BakeMap;

extern const Choices bake_map_choices;

enum { PACK_ZERO = -1 };

// One channel of the packed map.
typedef struct {
    bool given;
    int map; // a BakeMap, or PACK_ZERO
    int component;
    bool inverted;
} PackChannel;

typedef struct {
    const Block *texture;
    unsigned maps; // 1 << BakeMap for each
    bool deep;     // 16 bits a sample in every map
    bool floats;   // in every map; colours are then linear, and may pass 1
    bool directx;  // the normal's green points down
    PackChannel pack[4];
} BakeRequest;

// The maps that the request asks for, and those that it packs.
unsigned bake_maps_in_use(const BakeRequest *request);

// Whether the texture has this map to give. It needs no context.
bool bake_offers(const Block *texture, BakeMap map);
bool bake_is_grey(BakeMap map);

// Whether the map has 16 bits a sample without being asked.
bool bake_is_always_deep(BakeMap map);

typedef struct Baker Baker;

// It needs an open context, and the preset must outlive it.
Baker *baker_create(Preset *preset);
void baker_destroy(Baker *baker);

// Fills pictures[map] for each map asked for, at the preset's size and samples.
bool baker_draw(Baker *baker, const BakeRequest *request, double time,
                Image pictures[BAKE_MAP_COUNT], Error *error);
