// The scene's lights. A material sums over them by giving EACH_LIGHT a macro:
//
//   #define ADD(setup) sum += reflected(surface, incident_light(setup, hit));
//   EACH_LIGHT(ADD)
//
// Each is written out with its setup as a constant: in a loop, every light would pay for every kind.
#include <light/shadows.glsl>

#define LIGHT_DIRECTIONAL 0
#define LIGHT_POINT 1
#define LIGHT_SPOT 2

struct LightSetup {
    int index, kind;
    ShadowSetup shadow;
};

// What a light brings to a point.
struct Incident {
    vec3 direction; // towards the light
    vec3 color;     // what a white Lambert surface that faces it would show, shadows included
    vec3 untinted;  // the same without the shadows of see-through things
    vec3 unshaded;  // and without any shadow
    float spread;   // the tangent of its angular radius
};

const int LIGHT_ROWS = 7;

uniform vec4 light_rows[LIGHT_ROWS * LIGHT_COUNT + 1];
uniform vec3 ambient_light;

Incident incident_light(LightSetup setup, Hit hit) {
    int row = LIGHT_ROWS * setup.index;
    vec4 color = light_rows[row], origin = light_rows[row + 1], axis = light_rows[row + 2];
    vec3 direction = -axis.xyz;
    if (setup.kind != LIGHT_DIRECTIONAL) {
        float distance = max(length(origin.xyz - hit.position), 1e-6);
        direction = (origin.xyz - hit.position) / distance;
        color.rgb /= max(dot(light_rows[row + 3].xyz, vec3(1.0, distance, distance * distance)), 1e-12);
    }
    if (setup.kind == LIGHT_SPOT)
        color.rgb *= smoothstep(origin.w, axis.w, -dot(direction, axis.xyz));

    vec4 right = light_rows[row + 4], up = light_rows[row + 5], range = light_rows[row + 6];
    ShadowFrame frame = ShadowFrame(setup.kind != LIGHT_DIRECTIONAL, origin.xyz, mat3(right.xyz, up.xyz, axis.xyz),
                                    range.x, range.y, right.w, color.w, up.w);
    vec4 left = shadow_at(setup.shadow, frame, hit, direction, color.rgb != vec3(0.0));
    return Incident(direction, color.rgb * left.a * left.rgb, color.rgb * left.a, color.rgb, color.w);
}

// What a white Lambert surface shows of the light that comes from all around.
vec3 surrounding_light(vec3 normal) {
    return ambient_light + environment_irradiance(normal);
}
