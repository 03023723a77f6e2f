#include <deformers/point.glsl>

float height_at(vec2 uv, vec2 footprint) {
    Lookup at = Lookup(uv, vec2(footprint.x, 0.0), vec2(0.0, footprint.y), MESH_SPHERICAL == 1);
    return deformer_texture(at).height;
}

// Detail that is finer than two vertices would come out as jagged noise, so it is filtered away.
float filtered_height(vec2 uv, vec2 span) {
#if HAS_DEFORMER_BLUR
    // A 3 × 3 binomial filter, of which each tap averages over its own square.
    float sum = 0.0, spacing = deformer.blur / 1.5;
    for (int i = 0; i < 9; i++) {
        vec2 tap = vec2(i % 3, i / 3) - 1.0, weight = 2.0 - abs(tap);
        sum += weight.x * weight.y * height_at(uv + tap * spacing, max(2.0 * span, spacing));
    }
    return sum / 16.0;
#else
    return height_at(uv, 2.0 * span);
#endif
}

float surface_height(SurfacePoint point) {
#if SURFACE_CELLS
    vec3 span = vertex_spacing * surface_scale;
    return filtered_height(enter_surface_cell(point.rest, point.rest_normal), vec2(max(span.x, max(span.y, span.z))));
#elif MESH_LACKS_UVS
    vec2 span = vec2(vertex_spacing / shape_longest_side());
    vec3 shares = projection_shares(point.rest_normal);
    float height = 0.0;
    do {
        vec3 chosen = strongest_axis(shares);
        vec2 uv = projected_uv(chosen * sign(point.rest_normal), point.rest);
        height += dot(shares, chosen) * filtered_height(uv, span);
        shares *= 1.0 - chosen;
    } while (shares.x + shares.y + shares.z > 0.0);
    return height;
#else
    return filtered_height(point.uv, point.span);
#endif
}

vec3 deform(SurfacePoint point) {
    return point.position +
           point.normal * deformer.amount * (surface_height(point) - deformer.midlevel);
}
