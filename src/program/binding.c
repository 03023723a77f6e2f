#include "program/binding.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

#include "base/hash.h"
#include "base/memory.h"
#include "base/stats.h"
#include "params/block.h"
#include "program/fields.h"
#include "program/graph.h"
#include "program/hook.h"

static bool prepare_graph(TextureCache *cache, const Block *texture, SlotRole role, Error *error) {
    Graph graph = graph_of(texture, role, "");
    bool done = true;
    ARRAY_EACH (const GraphNode, node, graph.nodes)
        if (done && !texture_is_operator(node->texture))
            done = texture_prepare(cache, node->texture, node->role, error);
    graph_free(&graph);
    return done;
}

bool texture_prepare(TextureCache *cache, const Block *texture, SlotRole role, Error *error) {
    const TextureType *type = texture_type(texture);
    if (texture_is_operator(texture))
        return prepare_graph(cache, texture, role, error);
    if (!type->prepare)
        return true;
    CachedSlot *kept = texture_cache_slot(cache, texture, prepared_role(texture, role));
    uint64_t revision =
        type->prepares_once ? 1 : block_revision(texture, texture_cache_moment(cache)) | 1;
    if (kept->revision == revision)
        return true;

    const char *interrupted = stats_switch("textures");
    TextureUse use = texture_use(cache, texture, role);
    bool done = type->prepare(&use, &kept->prepared, error);
    kept->revision = done ? revision : 0;
    stats_switch(interrupted);
    return done;
}

typedef struct {
    TextureCache *cache;
    Error *error;
    bool done;
} Preparing;

static void prepare_field(const Field *field, void *context) {
    Preparing *preparing = context;
    const Block *texture = field_texture(field);
    if (texture && preparing->done)
        preparing->done =
            texture_prepare(preparing->cache, texture, field->param->role, preparing->error);
}

bool block_prepare(TextureCache *cache, const Block *block, Error *error) {
    Preparing preparing = {cache, error, true};
    fields_visit(block->type->params, block->values, prepare_field, &preparing);
    return preparing.done;
}

// A block's numbers travel as one array, NAME_values, so that binding it is one upload.
typedef struct {
    TextureCache *cache;
    const char *name;
    size_t count;
    float words[FIELD_MAX_WORDS];
} Binding;

static float field_word(const Field *field, size_t index) {
    if (!field->data)
        return 0;
    if (field->param->kind == KIND_DOUBLE)
        return (float)*(const double *)field->data;
    float word; // an int travels as its bits
    memcpy(&word, (const char *)field->data + index * sizeof word, sizeof word);
    return param_is_optional(field->param) && isnan(word) ? 0 : word;
}

static void bind_field(const Field *field, void *context) {
    Binding *binding = context;
    size_t words = param_words(field->param);
    assert(binding->count + words <= FIELD_MAX_WORDS);
    for (size_t i = 0; i < words; i++)
        binding->words[binding->count++] = field_word(field, i);

    const Block *texture = field_texture(field);
    if (texture) {
        char name[FIELD_NAME_SIZE];
        field_name(field, binding->name, name);
        texture_bind(binding->cache, texture, field->param->role, name);
    } else if (field->param->flags & PARAM_HOOK && field->data) {
        const ShaderHook *hook = field->data;
        if (hook->file)
            hook->code.bind(hook, texture_cache_moment(binding->cache));
    }
}

static void bind_values(TextureCache *cache, const Block *block, const char *name) {
    Binding binding; // too large to zero for every draw
    binding.cache = cache;
    binding.name = name;
    binding.count = 0;
    fields_visit(block->type->params, block->values, bind_field, &binding);
    if (!binding.count)
        return;
    while (binding.count % 4)
        binding.words[binding.count++] = 0;
    char uniform[FIELD_NAME_SIZE + 16];
    snprintf(uniform, sizeof uniform, "%s_values", name);
    uniform_floats(uniform, binding.words, 4, (int)(binding.count / 4));
}

static void bind_graph(TextureCache *cache, const Block *texture, SlotRole role, const char *name) {
    Graph graph = graph_of(texture, role, name);
    for (size_t i = 0; i < graph.nodes.count; i++) {
        const GraphNode *node = &graph.nodes.items[i];
        char node_name[FIELD_NAME_SIZE];
        graph_node_name(&graph, i, node_name);
        if (texture_is_operator(node->texture))
            bind_values(cache, node->texture, node_name);
        else
            texture_bind(cache, node->texture, node->role, node_name);
    }
    graph_free(&graph);
}

void texture_bind(TextureCache *cache, const Block *texture, SlotRole role, const char *name) {
    const TextureType *type = texture_type(texture);
    if (texture_is_operator(texture)) {
        bind_graph(cache, texture, role, name);
        return;
    }
    bind_values(cache, texture, name);
    if (!type->prepare)
        return;
    char uniform[FIELD_NAME_SIZE + 16];
    snprintf(uniform, sizeof uniform, "%s_sampler", name);
    Sampled sampled = texture_prepared(cache, texture, role);
    uniform_texture(uniform, sampled.texture, sampled.sampler);
    for (int i = 0; i < texture_plane_count(texture); i++) {
        TextureUse use = texture_use(cache, texture, role);
        snprintf(uniform, sizeof uniform, "%s_plane%d", name, i);
        uniform_texture(uniform, type->planes(&use)[i], sampled.sampler);
    }
}

void moment_bind(const Moment *moment) {
    uniform_float("vitrine_time", (float)moment_in_loop(moment).time);
    uniform_float("vitrine_loop", (float)moment->loop);
    uniform_uint("vitrine_seed", moment->seed);
}

void block_bind(TextureCache *cache, const Block *block, const char *name) {
    moment_bind(texture_cache_moment(cache));
    bind_values(cache, block, name);
}

typedef struct {
    uint64_t hash;
    bool moves;
} Revision;

static bool block_hook_moves(const Block *block) {
    for (const Param *row = block->type->params; row && row->key; row++)
        if (row->flags & PARAM_HOOK)
            return ((const ShaderHook *)((const char *)block->values + row->offset))->code.moves;
    return false;
}

static void note_hidden_inputs(const Block *block, void *context) {
    Revision *revision = context;
    const TextureType *texture = texture_type(block);
    if (texture && texture->picture) // its pixels may be in no parameter
        revision->hash = HASH_VALUE(revision->hash, block->values);
    bool still = texture && texture_traits(block, SLOT_COLOR) & TEXTURE_STILL;
    revision->moves |= (block->type->moves && !still) || block_hook_moves(block);
}

uint64_t block_revision(const Block *block, const Moment *moment) {
    Revision revision = {block_hash(moment->seed, block), false};
    block_visit(block, note_hidden_inputs, &revision);
    if (!revision.moves)
        return revision.hash;
    return HASH_VALUE(HASH_VALUE(revision.hash, moment->time), moment->loop);
}
