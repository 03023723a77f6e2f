// What a deformer is given. All of it is in the object's own space.
#include <textures/common/projection.glsl>

struct SurfacePoint {
    vec3 position; // where the deformers before this one have put it
    vec3 normal;
    vec2 uv;
    vec3 rest, rest_normal; // before any deformer
    vec2 span;              // how much u and v change from one vertex to the next
};

uniform float vertex_spacing;
