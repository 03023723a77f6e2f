#include "effects/effect.h"

extern const EffectType ambient_occlusion_effect, edges_effect, bloom_effect, crt_effect,
    depth_of_field_effect, shader_effect, shockwave_effect, underwater_effect, vignette_effect;

static const BlockType *const types[] = {
    &ambient_occlusion_effect.block,
    &edges_effect.block,
    &bloom_effect.block,
    &crt_effect.block,
    &depth_of_field_effect.block,
    &shader_effect.block,
    &shockwave_effect.block,
    &underwater_effect.block,
    &vignette_effect.block,
    NULL,
};

const Family effect_family = {"effect", types, NULL};

const Block *effects_reading_meshes(const BlockList *effects) {
    ARRAY_EACH (const Block, effect, *effects)
        if (effect->type && effect_type(effect)->reads_meshes)
            return effect;
    return NULL;
}
