// The `camera` texture. The renderer draws its picture and gives it to texture_cache_provide().
#pragma once

#include "textures/texture.h"

typedef struct {
    Placement placement;
    const Block *camera;
    int size[2];
    float depth;
} CameraTexture;

extern const TextureType camera_texture;

// The texture's values, or NULL if it is of another type.
const CameraTexture *texture_as_camera(const Block *texture);

// Whether the block is a `camera` texture, or has one at any depth.
bool block_shows_camera(const Block *block);

// Calls `visit` for each `camera` texture in the block's slots, at any depth, or for the block
// itself if it is one. A texture in several slots is visited for each.
void block_visit_cameras(const Block *block, void (*visit)(const Block *texture, void *context),
                         void *context);
