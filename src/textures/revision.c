// Tells whether anything that a block depends on has changed.
#include "base/hash.h"
#include "base/memory.h"
#include "textures/binding.h"
#include "textures/fields.h"

static uint64_t hash_rows(uint64_t hash, const Param *params, const char *values,
                          const Moment *moment);

static uint64_t hash_block(uint64_t hash, const Block *block, const Moment *moment) {
    if (!block || !block->type)
        return hash_string(hash, "unset");
    hash = hash_string(hash, block->type->name);

    const TextureType *texture = texture_type(block);
    if (texture && texture->picture) // its pixels may be in no parameter
        hash = HASH_VALUE(hash, block->values);
    if (block->type->moves && !(texture && texture_traits(block, SLOT_COLOR) & TEXTURE_STILL))
        hash = HASH_VALUE(HASH_VALUE(hash, moment->time), moment->loop);
    return hash_rows(hash, block->type->params, block->values, moment);
}

static size_t plain_size(const Param *param) {
    switch (param->kind) {
    case KIND_BOOL:
        return sizeof(bool);
    case KIND_INT:
    case KIND_CHOICE:
        return sizeof(int);
    case KIND_INT2:
        return 2 * sizeof(int);
    case KIND_DOUBLE:
        return sizeof(double);
    default:
        return param_words(param) * sizeof(float);
    }
}

static uint64_t hash_row(uint64_t hash, const Param *param, const void *data,
                         const Moment *moment) {
    switch (param->kind) {
    case KIND_STRING:
    case KIND_FILE: {
        const char *string = *(const char *const *)data;
        return hash_string(hash, string ? string : "");
    }
    case KIND_TEXTURE:
        return hash_block(hash, *(const Block *const *)data, moment);
    case KIND_REFERENCE: // by identity, since what it names may contain this block
        return hash_bytes(hash, data, sizeof(const Block *));
    case KIND_GROUP:
        return hash_rows(hash, param->group, data, moment);
    case KIND_BLOCK:
        return hash_block(hash, data, moment);
    case KIND_LIST:
    case KIND_MAP:
        ARRAY_EACH (const Block, item, *(const BlockList *)data)
            hash = hash_block(hash, item, moment);
        return hash;
    case KIND_UNIFORMS:
        ARRAY_EACH (const Uniform, uniform, *(const UniformList *)data)
            hash = hash_bytes(hash_string(hash, uniform->name), uniform->value,
                              (size_t)uniform->count * sizeof(float));
        return hash;
    default:
        return hash_bytes(hash, data, plain_size(param));
    }
}

static uint64_t hash_rows(uint64_t hash, const Param *params, const char *values,
                          const Moment *moment) {
    for (const Param *param = params; param->key; param++)
        hash = hash_row(hash, param, values + param->offset, moment);
    return hash;
}

uint64_t block_revision(const Block *block, const Moment *moment) {
    return hash_block(HASH_VALUE(0, moment->seed), block, moment);
}
