#include "deformers/deformer.h"

extern const DeformerType melt_deformer, shader_deformer, waves_deformer, ocean_deformer,
    wobble_deformer, displace_deformer;

static const BlockType *const types[] = {
    &melt_deformer.block,
    &waves_deformer.block,
    &ocean_deformer.block,
    &wobble_deformer.block,
    &displace_deformer.block,
    &shader_deformer.block,
    NULL,
};

const Family deformer_family = {"deformer", types, NULL};

int deformer_detail(const Block *deformer, float size) {
    const DeformerType *type = deformer_type(deformer);
    return type->detail ? type->detail(deformer->values, size) : 96;
}

float deformer_offset(const Block *deformer, const DeformInput *input) {
    Bounds bounds = input->bounds;
    const DeformerType *type = deformer_type(deformer);
    float size = v3_largest(bounds_size(bounds));
    float offset = type->offset ? type->offset(deformer->values, input) : 1e-3f * size;
    // Closer neighbours would differ by little more than the rounding of their coordinates.
    float least = 2e-5f * maxf(v3_length(bounds.low), v3_length(bounds.high));
    return offset > 0 && !input->keeps_normals ? maxf(offset, least) : 0;
}
