#include "program/texture_cache.h"

#include <stdlib.h>

#include "base/memory.h"
#include "params/table.h"

enum { ROLE_COUNT = SLOT_HEIGHT + 1 };

typedef struct {
    const void *values; // tells one texture from another
    const TextureType *type;
    void *state;
    void (*forget)(void *state);
    GLuint provided;
    CachedSlot roles[ROLE_COUNT];
} Entry;

struct TextureCache {
    ARRAY(Entry *) entries;
    Moment moment;
};

TextureCache *texture_cache_create(void) {
    return mem_alloc(1, sizeof(TextureCache));
}

static void entry_free(Entry *entry) {
    if (entry->forget)
        entry->forget(entry->state);
    for (int role = 0; role < ROLE_COUNT; role++)
        target_free(&entry->roles[role].flat);
    free(entry->state);
    free(entry);
}

void texture_cache_destroy(TextureCache *cache) {
    if (!cache)
        return;
    ARRAY_EACH (Entry *, entry, cache->entries)
        entry_free(*entry);
    free(cache->entries.items);
    free(cache);
}

static Entry *entry_for(TextureCache *cache, const Block *texture) {
    ARRAY_EACH (Entry *, entry, cache->entries)
        if ((*entry)->values == texture->values)
            return *entry;
    Entry *entry = mem_alloc(1, sizeof *entry);
    entry->values = texture->values;
    entry->type = texture_type(texture);
    if (entry->type && entry->type->state_size) {
        entry->state = mem_alloc(1, entry->type->state_size);
        entry->forget = entry->type->forget;
    }
    ARRAY_PUSH(cache->entries, entry);
    return entry;
}

void texture_cache_set_moment(TextureCache *cache, const Moment *moment) {
    cache->moment = *moment;
}

const Moment *texture_cache_moment(const TextureCache *cache) {
    return &cache->moment;
}

void texture_cache_provide(TextureCache *cache, const Block *texture, GLuint picture) {
    Entry *entry = entry_for(cache, texture);
    entry->provided = picture;
    for (int role = 0; role < ROLE_COUNT; role++)
        entry->roles[role].flat_revision = 0;
}

void *texture_cache_state(TextureCache *cache, const Block *block, size_t size,
                          void (*forget)(void *state)) {
    Entry *entry = entry_for(cache, block);
    if (!entry->state) {
        entry->state = mem_alloc(1, size);
        entry->forget = forget;
    }
    return entry->state;
}

TextureUse texture_use(TextureCache *cache, const Block *texture, SlotRole role) {
    const Param *row = table_find(texture->type->params, "seed");
    int own = row ? *(const int *)((const char *)texture->values + row->offset) : 0;
    uint32_t seed = cache->moment.seed + (uint32_t)own * 0x632be5abU;
    return (TextureUse){cache, texture, &cache->moment, role, entry_for(cache, texture)->state,
                        seed};
}

CachedSlot *texture_cache_slot(TextureCache *cache, const Block *texture, SlotRole role) {
    return &entry_for(cache, texture)->roles[role];
}

Sampled texture_prepared(TextureCache *cache, const Block *texture, SlotRole role) {
    Entry *entry = entry_for(cache, texture);
    Sampled sampled = entry->roles[prepared_role(texture, role)].prepared;
    if (entry->provided)
        sampled.texture = entry->provided;
    return sampled;
}
