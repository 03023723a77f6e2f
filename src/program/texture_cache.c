#include "program/texture_cache.h"

#include <stdlib.h>

#include "base/hash.h"
#include "base/memory.h"
#include "base/stats.h"
#include "program/binding.h"

enum { ROLE_COUNT = SLOT_HEIGHT + 1 };

// A revision of 0 has not been made yet.
typedef struct {
    Sampled prepared;
    uint64_t revision;
    Target flat;
    uint64_t flat_revision;
} RoleEntry;

typedef struct {
    const void *values; // tells one texture from another
    const TextureType *type;
    void *state;
    void (*forget)(void *state);
    GLuint provided;
    RoleEntry roles[ROLE_COUNT];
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

// A pattern's data serves every role.
static RoleEntry *prepared_role(Entry *entry, SlotRole role) {
    return &entry->roles[entry->type->picture ? role : SLOT_COLOR];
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
    return (TextureUse){cache, texture, &cache->moment, role, entry_for(cache, texture)->state};
}

bool texture_prepare(TextureCache *cache, const Block *texture, SlotRole role, Error *error) {
    const TextureType *type = texture_type(texture);
    if (!type->prepare)
        return true;
    RoleEntry *kept = prepared_role(entry_for(cache, texture), role);
    uint64_t revision = type->prepares_once ? 1 : block_revision(texture, &cache->moment) | 1;
    if (kept->revision == revision)
        return true;

    const char *interrupted = stats_switch("textures");
    TextureUse use = texture_use(cache, texture, role);
    bool done = type->prepare(&use, &kept->prepared, error);
    kept->revision = done ? revision : 0;
    stats_switch(interrupted);
    return done;
}

Sampled texture_prepared(TextureCache *cache, const Block *texture, SlotRole role) {
    Entry *entry = entry_for(cache, texture);
    Sampled sampled = prepared_role(entry, role)->prepared;
    if (entry->provided)
        sampled.texture = entry->provided;
    return sampled;
}

static bool draw_flat(TextureCache *cache, const Block *texture, SlotRole role,
                      const Target *target, Error *error) {
    Text glsl = {0};
    texture_declare(&glsl, texture, role, "source");
    text_printf(&glsl, "const int ROLE = %d;\nconst bool IS_PICTURE = bool(%d);\n", role,
                texture_type(texture)->picture);
    Program *program = program_get(
        &(ProgramDesc){.fragment = "textures/common/flatten.frag", .generated = glsl.items}, error);
    text_free(&glsl);
    if (!program)
        return false;

    target_bind(target);
    program_use(program);
    moment_bind(&cache->moment);
    texture_bind(cache, texture, role, "source");
    uniform_vec2("size", (vec2s){{(float)target->desc.width, (float)target->desc.height}});
    draw_fullscreen();
    glGenerateTextureMipmap(target->colors[0]);
    return true;
}

bool texture_flatten(TextureCache *cache, const Block *texture, SlotRole role, int size,
                     GLuint *result, Error *error) {
    if (!texture_prepare(cache, texture, role, error))
        return false;
    TargetDesc desc = {size, size, .colors = {GL_RGBA32F}, .mipmaps = true};
    if (texture_type(texture)->picture) {
        *result = texture_prepared(cache, texture, role).texture;
        if (role <= SLOT_DATA && !texture_is_placed(texture))
            return true;
        glGetTextureLevelParameteriv(*result, 0, GL_TEXTURE_WIDTH, &desc.width);
        glGetTextureLevelParameteriv(*result, 0, GL_TEXTURE_HEIGHT, &desc.height);
    }

    RoleEntry *kept = &entry_for(cache, texture)->roles[role];
    uint64_t revision = HASH_VALUE(block_revision(texture, &cache->moment), size) | 1;
    if (kept->flat_revision != revision && !(target_ensure(&kept->flat, &desc, error) &&
                                             draw_flat(cache, texture, role, &kept->flat, error)))
        return false;
    kept->flat_revision = revision;
    *result = kept->flat.colors[0];
    return true;
}
