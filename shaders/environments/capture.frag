// Draws the environment's light as an octahedral map.
#define CAPTURING
#include <generated>

out vec4 result;

void main() {
    const float TEXEL_ANGLE = 3.545 / float(ATLAS_LARGEST); // a sphere is 3.545 squared steradians
    const int SAMPLES = CAPTURE_GRID * CAPTURE_GRID;
    vec3 sum = vec3(0.0);
    for (int i = 0; i < SAMPLES; i++) {
        vec2 within = (vec2(i % CAPTURE_GRID, i / CAPTURE_GRID) + 0.5) / float(CAPTURE_GRID) - 0.5;
        vec2 point = (floor(gl_FragCoord.xy) + within) * (2.0 / float(ATLAS_LARGEST - 1)) - 1.0;
        sum += environment_light(octahedral_direction(point), TEXEL_ANGLE);
    }
    result = vec4(sum / float(SAMPLES), 1.0);
}
