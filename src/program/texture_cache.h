// The GL side of textures: what each has prepared, kept until it changes.
#pragma once

#include "textures/texture.h"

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
// Brings one texture up to date. It may draw.
bool texture_prepare(TextureCache *cache, const Block *texture, SlotRole role, Error *error);
// What was last prepared or provided.
Sampled texture_prepared(TextureCache *cache, const Block *texture, SlotRole role);

// Any texture as a plain GL texture with mipmaps and v = 0 in its first row, which the cache owns.
// SLOT_COLOR gives linear colour; the other roles give what a baked file of the colour, the normal
// or the height would hold. A picture keeps its size, and a pattern is `size` texels square.
// It may draw.
bool texture_flatten(TextureCache *cache, const Block *texture, SlotRole role, int size,
                     GLuint *result, Error *error);
