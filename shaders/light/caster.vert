layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec3 rest;
layout(location = 4) in vec4 color;
layout(location = 5) in vec3 rest_normal;

uniform mat4 clip_from_object, world_from_object, object_from_world;

out Corner {
    vec3 position, normal, rest, own_normal;
    vec2 uv;
    vec4 color;
} corner;

void main() {
    corner.position = (world_from_object * vec4(position, 1.0)).xyz;
    corner.normal = normal * mat3(object_from_world);
    corner.rest = rest;
    corner.own_normal = rest_normal;
    corner.uv = uv;
    corner.color = color;
    gl_Position = clip_from_object * vec4(position, 1.0);
}
