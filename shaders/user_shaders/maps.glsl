// The maps that a shader may write beside its colour, and the pictures that they go to. The
// `shader` texture reads those. All the names start with vitrine_, as in pass.frag.

float vitrine_height = -1.0; // negative takes the colour's brightness
float vitrine_roughness = 0.5, vitrine_metallic = 0.0, vitrine_ao = 1.0;
vec3 vitrine_emission = vec3(0.0);
vec3 vitrine_normal = vec3(0.0); // zero takes the height's gradient

layout(location = 1) out vec4 vitrine_maps[4];

vec4 vitrine_write_maps(vec4 color) {
    float height = vitrine_height < 0.0 ? dot(color.rgb, vec3(0.2126, 0.7152, 0.0722)) : vitrine_height;
    vitrine_maps[0] = vec4(clamp(height, 0.0, 1.0));
    vitrine_maps[1] = clamp(vec4(vitrine_roughness, vitrine_metallic, vitrine_ao, 0.0), 0.0, 1.0);
    vitrine_maps[2] = vec4(max(vitrine_emission, 0.0), 0.0);
    vitrine_maps[3] = vec4(vitrine_normal, 0.0);
    return color;
}
