#include "render/geometry/sea.h"

#include "deformers/deformer.h"

// An even mesh with fewer edges than this for each wave shows facets.
static const float FEWEST_EDGES = 6;
// A graded mesh's edges, as a share of their distance from the camera.
static const float GROWTH = 1 / 40.0f;

bool sea_is_graded(const Object *object) {
    ARRAY_EACH (const Block, deformer, object->deform)
        if (!deformer_type(deformer)->wavelengths)
            return false;
    return shape_type(&object->shape)->grade && !object->detail && !object->tessellation.type;
}

const Block *sea_swell(const Object *object, Bounds rest) {
    const Block *swell = NULL;
    float size = v3_largest(bounds_size(rest));
    ARRAY_EACH (const Block, deformer, object->deform) {
        const DeformerType *type = deformer_type(deformer);
        if (type->outruns_mesh)
            return deformer;
        if (!swell && sea_is_graded(object) &&
            type->wavelengths(deformer->values).shortest <
                FEWEST_EDGES * size / (float)deformer_detail(deformer, size))
            swell = deformer;
    }
    return swell;
}

Grading sea_grading(const Object *object, Bounds rest, vec3s eye) {
    if (!sea_is_graded(object) && !object->tessellation.type)
        return (Grading){0};
    mat4s inverse = glms_mat4_inv(object->world);
    Grading grading = {m4_point(&inverse, eye), v3_largest(bounds_size(rest)) / 64, GROWTH, 0};
    ARRAY_EACH (const Block, deformer, object->deform) {
        if (!deformer_type(deformer)->wavelengths)
            continue;
        Wavelengths range = deformer_type(deformer)->wavelengths(deformer->values);
        grading.finest = minf(grading.finest, range.shortest / 12);
        grading.coarsest = maxf(grading.coarsest, range.longest / 3);
    }
    // A power of two does not move the lattice as a wavelength is animated.
    grading.finest = exp2f(roundf(log2f(grading.finest)));
    return grading;
}
