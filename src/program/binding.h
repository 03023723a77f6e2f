// Puts a block into a program: its parameters, the textures in its slots, and its GLSL.
#pragma once

#include "gl/program.h"
#include "program/texture_cache.h"

// Appends GLSL for ProgramDesc.generated. For the name "material" and the type "pbr", that is:
//   struct Pbr, and `material`, a value of it. Bools, choices and fixed ints are constants in it,
//     because llvmpipe runs both sides of every branch that the compiler cannot remove. A key that
//     GLSL reserves gains an underscore: `filter_`;
//   for a number, vector or colour without a default, HAS_MATERIAL_KEY, 0 or 1; unset, it is zero;
//   for each texture slot, such as "normal_map", `Texel material_normal_map(Lookup)`, which gives
//     blank_texel() for an empty slot, and HAS_MATERIAL_NORMAL_MAP, 0 or 1; also
//     MATERIAL_NORMAL_MAP_HAS_NORMAL, _HAS_HEIGHT, _HAS_ROUGHNESS, _HAS_AO, _HAS_ALPHA,
//     _HAS_METALLIC and _HAS_EMISSION;
//   for a group, a nested struct; for a block or list of a one-type family, a nested struct with
//     HAS_MATERIAL_KEY, or an array with MATERIAL_KEY_COUNT. Slots in them are named
//     material_liquid_texture and material_layers_0_texture;
//   last, an include of the type's shader, and the user's code of a ShaderHook.
// Rows with PARAM_CPU are left out. Blocks that differ only in uniforms get the same text.
void block_declare(Text *glsl, const Block *block, const char *name);

// Brings the block's textures up to date. It may draw, so call it before setting up a pass.
bool block_prepare(TextureCache *cache, const Block *block, Error *error);
// Sets the current program's uniforms for the block, its textures and the moment.
void block_bind(TextureCache *cache, const Block *block, const char *name);

// The same for one texture, as if in a slot: `Texel NAME(Lookup)`.
void texture_declare(Text *glsl, const Block *texture, SlotRole role, const char *name);
bool texture_prepare(TextureCache *cache, const Block *texture, SlotRole role, Error *error);
void texture_bind(TextureCache *cache, const Block *texture, SlotRole role, const char *name);

// Sets the uniforms of <vitrine/time.glsl>.
void moment_bind(const Moment *moment);

// Changes whenever the block's effect may: with its values, its textures', and time if any moves.
uint64_t block_revision(const Block *block, const Moment *moment);
