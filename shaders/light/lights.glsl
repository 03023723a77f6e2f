// The scene's lights. The integrator sums over them by giving EACH_LIGHT a macro:
//
//   #define ADD(setup) sum += reflected(incident_light(setup, hit));
//   EACH_LIGHT(ADD)
//
// Each is written out with its setup as a constant: in a loop, every light would pay for every kind.
#include <light/shadows.glsl>

struct LightSetup {
    int index, kind;
    ShadowSetup shadow;
};

// What a light brings to a point.
struct Incident {
    LightSample light;
    vec3 color;      // what a white Lambert surface that faces it would show, shadows included
    vec3 untinted;   // the same without the shadows of see-through things
    vec3 unshadowed; // and without any shadow
};

uniform vec4 light_rows[LIGHT_ROWS * LIGHT_COUNT + 1];

Incident incident_light(LightSetup setup, Hit hit) {
    int row = LIGHT_ROWS * setup.index;
    vec4 color = light_rows[row + LIGHT_ROW_COLOR], origin = light_rows[row + LIGHT_ROW_ORIGIN];
    vec4 axis = light_rows[row + LIGHT_ROW_AXIS];
    vec3 direction = -axis.xyz;
    if (setup.kind != LIGHT_DIRECTIONAL) {
        float distance = max(length(origin.xyz - hit.position), 1e-6);
        direction = (origin.xyz - hit.position) / distance;
        color.rgb /= max(dot(light_rows[row + LIGHT_ROW_ATTENUATION].xyz, vec3(1.0, distance, distance * distance)), 1e-12);
    }
    if (setup.kind == LIGHT_SPOT)
        color.rgb *= smoothstep(origin.w, axis.w, -dot(direction, axis.xyz));
    if (setup.kind == LIGHT_AREA)
        color.rgb *= saturate(-dot(direction, axis.xyz));

    vec4 right = light_rows[row + LIGHT_ROW_RIGHT], up = light_rows[row + LIGHT_ROW_UP];
    vec4 range = light_rows[row + LIGHT_ROW_DEPTH_RANGE];
    ShadowFrame frame = ShadowFrame(setup.kind != LIGHT_DIRECTIONAL, origin.xyz, mat3(right.xyz, up.xyz, axis.xyz),
                                    range.x, range.y, right.w, color.w, up.w);
    vec4 left = shadow_at(setup.shadow, frame, hit, direction, color.rgb != vec3(0.0));
    return Incident(LightSample(direction, color.w), color.rgb * left.a * left.rgb, color.rgb * left.a, color.rgb);
}
