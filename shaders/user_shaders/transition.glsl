// What a host of gl-transitions declares, beside `progress` and `ratio`.

uniform sampler2D from, to;

vec4 getFromColor(vec2 uv) { return texture(from, uv); }
vec4 getToColor(vec2 uv) { return texture(to, uv); }
