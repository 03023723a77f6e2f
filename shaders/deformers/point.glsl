// What a deformer is given. All of it is in the object's own space.

struct SurfacePoint {
    vec3 position; // where the deformers before this one have put it
    vec3 normal;
    vec2 uv;
    vec3 rest; // where it was before any deformer
    vec2 span; // how much u and v change from one vertex to the next
};

uniform vec3 shape_center, shape_size; // of the box around the shape at rest
uniform float vertex_spacing;

float shape_longest_side() {
    return max(shape_size.x, max(shape_size.y, shape_size.z));
}
