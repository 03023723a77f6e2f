// Sums the waves of src/mesh/wave_spectrum.h, in two passes. The first draws how far each resting
// point has shifted sideways. The second finds the point that has come to each texel, and draws its
// height, the gradient of that, and how crowded the surface is there.
#include <generated>

uniform vec4 waves[WAVES]; // the wave vector, the amplitude and the phase
uniform vec2 deviations;   // the standard deviations of the height and of the slope
uniform float choppiness, size;
uniform sampler2D shifts;
out vec4 result;

const float HEIGHT_RANGE = 8.0; // in standard deviations
const float FOAM_LAG = 0.5;     // foam is left this many radians behind its crest

void main() {
    vec2 uv = gl_FragCoord.xy / size, rest = uv;
    for (int i = 0; i < 8 && !DRAWS_SHIFTS; i++)
        rest = uv - textureLod(shifts, rest, 0.0).xy;

    vec2 shift = vec2(0.0);
    vec3 height = vec3(0.0);
    mat2 jacobian = mat2(1.0);
    float crowding = 0.0;
    for (int i = 0; i < WAVES; i++) {
        vec2 k = waves[i].xy, heading = normalize(k);
        float angle = dot(k, rest) + waves[i].w;
        float rise = waves[i].z * cos(angle), lean = waves[i].z * sin(angle);
        shift -= choppiness * lean * heading;
        height += vec3(rise, -lean * k);
        jacobian -= choppiness * rise * outerProduct(heading, k);
        crowding += dot(k, heading) * (cos(FOAM_LAG) * rise - sin(FOAM_LAG) * lean);
    }
    mat2 adjugate = mat2(jacobian[1].y, -jacobian[0].y, -jacobian[1].x, jacobian[0].x);
    height.yz = height.yz * adjugate / max(determinant(jacobian), 0.2);
    height /= HEIGHT_RANGE * max(deviations.x, 1e-12);
    result = DRAWS_SHIFTS ? shift.xyxy
                          : vec4(clamp(0.5 + height.x, 0.0, 1.0), height.yz, crowding / max(deviations.y, 1e-12));
}
