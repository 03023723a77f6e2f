// Gives a hit the normal of its object's waves, which the mesh's own normals leave out.
#include <deformers/swell.glsl>

// A ray is likelier to meet a slope that faces it, and cannot meet one that is turned away. This is
// close to the mean of what it meets, where `facing` is the slope towards the ray.
float visible_facing(float facing, float variance) {
    return 0.5 * facing + sqrt(0.25 * facing * facing + 1.57 * variance);
}

void ride_swell(inout Hit hit, vec3 rest, mat3 to_world) {
    mat3 to_object = inverse(to_world);
    float cosine = max(dot(hit.view, hit.normal), 1e-3);
    vec3 any, side;
    orthonormal_basis(hit.normal, any, side);
    vec3 along = normalize(hit.view - cosine * hit.normal + 1e-4 * any);
    side = cross(hit.normal, along);
    swell_footprint = 0.7 * hit.width * mat2((to_object * side).xz, (to_object * along).xz / cosine);
    Swell swell = swell_at(rest);
    swell_foam = swell.foam;

    vec3 up = cross(vec3(0.0, 0.0, 1.0) + swell.along_z, vec3(1.0, 0.0, 0.0) + swell.along_x);
    vec3 lean = vec3(up.x, 0.0, up.z) / max(up.y, 0.1) * (hit.back ? -1.0 : 1.0);
    vec3 own_normal = normalize(hit.normal * to_world);
    vec3 normal = (own_normal + lean - own_normal * dot(lean, own_normal)) * to_object;
    normal /= dot(normal, hit.normal);

    float sine = max(dot(hit.view, along), 1e-3), facing = dot(normal, hit.view) / sine;
    hit.normal = normalize(normal + along * (visible_facing(facing, 0.6 * swell_variance + 1e-4) - facing));
}

// Water has a colour of its own for foam. On anything else that is opaque, it is matt and white.
Surface foamy_surface(Surface surface) {
    float foam = TRAIT_REFRACTS ? 0.0 : swell_foam;
    surface.color = mix(surface.color, vec3(0.9), foam);
    surface.metallic *= 1.0 - foam;
    return surface;
}
