// Puts a block into a program: its parameters, the textures in its slots, and its GLSL.
#pragma once

#include "gl/program.h"
#include "params/moment.h"
#include "params/param.h"

// What textures keep on the GL side, each redone only when it changes.
typedef struct TextureCache TextureCache;

TextureCache *texture_cache_create(void);
void texture_cache_destroy(TextureCache *cache);
// Starts a frame.
void texture_cache_set_moment(TextureCache *cache, const Moment *moment);
// Supplies the picture of a `camera` texture: linear colour with mipmaps. 0 is black.
void texture_cache_provide(TextureCache *cache, const Block *texture, GLuint picture);

// Appends GLSL for ProgramDesc.generated. For the name "material" and the type "pbr", that is:
//   struct Pbr, and `material`, a value of it. Bools, choices and fixed ints are constants in it,
//     because llvmpipe runs both sides of every branch that the compiler cannot remove;
//   for each texture slot, such as "normal_map", `Texel material_normal_map(Lookup)`, which gives
//     blank_texel() for an empty slot, and HAS_MATERIAL_NORMAL_MAP, 0 or 1;
//   for a group, a nested struct; for a block or list of a one-type family, a nested struct with
//     HAS_MATERIAL_KEY, or an array with MATERIAL_KEY_COUNT;
//   last, an include of the type's shader, or of the user's file that the block names.
void block_declare(Text *glsl, const Block *block, const char *name);

// Brings the block's textures up to date. It may draw, so call it before setting up a pass.
bool block_prepare(TextureCache *cache, const Block *block, Error *error);
// Sets the current program's uniforms for the block, its textures and the moment.
void block_bind(TextureCache *cache, const Block *block, const char *name);

// Changes whenever the block's effect may: with its values, its textures', and time if any moves.
uint64_t block_revision(const Block *block, const Moment *moment);
