// Blocks outside a preset, and what can be asked of any block.
#pragma once

#include "base/error.h"
#include "params/moment.h"
#include "params/param.h"

// A block with its defaults, which the caller may then change. Its finish() has run, unless the
// type has a required parameter.
Block *block_create(const BlockType *type);
// A block from JSON, as in a preset: "{\"type\": \"melt\", \"progress\": 1}". `textures` fills its
// slots, and may be NULL. Paths are relative to the working directory. NULL on failure.
Block *block_parse(const Family *family, const char *json, const Family *textures, Error *error);
// These two are only for blocks from the two functions above.
void block_set_moment(Block *block, const Moment *moment);
void block_free(Block *block);

// Continues `hash` with the block's type and present values, through nested blocks and texture
// slots. It is the same in every run. A reference counts by name, and a file by its path.
uint64_t block_hash(uint64_t hash, const Block *block);

typedef void BlockVisitor(const Block *block, void *context);
// Visits the block, unless it is unset, and then its nested blocks and the textures in its slots.
void block_visit(const Block *block, BlockVisitor *visit, void *context);
