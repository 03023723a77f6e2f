// What a material's shader is given. It describes its surface and moves no light, in three steps:
//
//   Surface material_surface(Hit)      its textures, read at the hit; a user's surface() comes next
//   Bsdf material_bsdf(Hit, Surface)   how that surface scatters light: see bsdf.glsl
//   vec3 material_evaluate(Hit, Surface, Bsdf, LightSample)
//                                      the share of a lamp's light that it sends to the viewer, where
//                                      white Lambert that faces the lamp gives 1
//
// It may read `material`, the TRAIT_ constants of materials/material.c, DRAWABLE_ROLE, IS_THIN and TRACED.
// Hits are shaded from a list, where neighbours are strangers, so there are no derivatives.
#include <shared/drawable_role.h>
#include <vitrine/math.glsl>
#include <vitrine/texel.glsl>

// Directions are of unit length, and all is in world space.
struct Hit {
    vec3 position;
    vec3 normal; // smooth, before any map, and on the side that the ray comes from
    vec3 view;   // back along the ray
    bool back;   // the ray met the back of the surface
    vec2 uv;
    vec3 dpdu, dpdv;
    vec4 color;    // of the vertices
    float width;   // of the pixel here
    float measure; // what the material's Measure asks for
    bool faint;    // it adds so little to its pixel that soft shadows are not worth their cost
    float noise;   // in [0, 1), and different in neighbouring pixels
};

struct Surface {
    vec3 color;
    float alpha;
    vec3 normal;
    float roughness; // negative where no texture gives one
    float metallic;
    float ao;
    vec3 emission;
    vec2 uv;    // where the textures were read, after parallax
    float sunk; // how far parallax has taken it below the mesh, as a share of the relief
};

// A lamp, as a hit sees it.
struct LightSample {
    vec3 direction; // towards it
    float spread;   // the tangent of its angular radius
};

uniform vec3 object_center, object_size; // of its box in the world

// Where the hit is in the object's own space, which moves and turns with it.
vec3 object_position(Hit hit);

Surface blank_surface(Hit hit) {
    return Surface(vec3(1.0), 1.0, hit.normal, -1.0, 1.0, 1.0, vec3(0.0), hit.uv, 0.0);
}

// How much u and v change with a step in the surface.
vec2 uv_change(Hit hit, vec3 step) {
    vec3 across_v = cross(hit.dpdv, hit.normal), across_u = cross(hit.normal, hit.dpdu);
    float area = dot(hit.dpdu, across_v);
    return vec2(dot(step, across_v), dot(step, across_u)) * area / max(area * area, 1e-30);
}

// The ray's cone meets the surface in an ellipse, drawn out along the view (Akenine-Möller et al.,
// "Improved Shader and Texture Level of Detail Using Ray Cones", 2021).
Lookup lookup_at(Hit hit, vec2 uv) {
    float facing = dot(hit.view, hit.normal);
    vec3 side, any;
    orthonormal_basis(hit.normal, any, side);
    vec3 along = normalize(hit.view - facing * hit.normal + 1e-4 * any);
    side = cross(hit.normal, along);
    return Lookup(uv, uv_change(hit, side * hit.width),
                  uv_change(hit, along * hit.width / max(abs(facing), 0.02)), HIT_SPHERICAL != 0);
}

// Carries a normal from tangent space, as glTF does: an orthonormal frame that follows u, with the
// handedness of the uv layout.
vec3 normal_from_tangent(Hit hit, vec3 n) {
    vec3 tangent = hit.dpdu - hit.normal * dot(hit.dpdu, hit.normal);
    tangent *= inversesqrt(max(dot(tangent, tangent), 1e-30));
    vec3 bitangent = cross(hit.normal, tangent);
    bitangent *= dot(bitangent, hit.dpdv) < 0.0 ? -1.0 : 1.0;
    vec2 lean = hit.back ? -n.xy : n.xy;
    return normalize(lean.x * tangent + lean.y * bitangent + n.z * hit.normal);
}
