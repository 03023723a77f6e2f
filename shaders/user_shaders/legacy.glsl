// The texture functions of GLSL 1.20 and GLSL ES 1.00. They are functions and not macros, because
// code of that age often has a sampler named `texture`.

vec4 texture2D(sampler2D s, vec2 p) { return texture(s, p); }
vec4 texture2D(sampler2D s, vec2 p, float bias) { return texture(s, p, bias); }
vec4 texture2DProj(sampler2D s, vec3 p) { return textureProj(s, p); }
vec4 texture2DProj(sampler2D s, vec4 p) { return textureProj(s, p); }
vec4 texture2DLod(sampler2D s, vec2 p, float level) { return textureLod(s, p, level); }
vec4 texture2DLodEXT(sampler2D s, vec2 p, float level) { return textureLod(s, p, level); }
vec4 texture2DGradEXT(sampler2D s, vec2 p, vec2 dx, vec2 dy) { return textureGrad(s, p, dx, dy); }
vec4 textureCube(samplerCube s, vec3 d) { return texture(s, d); }
vec4 textureCube(samplerCube s, vec3 d, float bias) { return texture(s, d, bias); }
vec4 textureCubeLod(samplerCube s, vec3 d, float level) { return textureLod(s, d, level); }
vec4 textureCubeLodEXT(samplerCube s, vec3 d, float level) { return textureLod(s, d, level); }
