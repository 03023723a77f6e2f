// Wraps one pass of a user's shader. All its names start with vitrine_, and it comes first, so
// that nothing the user declares or defines can change it.

uniform vec2 vitrine_size;
uniform vec2 vitrine_jitter;    // this sample's offset from the pixel's centre
uniform float vitrine_up;       // -1 when row 0 of the target is the picture's top, else 1
uniform float vitrine_white; // the largest value that the picture can hold
uniform int vitrine_pass;    // ISF's PASSINDEX, or the face of Cube A

// For pixels that are not finite, out of loop steps, and NaN: how many, and the first from the top.
layout(std430, binding = 0) buffer vitrine_Faults {
    uvec2 vitrine_faults[3];
};

layout(location = 0) out vec4 vitrine_color;

vec2 vitrine_pixel = vec2(gl_FragCoord.x,
                          vitrine_up > 0.0 ? gl_FragCoord.y : vitrine_size.y - gl_FragCoord.y);
vec4 vitrine_frag_coord = vec4(vitrine_pixel + vitrine_jitter, gl_FragCoord.zw);
vec2 vitrine_uv = vitrine_frag_coord.xy / vitrine_size;
vec4 vitrine_frag_color;
vec4 vitrine_frag_data[1];

vec4 vitrine_shade();
// Constants, which <generated> defines.
bool vitrine_is_buffer(); // it keeps whatever it is given, NaN included
bool vitrine_has_alpha();

#include <user_shaders/loop_budget.glsl>

// By the exponent's bits, since the compiler may reason about floats as if none were NaN.
bool vitrine_is_finite(vec4 v) {
    const uvec4 exponent = uvec4(0x7f800000u);
    return all(notEqual(floatBitsToUint(v) & exponent, exponent));
}

void vitrine_report(int fault) {
    uvec2 from_top = uvec2(vitrine_pixel.x, vitrine_size.y - vitrine_pixel.y);
    atomicAdd(vitrine_faults[fault].x, 1u);
    atomicMin(vitrine_faults[fault].y, from_top.y << 16 | from_top.x);
}

void main() {
    vec4 color = vitrine_shade();
    vec4 shown = vec4(color.rgb, vitrine_has_alpha() ? color.a : 1.0);
    bool finite = vitrine_is_buffer() || vitrine_is_finite(shown);
    bool spent = vitrine_loops_are_spent();
    if (spent || !finite) {
        vitrine_report(int(spent));
        if (!finite && any(isnan(shown)))
            vitrine_report(2);
    }
    shown = clamp(mix(shown, vec4(0.0), isnan(shown)), vec4(0.0), vec4(vec3(vitrine_white), 1.0));
    vitrine_color = vitrine_is_buffer() ? color : shown;
}

#define dFdy(value) (vitrine_up * dFdy(value))
#define dFdyCoarse(value) (vitrine_up * dFdyCoarse(value))
#define dFdyFine(value) (vitrine_up * dFdyFine(value))

#include <generated>
