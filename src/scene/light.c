#include "scene/light.h"

#include "scene/checks.h"

enum { SMALLEST_SHADOW_MAP = 64 };

// clang-format off
#define COLOR_ROWS                                                                                 \
    PARAM_COLOR(Light, color, "#ffffff", "the colour of its light"),                               \
    PARAM_FLOAT(Light, intensity, 1, 0, 1e9,                                                       \
                "brightness: 1 lights a facing white surface to white, from 1 unit away if it "    \
                "has a position"),                                                                 \
    PARAM_COLOR(Light, ambient, "#000000",                                                         \
                "light that it adds to the preset's `ambient`, whatever its intensity and distance")

#define SHADOW_SIZE_ROW                                                                            \
    PARAM_INT(Light, shadow_size, 0, 0, 8192,                                                      \
              "side of its shadow map, 64 or more: larger is crisper and slower; 0 chooses",       \
              .flags = PARAM_FIXED, .needs = "shadows, /lighting=direct")

#define SHARED_ROWS                                                                                \
    COLOR_ROWS,                                                                                    \
    PARAM_BOOL(Light, shadows, true, "whether objects block it"),                                  \
    PARAM_FLOAT(Light, softness, 0, 0, 45,                                                         \
                "its angular radius in degrees: larger blurs shadows more, the farther they "      \
                "fall"),                                                                           \
    SHADOW_SIZE_ROW

#define AIMED_ROWS                                                                                 \
    PARAM_VEC3(Light, direction, "[0, -1, 0]", -FARTHEST, FARTHEST, "the way it points"),          \
    PARAM_VEC3(Light, target, NULL, -FARTHEST, FARTHEST,                                           \
               "a point to aim at, in place of a direction")
// clang-format on

#define PLACED_ROWS                                                                                \
    PARAM_VEC3(Light, position, "[0, 3, 0]", -FARTHEST, FARTHEST, "where it is"),                  \
        PARAM_VEC3(Light, attenuation, "[0, 0, 1]", 0, 1e6,                                        \
                   "[a, b, c]: at distance d its light is divided by a + b·d + c·d²")

static const Param directional_params[] = {
    PARAM_VEC3(Light, direction, "[-0.5, -1, -0.4]", -FARTHEST, FARTHEST,
               "the way its light travels"),
    SHARED_ROWS,
    {0},
};

static const Param point_params[] = {PLACED_ROWS, SHARED_ROWS, {0}};

static const Param spot_params[] = {
    PLACED_ROWS,
    AIMED_ROWS,
    PARAM_FLOAT(Light, angle, 30, 0.1, 89, "degrees from the middle of the beam to its edge"),
    PARAM_FLOAT(Light, blend, 0.2, 0, 1, "the share of the beam that fades: 0 is a hard edge"),
    SHARED_ROWS,
    {0},
};

static const Param area_params[] = {
    PARAM_VEC3(Light, position, "[0, 3, 0]", -FARTHEST, FARTHEST, "where its middle is"),
    AIMED_ROWS,
    PARAM_VEC2(
        Light, size, "[1, 1]", 1e-4, 1e6,
        "its width, which is level, and its height: larger softens shadows, and is no brighter",
        .flags = PARAM_SPLAT),
    COLOR_ROWS,
    PARAM_BOOL(Light, shadows, true, "whether objects block it", .needs = "/lighting=direct"),
    SHADOW_SIZE_ROW,
    {0},
};

static void finish_light(Light *light, LightKind kind, Reader *reader) {
    light->kind = kind;
    if (light->shadow_size && light->shadow_size < SMALLEST_SHADOW_MAP)
        reader_fault(reader, "shadow_size",
                     "%d is too small; use %d or more, or 0 to have it chosen", light->shadow_size,
                     SMALLEST_SHADOW_MAP);
    if (kind != LIGHT_POINT)
        check_direction(reader, "direction", &light->direction);
    if (kind != LIGHT_SPOT && kind != LIGHT_AREA)
        light->target = v3(NAN, NAN, NAN);
    if ((kind == LIGHT_POINT || kind == LIGHT_SPOT) && v3_length(light->attenuation) == 0)
        reader_fault(reader, "attenuation", "it would divide by zero; [1, 0, 0] is no fading");
}

static void finish_directional(void *values, Reader *reader) {
    finish_light(values, LIGHT_DIRECTIONAL, reader);
}

static void finish_point(void *values, Reader *reader) {
    finish_light(values, LIGHT_POINT, reader);
}

static void finish_aimed(Light *light, LightKind kind, Reader *reader) {
    finish_light(light, kind, reader);
    check_apart(reader, "target", &light->target, &light->position);
    if (reader_given(reader, "target") && reader_given(reader, "direction"))
        reader_fault(reader, "target", "\"direction\" is given too; remove one, or set it to null");
}

static void finish_spot(void *values, Reader *reader) {
    finish_aimed(values, LIGHT_SPOT, reader);
}

static void finish_area(void *values, Reader *reader) {
    finish_aimed(values, LIGHT_AREA, reader);
}

static const BlockType directional = {
    .name = "directional",
    .help = "parallel light from far away, like the sun's",
    .params = directional_params,
    .size = sizeof(Light),
    .finish = finish_directional,
    .finish_always = true,
};

static const BlockType point = {
    .name = "point",
    .help = "a bulb that shines in all directions",
    .params = point_params,
    .size = sizeof(Light),
    .finish = finish_point,
    .finish_always = true,
};

static const BlockType spot = {
    .name = "spot",
    .help = "a lamp that throws a cone",
    .params = spot_params,
    .size = sizeof(Light),
    .finish = finish_spot,
    .finish_always = true,
};

static const BlockType area = {
    .name = "area",
    .help =
        "a glowing rectangle, like a soft box or a window, which the camera itself does not see",
    .params = area_params,
    .size = sizeof(Light),
    .finish = finish_area,
    .finish_always = true,
};

static const BlockType *const types[] = {&directional, &point, &spot, &area, NULL};

const Family light_family = {"light", types, NULL};
