// Shaders that are written for ISF, gl-transitions and other hosts, and what Shadertoy's count on.
#include "support/shader_fixture.h"
#include "support/unit.h"
#include "user_shaders/formula.h"
#include "user_shaders/stock.h"

#define TOY(body) "void mainImage(out vec4 c, in vec2 p) { " body " }\n"
#define READ(n) "texelFetch(iChannel" #n ", ivec2(p), 0)"

static void put_colors(void) {
    write_picture("red.png", 1, 1, 4, (const uint8_t[]){200, 0, 0, 255});
    write_picture("blue.png", 1, 1, 4, (const uint8_t[]){0, 0, 200, 255});
}

static void runs_a_transition_over_the_clip(void **state) {
    put_colors();
    write_text("a.glsl", "uniform float a, b; // = 0.1 (gentle)\n"
                         "uniform vec2 c /* = vec2(0, 0.2) */;\n"
                         "vec4 mainImage(vec2 uv) { return vec4(0); }\n"
                         "vec4 transition(vec2 uv) {\n"
                         "  return mix(getFromColor(uv), getToColor(uv), progress) +\n"
                         "         vec4(0, (a + b + c.y) * ratio, 0, 0);\n}");
    LOAD("a.glsl", "channels.0=red.png", "channels.to=blue.png", "frames=5", "fps=1");
    assert_pixel(shader_fixture_draw(0), 0, 0, 0xC8CC00FF);
    assert_pixel(shader_fixture_draw(1), 0, 0, 0x96CC32FF);
    assert_pixel(shader_fixture_draw(4), 0, 0, 0x00CCC8FF);
    assert_string_equal(shader_fixture_messages(), "");
}

static void gives_isf_inputs_their_defaults(void **state) {
    put_colors();
    write_text("a.fs",
               "/*{\"INPUTS\": [{\"NAME\": \"inputImage\", \"TYPE\": \"image\"},"
               "{\"NAME\": \"time\", \"TYPE\": \"long\", \"DEFAULT\": 3},"
               "{\"NAME\": \"on\", \"TYPE\": \"bool\", \"DEFAULT\": true},"
               "{\"NAME\": \"length\", \"TYPE\": \"point2D\", \"DEFAULT\": [3, 4]}],"
               "\"IMPORTED\": {\"sky\": {\"PATH\": \"blue.png\"}}}*/\n"
               "void main() { gl_FragColor = IMG_THIS_PIXEL(inputImage) + IMG_PIXEL(sky, vec2(0));"
               "if (on) gl_FragColor.g = (time * length(length) + TIME + RENDERSIZE.x) / 255.0; }");
    LOAD("a.fs", "channels.0=red.png");
    assert_pixel(shader_fixture_draw(2), 0, 0, 0xC815C8FF);
    LOAD("a.fs", "channels.inputImage=red.png", "uniforms.on=false");
    assert_pixel(shader_fixture_draw(2), 0, 0, 0xC800C8FF);
}

static void imports_an_isf_cube_map(void **state) {
    put_colors();
    write_text("a.fs", "/*{\"IMPORTED\": {\"sky\": {\"TYPE\": \"cube\", \"PATH\": [\"red.png\", "
                       "\"red.png\", \"red.png\", \"blue.png\", \"red.png\", \"red.png\"]}}}*/\n"
                       "void main() { gl_FragColor = textureCube(sky, "
                       "vec3(0, isf_FragNormCoord.y - 0.5, 0)); }");
    LOAD("a.fs");
    assert_pixel(shader_fixture_draw(0), 0, 0, 0xC80000FF);
    assert_pixel(shader_fixture_draw(0), 0, 1, 0x0000C8FF);
    write_text("a.fs", "/*{\"IMPORTED\": {\"sky\": {\"PATH\": [\"red.png\"]}}}*/ void main() {}");
    assert_null(LOAD("a.fs"));
    assert_message("list six files");
}

// The first pass counts frames beyond 8 bits, and the second is clamped by them.
static void runs_isf_passes(void **state) {
    write_text(
        "a.fs",
        "/*{\"INPUTS\": [{\"NAME\": \"n\", \"TYPE\": \"float\", \"DEFAULT\": 3}], \"PASSES\": ["
        "{\"TARGET\": \"count\", \"PERSISTENT\": true, \"FLOAT\": true},"
        "{\"TARGET\": \"wide\", \"WIDTH\": \"floor($WIDTH * $n)\"}, {}]}*/\n"
        "void main() { float frames = IMG_THIS_PIXEL(count).r;\n"
        "gl_FragColor = PASSINDEX < 2 ? vec4(frames + 1.0) :"
        "vec4(frames, IMG_SIZE(wide).x, IMG_THIS_PIXEL(wide).r, 255) / 255.0; }");
    LOAD("a.fs", "fps=1");
    assert_pixel(shader_fixture_draw(4), 0, 0, 0x050C01FF);
    LOAD("a.fs", "fps=1", "uniforms.n=2");
    assert_pixel(shader_fixture_draw(1), 0, 0, 0x020801FF);
}

static void rasterizes_an_isf_vertex_shader(void **state) {
    write_text("top.fs",
               "/*{\"INPUTS\": [], \"PASSES\": [{\"TARGET\": \"kept\"}]}*/\n"
               "varying float shade; void main() { gl_FragColor = vec4(shade, 0, 0, 1); }");
    write_text("top.vs", "varying float shade; void main() { isf_vertShaderInit();\n"
                         "gl_Position.y = isf_FragNormCoord.y; shade = RENDERSIZE.x / 255.0; }");
    LOAD("top.fs");
    assert_pixel(shader_fixture_draw(0), 1, 0, 0x040000FF);
    assert_pixel(shader_fixture_draw(0), 1, 1, 0);
}

static void refuses_a_faulty_isf_header(void **state) {
    write_text("a.fs", "// A note.\n/*{\n\"INPUTS\": [}*/ void main() {}");
    assert_null(LOAD("a.fs"));
    assert_message("a.fs:3:");
    write_text("a.fs", "/*{\"INPUTS\": [{\"NAME\": \"a;\"}, {\"NAME\": \"b\", \"TYPE\": \"text\"}],"
                       "\"PASSES\": [{\"TARGET\": \"t\", \"WIDTH\": \"$c\"}]}*/ void main() {}");
    assert_null(LOAD("a.fs"));
    assert_message("give a GLSL name");
    assert_message("b has the TYPE \"text\"");
    assert_message("the WIDTH of t");
}

static void works_out_formulas(void **state) {
    UniformList scope = {&(Uniform){"W", {10}, 1}, 1};
    assert_true(formula_value("max(floor($W / 4.0), 1) * 3 - -(1 + 1)", &scope, 1) == 8);
    const char *faulty[] = {"", "1 +", "(1", "min(1)", "tan(1)", "1 2", "$"};
    for (size_t i = 0; i < COUNT_OF(faulty); i++)
        assert_true(isnan(formula_value(faulty[i], &scope, 1)));
}

static void runs_post_processing_shaders(void **state) {
    write_picture("pair.png", 2, 1, 4, (const uint8_t[]){200, 0, 0, 255, 0, 0, 200, 255});
    write_text("a.frag", "void mainUv(inout vec2 uv) { uv.x = 1.0 - uv.x; }\n"
                         "void mainImage(const in vec4 color, const in vec2 uv, out vec4 result) {"
                         "result = color + vec4(0, 0.1 * aspect, 0, 0); }");
    LOAD("a.frag", "channels.0=pair.png");
    assert_pixel(shader_fixture_draw(0), 0, 0, 0x0033C8FF);
    write_text("a.glsl",
               TOY("c.r = float(iTime > iTimeCursorChange && iCurrentCursor != iPreviousCursor);"));
    LOAD("a.glsl");
    assert_pixel(shader_fixture_draw(0), 0, 0, 0xFF0000FF);
}

static void starts_every_variable_at_zero(void **state) {
    write_text("a.glsl", "#define V vec2\nconst int N = 2;\nstruct In { float a[N]; };\n"
                         "struct Out { In inner; V b; };\nOut global; float list[N];\n"
                         "void fill(out Out o) { o.b.x += 1.0; }\n" TOY(
                             "for (int i = 0; i < 3; i++) { float z, y = 1.0; V v; Out o; int n[N];"
                             "z += y; v += y; o.inner.a[1] += y; n[i % N]++; list[1]++; global.b++;"
                             "for (float t; t < 2.0; t++) c.b++;"
                             "c.r += z + v.x + o.inner.a[1] + n[0] + n[1]; fill(o); c.r += o.b.x; }"
                             "c.g = list[1] + global.b.y; c /= 255.0;"));
    LOAD("a.glsl");
    assert_pixel(shader_fixture_draw(0), 0, 0, 0x0F0606FF);
}

static void has_the_sites_macro(void **state) {
    write_text("a.glsl", TOY("c.r = float(HW_PERFORMANCE);"));
    LOAD("a.glsl");
    assert_pixel(shader_fixture_draw(0), 0, 0, 0xFF);
    LOAD("a.glsl", "defines.HW_PERFORMANCE=1");
    assert_pixel(shader_fixture_draw(0), 0, 0, 0xFF0000FF);
}

static void keeps_a_discarded_pixel(void **state) {
    write_text("kept/Buffer A.glsl", TOY("if (iFrame > 0) discard; c = vec4(0, 1, 0, 1);"));
    write_text("kept/Image.glsl", TOY("c = " READ(0) ";"));
    LOAD("kept", "channels.0=buffer_a", "fps=1");
    assert_pixel(shader_fixture_draw(1), 0, 0, 0x00FF00FF);
    assert_pixel(shader_fixture_draw(2), 0, 0, 0x00FF00FF);
}

static void guesses_the_channels_of_a_folder(void **state) {
    write_text("toy/Buffer A.glsl", TOY("c = " READ(0) " + 1.0;"));
    write_text("toy/Buffer B.glsl", TOY("c = 10.0 * " READ(0) ";"));
    write_text("toy/Image.glsl", "// iChannel3 is Buffer A.\n" TOY("c.rgb = vec3(" READ(
                                     0) ".r, " READ(1) ".r, " READ(3) ".r) / 255.0;"));
    LOAD("toy", "fps=1");
    assert_pixel(shader_fixture_draw(2), 0, 0, 0x031E03FF);
    assert_message("iChannel1 is not bound, so it is guessed to be Buffer B");
}

static void runs_cube_a(void **state) {
    write_text("cube/Cube A.glsl",
               "void mainCubemap(out vec4 c, vec2 p, vec3 from, vec3 d) { c.rgb = d; }");
    write_text("cube/Image.glsl", TOY("vec3 d = normalize(vec3(0.3, 0.4, -0.35) + (p.y < 1.0 ? 1.0 "
                                      ": -1.0) * mat3(1)[int(p.x) % 3]);"
                                      "c.r = step(0.01, distance(texture(iChannel0, d).rgb, d));"));
    LOAD("cube", "channels.0=cube_a");
    const Image *picture = shader_fixture_draw(0);
    for (int face = 0; face < 6; face++)
        assert_pixel(picture, face % 3, face / 3, 0xFF);
}

static void stands_in_for_stock_textures(void **state) {
    write_text(
        "a.json",
        "{\"renderpass\": [{\"type\": \"image\", \"inputs\": ["
        "{\"channel\": 0, \"type\": \"texture\", \"filepath\": \"/media/a/f735bee5b6.png\","
        "\"sampler\": {\"vflip\": \"false\"}},"
        "{\"channel\": 1, \"type\": \"volume\", \"filepath\": \"/media/a/27012b4ead.bin\"},"
        "{\"channel\": 2, \"type\": \"cubemap\", \"filepath\": \"/media/a/94284d43be.png\"}],"
        "\"code\": \"void mainImage(out vec4 c, vec2 p) { vec4 a = " READ(
            0) ";"
               "c.r = float(a.r > 0.0 && a.r == texelFetch(iChannel0, ivec2(p) + ivec2(37, 17), "
               "0).g);"
               "c.g = float(textureSize(iChannel1, 0).z) / 255.0;"
               "c.b = float(texture(iChannel2, vec3(0, 1, 0)).b > texture(iChannel2, vec3(0, -1, "
               "0)).b); }\"}]}");
    LOAD("a.json");
    assert_pixel(shader_fixture_draw(0), 0, 0, 0xFF20FFFF);
    assert_message("a stand-in for Shadertoy's RGBA Noise Medium");

    uint64_t ranks = 0;
    for (int i = 0; i < 64; i++)
        ranks |=
            UINT64_C(1) << (int)(64 *
                                 stock_paint(stock_find("/presets/tex15.png"), i % 8, i / 8, 0).x);
    assert_true(ranks == UINT64_MAX);
}

static void refuses_derivatives_that_a_surface_reaches(void **state) {
    write_text("a.json",
               "{\"objects\": [{\"shape\": \"sphere\", \"material\": {\"shader\": \"s.glsl\"}}]}");
#define EDGE "#define WIDTH(x) fwidth(x)\nfloat edge(float x) { return WIDTH(x); }\n"
    write_text("s.glsl", EDGE "void surface(inout Surface s, Hit hit) {}");
    assert_non_null(LOAD("a.json"));
    write_text("s.glsl", EDGE "void surface(inout Surface s, Hit hit) { s.ao = edge(hit.uv.x); }");
    assert_null(LOAD("a.json"));
    assert_message("s.glsl:1: error: there is no fwidth in surface()");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(runs_a_transition_over_the_clip),
        cmocka_unit_test(gives_isf_inputs_their_defaults),
        cmocka_unit_test(imports_an_isf_cube_map),
        cmocka_unit_test(runs_isf_passes),
        cmocka_unit_test(rasterizes_an_isf_vertex_shader),
        cmocka_unit_test(refuses_a_faulty_isf_header),
        cmocka_unit_test(works_out_formulas),
        cmocka_unit_test(runs_post_processing_shaders),
        cmocka_unit_test(starts_every_variable_at_zero),
        cmocka_unit_test(has_the_sites_macro),
        cmocka_unit_test(keeps_a_discarded_pixel),
        cmocka_unit_test(guesses_the_channels_of_a_folder),
        cmocka_unit_test(runs_cube_a),
        cmocka_unit_test(stands_in_for_stock_textures),
        cmocka_unit_test(refuses_derivatives_that_a_surface_reaches),
    };
    return cmocka_run_group_tests(tests, shader_fixture_setup, shader_fixture_teardown);
}
