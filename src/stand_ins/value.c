#include "stand_ins/value.h"

#include <string.h>

#include "base/memory.h"
#include "base/remark.h"
#include "stand_ins/scene.h"

typedef enum {
    FIXED,
    TIME,
    FRAME,
    TIME_STEP,
    SIZE,
    SIZE_AND_TEXEL,
    WIDTH,
    HEIGHT,
    ASPECT,
    TEXEL,
    VIEWPORT,
    POINTER,
} Source;

// The shapes of input that a rule is for.
enum { INT = 1, FLOAT = 2, VEC2 = 4, VEC3 = 8, VEC4 = 16 };
enum { SCALAR = INT | FLOAT, POINT = VEC3 | VEC4, VECTOR = VEC2 | POINT, ANY = SCALAR | VECTOR };

typedef struct {
    const char *meaning;
    uint64_t shapes;
    const char *own;     // words of which the name itself must have one, or NULL
    const char *context; // and words of which it or its struct must have one, or NULL
    Source source;
    float centre[4];
    float spread; // how far the name moves the first three, so that no two inputs are the same
    bool unit;    // the first three are normalised
} Rule;

#define LIGHT "light lamp sun spot"
#define CAMERA "cam eye view"
#define SCREEN                                                                                     \
    "screen window render view canvas target buffer image tex display output input source"
#define POSITION "pos position origin location"
#define DIRECTION "dir direction front forward"
#define COLOR "=col color colour tint albedo diffuse specular emissi radiance paint rgb"
#define ALL(x)                                                                                     \
    { x, x, x, x }

// The first that fits holds.
// clang-format off
static const Rule rules[] = {
    {"no debugging",           SCALAR, "debug", .centre = {0}},
    {"a switch",               SCALAR, "=use =has =is", .centre = {1}},
    {"a switch",               ANY,    "enable", .centre = ALL(1)},
    {"pi",                     ANY,    "=pi", .centre = ALL(GLM_PIf)},
    {"the time step",          FLOAT,  "dt", .source = TIME_STEP},
    {"the time step",          FLOAT,  "delta step", "time t", .source = TIME_STEP},
    {"the time",               ANY,    "=time =runtime timer seconds elapsed clock", .source = TIME},
    {"the frame",              SCALAR, "=frame", .source = FRAME},
    {"the size of a pixel",    VECTOR, "texel", .source = TEXEL},
    {"the size of a pixel",    VEC2,   "inv rcp pixel", "size resolution res", .source = TEXEL},
    {"the viewport",           VEC4,   "viewport", .source = VIEWPORT},
    {"the picture's size",     VEC4,   "size", SCREEN, .source = SIZE_AND_TEXEL},
    {"the picture's size",     VEC2,   "=dims =dimensions", .source = SIZE},
    {"the picture's size",     ANY,    "resolution =res viewport", .source = SIZE},
    {"the picture's size",     VECTOR, "size =dim dims dimension screendim", SCREEN, .source = SIZE},
    {"the picture's width",    SCALAR, "width w", SCREEN, .source = WIDTH},
    {"the picture's height",   SCALAR, "height h", SCREEN, .source = HEIGHT},
    {"the aspect ratio",       FLOAT,  "aspect =ratio", .source = ASPECT},
    {"the pointer",            VECTOR, "mouse cursor pointer touch", .source = POINTER},

    {"ambient light",          VECTOR | FLOAT, "ambient", .centre = {0.25f, 0.25f, 0.25f, 1}, 0.08f},
    {"a colour",               POINT,  COLOR, .centre = {0.68f, 0.68f, 0.68f, 1}, 0.27f},
    {"the up direction",       POINT,  "up", .centre = {0, 1, 0}},
    {"the camera's right",     POINT,  "=right", CAMERA, .centre = {1, 0, 0}},
    {"the camera's direction", POINT,  DIRECTION, CAMERA, .centre = {-0.45f, -0.5f, -1.45f}, .unit = true},
    {"a direction",            POINT,  DIRECTION, .centre = {-1.1f, -1.3f, -0.7f}, 0.15f, true},
    {"a point to look at",     POINT,  "target center centre lookat focus", .centre = {0, 0, 0, 1}, 0.1f},
    {"the camera's position",  POINT,  POSITION " eye camera", CAMERA, .centre = {STAND_IN_EYE, 1}},
    {"a light's position",     POINT,  POSITION " =light =lights", LIGHT, .centre = {STAND_IN_LIGHT, 1}, 0.4f},
    {"a direction",            POINT,  "normal axis", .centre = {0.2f, 0.4f, 1}, 0.2f, true},
    {"a plane",                VEC4,   "plane frustum", .centre = {0, 0, 0, 2}, 0.3f},
    {"a rectangle",            VEC4,   "rect bounds", .centre = {0.15f, 0.2f, 0.7f, 0.6f}, 0.05f},
    {"a rectangle",            VEC4,   "clamp", .centre = {0.05f, 0.05f, 0.95f, 0.95f}},
    {"near and far planes",    VEC2,   "near", "far", .centre = {STAND_IN_NEAR, STAND_IN_FAR}},
    {"an offset",              VECTOR, "offset translat shift vel", .centre = {0.08f, 0.08f, 0.08f, 0.08f}, 0.06f},
    {"a position",             POINT,  POSITION " point sample", .centre = {0, 0, 0.2f, 1}, 0.7f},
    {"a scale",                VECTOR, "scale tiling repeat zoom", .centre = ALL(0.85f), 0.1f},

    {"a number of steps",      SCALAR, "iter", .centre = {24}, 6},
    {"a count",                SCALAR, "num count samples steps layers levels bands octaves segments", .centre = {4}},
    {"a tessellation level",   FLOAT,  "level factor inner outer", "tess", .centre = {3}},
    {"a size",                 INT,    "size width height radius length max", .centre = {8}},
    {"a choice",               INT,    .centre = {1}},
    {"the near plane",         FLOAT,  "near", .centre = {STAND_IN_NEAR}},
    {"the far plane",          FLOAT,  "far", .centre = {STAND_IN_FAR}},
    {"a gamma",                FLOAT,  "gamma", .centre = {2.2f}},
    {"a specular exponent",    FLOAT,  "shin gloss exponent", .centre = {16}, 4},
    {"a threshold",            FLOAT,  "cut threshold test ref", "alpha mask", .centre = {0.25f}, 0.1f},
    {"a cone's outer cosine",  FLOAT,  "outer", "cut cone cos", .centre = {0.6f}},
    {"a cone's inner cosine",  FLOAT,  "cut cone", LIGHT, .centre = {0.9f}},
    {"a light's reach",        FLOAT,  "radius range dist", LIGHT, .centre = {5}, 1},
    {"an attenuation",         FLOAT,  "linear quadratic atten density", .centre = {0.15f}, 0.05f},
    {"a small amount",         FLOAT,  "bias eps", .centre = {0.02f}, 0.01f},
    {"a small amount",         FLOAT,  "scale", "height parallax displace bump", .centre = {0.08f}, 0.02f},
    {"an edge in pixels",      FLOAT,  "size length", "edge tess", .centre = {60}, 10},
    {"a size in pixels",       FLOAT,  "size width", "point pixel font cell", .centre = {6}, 1},
    {"a gain",                 FLOAT,  "exposure intensity scale zoom constant gain", .centre = {0.9f}, 0.08f},
    {"a frequency",            FLOAT,  "freq", .centre = {8}, 2},
    {"a number",               ANY,    .centre = ALL(0.55f), 0.25f},
};
// clang-format on

static unsigned shape_of(GlslType type) {
    return type.rows > 1 ? 1U << type.rows : scalar_is_integer(type.scalar) ? INT : FLOAT;
}

static const Rule *rule_for(const Words *words, GlslType type) {
    const Rule *rule = rules;
    while (!(rule->shapes & shape_of(type)) || (rule->own && !own_words_have(words, rule->own)) ||
           (rule->context && !words_have(words, rule->context)))
        rule++;
    return rule;
}

static vec4s fixed_value(const Rule *rule, const char *name) {
    vec4s value;
    memcpy(value.raw, rule->centre, sizeof value.raw);
    for (int i = 0; i < 3; i++)
        value.raw[i] += rule->spread * (2 * name_random(name, i) - 1);
    return rule->unit ? glms_vec4(v3_normalize(glms_vec3(value)), 0) : value;
}

static vec4s frame_value(Source source, const Moment *moment, float width, float height) {
    Moment now = moment_in_loop(moment);
    float time = (float)now.time;
    const vec4s values[] = {
        [TIME] = {ALL(time)},
        [FRAME] = {{(float)moment_frame(&now)}},
        [TIME_STEP] = {{(float)(1 / now.fps)}},
        [SIZE] = {{width, height, 1, 1}},
        [SIZE_AND_TEXEL] = {{width, height, 1 / width, 1 / height}},
        [WIDTH] = {{width}},
        [HEIGHT] = {{height}},
        [ASPECT] = {{width / height}},
        [TEXEL] = {{1 / width, 1 / height, width, height}},
        [VIEWPORT] = {{0, 0, width, height}},
        [POINTER] = {{0.6f * width, 0.4f * height, 0.3f * width, 0.7f * height}},
    };
    return values[source];
}

static StandIn matrix_value(const char *name, const Words *words, GlslType type, float aspect) {
    StandIn value = {0};
    mat4s matrix = stand_in_matrix(name, words, aspect, &value.meaning);
    value.is_frame = value.meaning != stand_in_unknown_matrix;
    for (int i = 0; i < glsl_type_count(type); i++)
        value.numbers[i] = matrix.raw[i / type.rows][i % type.rows];
    return value;
}

// Integers take a fraction as so many 255ths if it is a colour's, and else as 16ths.
static float whole_number(float number, const Rule *rule, const Words *words, GlslType type) {
    if (rule->source != FIXED || type.rows == 1)
        return roundf(number);
    return ceilf(fabsf(number) * (own_words_have(words, COLOR " palette") ? 255.0f : 16.0f));
}

StandIn stand_in_value(const char *name, GlslType type, const Moment *moment, const int size[2]) {
    Words words = words_of(name);
    float width = (float)size[0], height = (float)size[1];
    if (type.columns > 1)
        return matrix_value(name, &words, type, width / height);
    if (type.scalar == SCALAR_BOOL && !own_words_have(&words, "debug"))
        return (StandIn){ALL(1), .meaning = "a switch"};
    const Rule *rule = rule_for(&words, type);
    vec4s numbers = rule->source == FIXED ? fixed_value(rule, name)
                                          : frame_value(rule->source, moment, width, height);
    if (rule->shapes == INT && !rule->own && strchr(name, '[')) // or all items would be the same
        numbers.x += floorf(3 * name_random(name, 0));
    StandIn value = {.meaning = rule->meaning,
                     .moves = rule->source == TIME || rule->source == FRAME,
                     .is_frame = rule->source != FIXED && rule->source != POINTER};
    for (int i = 0; i < type.rows; i++)
        value.numbers[i] = scalar_is_integer(type.scalar)
                               ? whole_number(numbers.raw[i], rule, &words, type)
                               : numbers.raw[i];
    return value;
}

bool stand_in_moves(const char *name, GlslType type) {
    return stand_in_value(name, type, &(Moment){.fps = 1}, (int[]){1, 1}).moves;
}

bool is_first_item(const char *name) {
    for (const char *subscript = name; (subscript = strchr(subscript, '[')); subscript++)
        if (subscript[1] != '0')
            return false;
    return true;
}

void stand_in_report(const char *name, GlslType type, const StandIn *value) {
    if (!is_first_item(name))
        return;
    if (type.columns > 1 || value->moves) {
        remark(REMARK_INVENTED, "%s = %s", name, value->meaning);
        return;
    }
    Text numbers = {0};
    for (int i = 0; i < type.rows; i++)
        text_printf(&numbers, "%s%.4g", i ? ", " : "", value->numbers[i]);
    remark(REMARK_INVENTED, type.rows > 1 ? "%s = [%s], as %s" : "%s = %s, as %s", name,
           text_string(&numbers), value->meaning);
    text_free(&numbers);
}
