// What a host of the Interactive Shader Format declares for both stages. Like the other hosts'
// files, it is translated together with the user's code.

#define PASSINDEX vitrine_pass
#define vv_FragNormCoord isf_FragNormCoord
#define vv_vertShaderInit isf_vertShaderInit

#if defined(VITRINE_VERTEX)
out vec2 isf_FragNormCoord;

void isf_vertShaderInit() {
    isf_FragNormCoord = vitrine_corner;
    gl_Position = vec4(2.0 * vitrine_corner - 1.0, 0, 1);
}
#else
in vec2 isf_FragNormCoord;
#endif

vec2 IMG_SIZE(sampler2D picture) { return vec2(textureSize(picture, 0)); }
vec4 IMG_NORM_PIXEL(sampler2D picture, vec2 uv) { return texture(picture, uv); }
vec4 IMG_PIXEL(sampler2D picture, vec2 pixel) { return texture(picture, pixel / IMG_SIZE(picture)); }
vec4 IMG_THIS_PIXEL(sampler2D picture) { return texture(picture, isf_FragNormCoord); }
vec4 IMG_THIS_NORM_PIXEL(sampler2D picture) { return texture(picture, isf_FragNormCoord); }
