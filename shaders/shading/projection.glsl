// Reads the material's surface, by uv, by projection from the three axes, or in the surface's own cells.
#include <textures/common/projection.glsl>

#ifdef HIT_SWELL
#include <shading/swell.glsl>
#endif

uniform mat4 world_from_object;

// The hit as if the texture were projected along one axis.
Hit projected_along(Hit hit, vec3 axis, vec3 rest) {
    mat2x3 tangents = mat3(world_from_object) * projection_frame(axis) * shape_longest_side();
    hit.uv = projected_uv(axis, rest);
    hit.dpdu = tangents[0];
    hit.dpdv = tangents[1];
    return hit;
}

void add_surface(inout Surface sum, Surface part, float share) {
    sum.color += share * part.color;
    sum.alpha += share * part.alpha;
    sum.normal += share * part.normal;
    sum.roughness += share * part.roughness;
    sum.metallic += share * part.metallic;
    sum.ao += share * part.ao;
    sum.emission += share * part.emission;
    sum.uv += share * part.uv;
}

// The strongest axis goes first, so most hits read only one.
Surface projected_surface(Hit hit, vec3 rest, vec3 rest_normal) {
    vec3 shares = projection_shares(rest_normal);
    Surface sum = Surface(vec3(0.0), 0.0, vec3(0.0), 0.0, 0.0, 0.0, vec3(0.0), vec2(0.0), 0.0);
    do {
        vec3 chosen = strongest_axis(shares);
        Hit seen = projected_along(hit, chosen * sign(rest_normal), rest);
        add_surface(sum, material_surface(seen), dot(shares, chosen));
        shares *= 1.0 - chosen;
    } while (shares.x + shares.y + shares.z > 0.0);
    sum.normal = normalize(sum.normal);
    return sum;
}

#if SURFACE_CELLS
// The hit in the uv square of its cell, whose axes bend as the surface has.
Hit in_surface_cell(Hit hit, vec3 rest, vec3 rest_normal) {
    hit.uv = enter_surface_cell(rest, rest_normal);
    mat3 world = mat3(world_from_object);
    vec3 u = world * (surface_cell.axes[0] / surface_scale), v = world * (surface_cell.axes[1] / surface_scale);
    vec3 before = normalize(cross(u, v)) * sign(determinant(world)), now = hit.back ? -hit.normal : hit.normal;
    hit.dpdu = turned_with_normal(u, before, now);
    hit.dpdv = turned_with_normal(v, before, now);
    return hit;
}
#endif

vec3 object_position(Hit hit) {
    return inverse(mat3(world_from_object)) * (hit.position - world_from_object[3].xyz);
}

// The surface as the user's shader, if there is one, would have it.
Surface hooked_surface(Surface read, Hit hit) {
#if HAS_MATERIAL_SHADER
    if (DRAWABLE_ROLE != ROLE_SURFACE && DRAWABLE_ROLE != ROLE_CAVITY)
        return read;
    surface(read, hit);
    read.normal = normalize(read.normal);
    read.alpha = saturate(read.alpha);
    read.roughness = saturate(read.roughness);
    read.metallic = saturate(read.metallic);
#endif
    return read;
}

// `rest` and `rest_normal` are those of the shape before deformers, and count only if projected.
Surface read_surface(inout Hit hit, vec3 rest, vec3 rest_normal) {
#ifdef HIT_SWELL
    ride_swell(hit, rest, mat3(world_from_object));
#endif
#if SURFACE_CELLS
    hit = in_surface_cell(hit, rest, rest_normal);
    Surface read = material_surface(hit);
#elif HIT_PROJECTED
    Surface read = projected_surface(hit, rest, rest_normal);
    hit.uv = read.uv;
#else
    Surface read = material_surface(hit);
#endif
#ifdef HIT_SWELL
    read = foamy_surface(read);
#endif
    return hooked_surface(read, hit);
}
