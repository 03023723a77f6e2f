// The GL side of textures: what each has prepared, kept until it changes.
#pragma once

#include "program/slot.h"

TextureCache *texture_cache_create(void);
void texture_cache_destroy(TextureCache *cache);
// Starts a frame.
void texture_cache_set_moment(TextureCache *cache, const Moment *moment);
const Moment *texture_cache_moment(const TextureCache *cache);
// Supplies the picture of a `camera` texture: linear colour with mipmaps. 0 is black.
void texture_cache_provide(TextureCache *cache, const Block *texture, GLuint picture);

// `size` bytes, zero at first, that the cache keeps for a block which is not a texture.
void *texture_cache_state(TextureCache *cache, const Block *block, size_t size,
                          void (*forget)(void *state));
// The argument for the callbacks of the texture's type.
TextureUse texture_use(TextureCache *cache, const Block *texture, SlotRole role);
// What was last prepared or provided.
Sampled texture_prepared(TextureCache *cache, const Block *texture, SlotRole role);

// What is kept of one texture in one role. A revision of 0 has not been made yet.
typedef struct {
    Sampled prepared;
    uint64_t revision;
    Target flat;
    uint64_t flat_revision;
} CachedSlot;

CachedSlot *texture_cache_slot(TextureCache *cache, const Block *texture, SlotRole role);
