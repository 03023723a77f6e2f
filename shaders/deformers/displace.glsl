#include <deformers/point.glsl>

float height_at(vec2 uv, float footprint) {
    return deformer_texture(Lookup(uv, vec2(footprint, 0.0), vec2(0.0, footprint),
                                   MESH_SPHERICAL == 1)).height;
}

// A 3 × 3 binomial filter. Each tap averages over its own square, where the texture can.
float blurred_height(vec2 uv) {
#if HAS_DEFORMER_BLUR
    float sum = 0.0, spacing = deformer.blur / 1.5;
    for (int i = 0; i < 9; i++) {
        vec2 tap = vec2(i % 3, i / 3) - 1.0;
        sum += height_at(uv + tap * spacing, spacing) * (2.0 - abs(tap.x)) * (2.0 - abs(tap.y));
    }
    return sum / 16.0;
#else
    return height_at(uv, 0.0);
#endif
}

float surface_height(SurfacePoint point) {
#if MESH_LACKS_UVS
    vec3 p = (point.rest - shape_center) / shape_longest_side() + 0.5;
    vec3 weights = point.normal * point.normal;
    weights *= weights;
    return dot(weights, vec3(blurred_height(p.zy), blurred_height(p.xz), blurred_height(p.xy))) /
           dot(weights, vec3(1.0));
#else
    return blurred_height(point.uv);
#endif
}

vec3 deform(SurfacePoint point) {
    return point.position +
           point.normal * deformer.amount * (surface_height(point) - deformer.midlevel);
}
