// Turns any texture into a picture, for code that can only sample one.
#pragma once

#include "textures/texture.h"

// Any texture as a plain GL texture with mipmaps and v = 0 in its first row, which the cache owns.
// SLOT_COLOR gives linear colour; the other roles give what a baked file of the colour, the normal
// or the height would hold. A picture keeps its size, and a pattern is `size` texels square.
// It may draw.
bool texture_flatten(TextureCache *cache, const Block *texture, SlotRole role, int size,
                     GLuint *result, Error *error);
