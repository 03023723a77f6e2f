// Draws the environment's light as an octahedral map.
#include <generated>

out vec4 result;

void main() {
    const float TEXEL_ANGLE = 3.545 / float(ATLAS_LARGEST); // a sphere is 3.545 squared steradians
    vec2 point = floor(gl_FragCoord.xy) * (2.0 / float(ATLAS_LARGEST - 1)) - 1.0;
    vec3 light = environment_light(octahedral_direction(point), TEXEL_ANGLE);
    result = vec4(clamp(light, 0.0, 65000.0), 1.0);
}
