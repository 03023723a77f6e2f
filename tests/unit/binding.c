// From a table of parameters to GLSL and its uniforms.
#include <stdlib.h>
#include <string.h>

#include "params/block.h"
#include "params/table.h"
#include "support/gl.h"
#include "support/texels.h"
#include "support/unit.h"
#include "textures/camera.h"

typedef struct {
    float weight;
    const Block *texture;
} Layer;

static const Param layer_params[] = {
    PARAM_FLOAT(Layer, weight, 1, 0, 9, "a number"),
    PARAM_TEXTURE(Layer, texture, SLOT_COLOR, "a slot"),
    {0},
};
static const BlockType layer_type = {"layer", "a part", layer_params, sizeof(Layer)};
static const Family layers = {"layer", (const BlockType *const[]){&layer_type, NULL}, "layer"};

typedef struct {
    bool flat;
    int mode, steps, pair[2];
    double span;
    float spare, hidden;
    vec3s colors[2];
    const Block *bumps;
    Layer base;
    Block coat;
    BlockList layers;
} TestCard;

static const Choices modes = {"mode", (const char *const[]){"plain", "very-fancy", NULL}};
static const Param card_params[] = {
    PARAM_BOOL(TestCard, flat, true, "a word that GLSL reserves"),
    PARAM_CHOICE(TestCard, mode, "plain", modes, "a choice"),
    PARAM_INT(TestCard, steps, 3, 0, 9, "a constant", .flags = PARAM_FIXED),
    PARAM_INT2(TestCard, pair, "[-4, 5]", -9, 9, "whole numbers"),
    PARAM_DOUBLE(TestCard, span, 1.5, 0, 9, "a double"),
    PARAM_OPTIONAL_FLOAT(TestCard, spare, 0, 9, "an optional number"),
    PARAM_FLOAT(TestCard, hidden, 1, 0, 9, "not for GLSL", .flags = PARAM_CPU),
    PARAM_COLORS(TestCard, colors, "[[1, 2, 3], [4, 5, 6]]", "colours"),
    PARAM_TEXTURE(TestCard, bumps, SLOT_HEIGHT, "a slot"),
    PARAM_GROUP(TestCard, base, Layer, layer_params, "a group"),
    PARAM_BLOCK(TestCard, coat, layers, NULL, "a block"),
    PARAM_LIST(TestCard, layers, layers, NULL, "a list"),
    {0},
};
static const BlockType card_type = {"test_card", "everything", card_params, sizeof(TestCard)};
static const Family cards = {"card", (const BlockType *const[]){&card_type, NULL}, "test_card"};

static Block *card_of(const char *json) {
    return block_of(&cards, "%s", json);
}

static char *declaration(const char *json) {
    Block *card = card_of(json);
    Text glsl = {0};
    block_declare(&glsl, card, "card");
    block_free(card);
    return text_take(&glsl);
}

// Evaluates a vec4 in a vertex stage, the poorest place that a block must work in.
static vec4s evaluate(const char *json, const char *expression, Moment moment) {
    Error error = {0};
    Block *card = card_of(json);
    TextureCache *cache = texture_cache_create();
    texture_cache_set_moment(cache, &moment);
    assert_true(block_prepare(cache, card, &error));

    Text glsl = {0};
    block_declare(&glsl, card, "card");
    text_printf(&glsl,
                "#include <vitrine/time.glsl>\nout vec4 result;\n"
                "const Lookup at = Lookup(vec2(0.3, 0.1), vec2(0), vec2(0), false);\n"
                "void main() {\n    result = %s;\n}\n",
                expression);
    ProgramDesc desc = {.vertex = "gl/generated.frag",
                        .generated = glsl.items,
                        .captured = (const char *const[]){"result", NULL}};
    Program *program = program_get(&desc, &error);
    if (!program)
        fail_msg("%s", text_string(&error.message));

    vec4s results[3];
    GLuint buffer;
    Target target = {0};
    assert_true(target_ensure(&target, &(TargetDesc){1, 1, .colors = {GL_RGBA8}}, &error));
    target_bind(&target);
    glCreateBuffers(1, &buffer);
    glNamedBufferData(buffer, sizeof results, NULL, GL_STREAM_READ);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer);
    program_use(program);
    block_bind(cache, card, "card");
    glBeginTransformFeedback(GL_TRIANGLES);
    draw_fullscreen();
    glEndTransformFeedback();
    glGetNamedBufferSubData(buffer, 0, sizeof results, results);

    glDeleteBuffers(1, &buffer);
    target_free(&target);
    text_free(&glsl);
    texture_cache_destroy(cache);
    block_free(card);
    return results[0];
}

static void assert_gives(const char *json, const char *expression, vec4s expected) {
    vec4s actual = evaluate(json, expression, (Moment){0});
    for (int c = 0; c < 4; c++)
        assert_near(actual.raw[c], expected.raw[c], 1e-5);
}

static void every_kind_of_value_arrives(void **state) {
    (void)state;
    assert_gives("{}", "vec4(card.pair, card.span, card.colors[1].g)", (vec4s){{-4, 5, 1.5f, 5}});
    assert_gives("{'mode': 'very-fancy'}",
                 "vec4(card.flat_, card.mode == MODE_VERY_FANCY, card.steps, MODE_PLAIN)",
                 (vec4s){{1, 1, 3, 0}});
    assert_gives(
        "{'base': {'weight': 2}, 'coat': {'weight': 3}, 'layers': [{}, {'weight': 4}]}",
        "vec4(card.base.weight, card.coat.weight, card.layers[1].weight, CARD_LAYERS_COUNT)",
        (vec4s){{2, 3, 4, 2}});
}

static void what_is_unset_says_so(void **state) {
    (void)state;
    const char *flags = "vec4(HAS_CARD_SPARE, card.spare, HAS_CARD_COAT, CARD_BUMPS_HAS_NORMAL)";
    assert_gives("{}", flags, (vec4s){{0, 0, 0, 0}});
    assert_gives("{'spare': 8, 'coat': {}, 'bumps': 'noise'}", flags, (vec4s){{1, 8, 1, 1}});
    assert_gives("{'base': {'texture': 'checker'}}",
                 "vec4(card_bumps(at).roughness, card_base_texture(at).roughness, "
                 "HAS_CARD_BASE_TEXTURE, CARD_BASE_TEXTURE_HAS_NORMAL)",
                 (vec4s){{-1, -1, 1, 0}});
}

static void slots_of_one_type_keep_their_own_values(void **state) {
    (void)state;
    assert_gives("{'bumps': {'type': 'tiles', 'tiles': 20}, 'layers': [{}, {'texture': "
                 "{'type': 'tiles', 'tiles': [5, 15], 'mapping': 'fan', 'offset': [0.2, 0]}}]}",
                 "vec4(card_bumps(Lookup(vec2(0.31), at.dx, at.dy, false)).cell, "
                 "card_layers_1_texture(at).cell)",
                 (vec4s){{6, 6, 2, 1}});
}

static void a_looping_clip_starts_again(void **state) {
    (void)state;
    const char *times = "vec4(vitrine_time, vitrine_loop, vitrine_seed, 0)";
    vec4s looped = evaluate("{}", times, (Moment){.time = 5, .loop = 2, .seed = 6});
    assert_true(looped.x == 1 && looped.y == 2 && looped.z == 6);
    assert_true(evaluate("{}", times, (Moment){.time = 0.3, .loop = 0.1 + 0.2}).x == 0);
    assert_true(evaluate("{}", times, (Moment){.time = 5}).x == 5);
}

static bool same_text(const char *first, const char *second) {
    char *a = declaration(first), *b = declaration(second);
    bool same = !strcmp(a, b);
    free(a);
    free(b);
    return same;
}

static void only_constants_change_the_text(void **state) {
    (void)state;
    assert_true(same_text("{'spare': 1, 'bumps': 'pores'}",
                          "{'spare': 2, 'pair': [1, 1], 'hidden': 2, "
                          "'bumps': {'type': 'pores', 'tiles': 3, 'depth': 1}}"));
    assert_false(same_text("{}", "{'steps': 4}"));
    assert_false(same_text("{}", "{'flat': false}"));
}

static uint64_t revision(const char *json, Moment moment) {
    Block *card = card_of(json);
    uint64_t result = block_revision(card, &moment);
    block_free(card);
    return result;
}

static void revision_changes_only_when_it_must(void **state) {
    (void)state;
    const Moment start = {0}, later = {.time = 1}, reseeded = {.seed = 1};
    const char *still = "{'bumps': {'type': 'pores', 'period': 0}}";
    const char *moving = "{'layers': [{'texture': 'pores'}]}";
    assert_true(revision(still, start) == revision(still, later));
    assert_true(revision(still, start) != revision(still, reseeded));
    assert_true(revision(moving, start) != revision(moving, later));
    assert_true(revision("{}", start) != revision("{'hidden': 2}", start));
}

static void count_visit(const Block *texture, void *count) {
    *(int *)count += texture_as_camera(texture) != NULL;
}

static void cameras_are_found_in_any_slot(void **state) {
    (void)state;
    Block *card = card_of("{'bumps': 'noise', 'layers': [{}]}");
    Block *camera = block_create(family_find(&texture_family, "camera"));
    TestCard *values = card->values;
    values->base.texture = ((Layer *)values->layers.items[0].values)->texture = camera;
    int count = 0;
    block_visit_cameras(card, count_visit, &count);
    assert_int_equal(count, 2);
    block_free(card);
    block_free(camera);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_of_value_arrives),
        cmocka_unit_test(what_is_unset_says_so),
        cmocka_unit_test(slots_of_one_type_keep_their_own_values),
        cmocka_unit_test(a_looping_clip_starts_again),
        cmocka_unit_test(only_constants_change_the_text),
        cmocka_unit_test(revision_changes_only_when_it_must),
        cmocka_unit_test(cameras_are_found_in_any_slot),
    };
    return cmocka_run_group_tests(tests, gl_setup, gl_teardown);
}
