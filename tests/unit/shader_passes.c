// Users' shaders with channels and buffers.
#include <stdio.h>

#include "support/shader_fixture.h"
#include "support/unit.h"

#define TOY(body) "void mainImage(out vec4 c, in vec2 p) { " body " }\n"
#define READ(n) "texelFetch(iChannel" #n ", ivec2(p), 0)"

// Red and green above, blue and a transparent grey below.
static void put_swatch(const char *path) {
    write_picture(
        path, 2, 2, 4,
        (const uint8_t[]){200, 0, 0, 255, 0, 200, 0, 255, 0, 0, 200, 255, 188, 188, 188, 0});
}

static void reads_images_as_shadertoy_does(void **state) {
    put_swatch("swatch.png");
    write_text("a.glsl", TOY("c = texture(iChannel0, p / iChannelResolution[0].xy + iMouse.xy);"));
    LOAD("a.glsl", "channels.0=swatch.png");
    assert_pixel(shader_fixture_draw(0), 2, 0, 0xC80000FF);
    assert_pixel(shader_fixture_draw(0), 1, 1, 0xBCBCBCFF);
    LOAD("a.glsl", "channels.0=swatch.png", "channels.0.flip=false", "channels.0.wrap=clamp");
    assert_pixel(shader_fixture_draw(0), 2, 1, 0x00C800FF);
    LOAD("a.glsl", "channels.iChannel0=swatch.png", "channels.iChannel0.srgb=true");
    assert_pixel(shader_fixture_draw(0), 1, 1, 0x808080FF);
    LOAD("a.glsl", "channels.0=swatch.png", "shaders.mouse=[0.125,0]");
    assert_pixel(shader_fixture_draw(0), 0, 0, 0x963200FF);
    LOAD("a.glsl", "channels.0=swatch.png", "shaders.mouse=[0.125,0]", "channels.0.filter=nearest");
    assert_pixel(shader_fixture_draw(0), 0, 0, 0xC80000FF);
}

static void reads_patterns_and_shaders_as_their_files_would_be(void **state) {
    write_text("a.glsl", TOY("c = " READ(0) ";"));
    LOAD("a.glsl", "channels.0={\"size\":2,\"source\":{\"type\":\"checker\",\"tiles\":2,"
                   "\"colors\":[\"#406080\",\"#ffffff\"]}}");
    assert_pixel(shader_fixture_draw(0), 0, 1, 0x406080FF);
    LOAD("a.glsl", "channels.0={\"type\":\"checker\",\"colors\":[\"#406080\",0]}");
    assert_pixel(shader_fixture_draw(0), 0, 1, 0x406080FF);
    write_text("b.glsl", TOY("c.rgb = vec3(2.0 * p, iTime) / 255.0;"));
    LOAD("a.glsl", "channels.0=b.glsl");
    assert_pixel(shader_fixture_draw(5), 3, 0, 0x070305FF);
    assert_pixel(shader_fixture_draw(6), 3, 0, 0x070306FF);
}

static void fills_a_slot_as_its_file_would(void **state) {
    write_text("a.glsl", TOY("c.rgb = vec3(2.0 * p, 100.0 + iTime) / 255.0;"));
    LOAD("a.glsl", "offset=[0.25,0]");
    assert_pixel(shader_fixture_draw(1), 0, 0, 0x030365FF);
    assert_pixel(shader_fixture_draw(2), 3, 1, 0x010166FF);
}

static void has_the_old_texture_functions(void **state) {
    put_swatch("swatch.png");
    write_text(
        "a.glsl",
        "uniform sampler2D texture; uniform vec2 textureResolution;\n"
        "void main() { vec2 p = gl_FragCoord.xy / textureResolution;\n"
        "gl_FragColor = (texture2D(texture, p) + texture2D(texture, p, -1.0) + "
        "texture2DLod(texture, p, 0.0)"
        "+ texture2DLodEXT(texture, p, 0.0) + texture2DProj(texture, vec3(2.0 * p, 2)) + "
        "texture2DProj(texture, vec4(2.0 * p, 0, 2)) + texture2DGradEXT(texture, p, vec2(0), "
        "vec2(0))) / 7.0; }");
    LOAD("a.glsl", "channels.texture=swatch.png");
    assert_pixel(shader_fixture_draw(0), 1, 0, 0x00C800FF);
}

#define SIX_DIRECTIONS                                                                             \
    "int i = int(p.x); vec3 d = vec3(equal(ivec3(i / 2), ivec3(0, 1, 2))) * (i % 2 == 0 ? 1.0 : "  \
    "-1.0);"

static void reads_cube_maps_from_files(void **state) {
    uint8_t row[6][4] = {{0}};
    for (int face = 0; face < 6; face++) {
        char name[16];
        row[face][0] = (uint8_t)(10 + face);
        snprintf(name, sizeof name, face ? "sky_%d.png" : "sky.png", face);
        write_picture(name, 1, 1, 4, row[face]);
    }
    write_picture("row.png", 6, 1, 4, row[0]);
    write_text(
        "a.glsl",
        TOY(SIX_DIRECTIONS
            "c = (textureCube(iChannel0, d) + textureCube(iChannel0, d, 0.0) + "
            "textureCubeLod(iChannel0, d, 0.0) + textureCubeLodEXT(iChannel0, d, 0.0)) / 4.0;"));
    const char *bindings[] = {"channels.0={\"source\":\"row.png\",\"cube\":true}",
                              "channels.0={\"source\":\"sky.png\",\"cube\":true}",
                              "channels.0={\"faces\":[\"sky.png\",\"sky_1.png\",\"sky_2.png\","
                              "\"sky_3.png\",\"sky_4.png\",\"sky_5.png\"]}"};
    for (size_t i = 0; i < COUNT_OF(bindings); i++) {
        LOAD("a.glsl", "size=[6,1]", bindings[i], "channels.0.filter=nearest");
        for (uint32_t face = 0; face < 6; face++)
            assert_pixel(shader_fixture_draw(0), (int)face, 0, (10 + face) << 24 | 0xFF);
    }
    write_text("a.glsl", TOY("c = texture(iChannel0, p.xxy);"));
    LOAD("a.glsl", "channels.0=row.png");
    assert_null(shader_fixture_draw(0));
    assert_message("--channel N=SOURCE,cube");
}

// The panorama holds the direction that each of its pixels stands for.
static void makes_a_cube_map_of_a_panorama(void **state) {
    write_text(
        "b.glsl",
        TOY("vec2 a = (p / iResolution.xy - 0.5) * radians(vec2(360, 180));"
            "c.rgb = 0.5 + 0.5 * vec3(sin(a.x) * cos(a.y), sin(a.y), -cos(a.x) * cos(a.y));"));
    write_text("a.glsl",
               "uniform samplerCube sky;" TOY(
                   SIX_DIRECTIONS
                   "d = normalize(d + vec3(0.3, 0.4, -0.35));"
                   "c.r = step(0.01, distance(2.0 * textureLod(sky, d, 0.0).rgb - 1.0, d));"));
    LOAD("a.glsl", "size=[6,1]", "channels.sky=b.glsl", "channels.sky.source.size=128");
    for (int face = 0; face < 6; face++)
        assert_pixel(shader_fixture_draw(0), face, 0, 0xFF);
}

static void warns_of_unbound_channels_that_are_read(void **state) {
    write_text("a.glsl",
               "vec4 unused() { return texture(iChannel1, vec2(0)); }" TOY("c = " READ(2) ";"));
    LOAD("a.glsl");
    assert_pixel(shader_fixture_draw(0), 0, 0, 0xFF);
    assert_message("iChannel2 is not bound, so it reads black; bind it with --channel 2=SOURCE");
    assert_null(strstr(shader_fixture_messages(), "iChannel1"));
    assert_null(LOAD("a.glsl", "channels.1=frame", "channels.2=buffer_b", "channels.wood=checker"));
    assert_message("only a shader in `effects`");
    assert_message("has no Buffer B");
    assert_message("no such sampler");
}

// A counts frames, and sees B's last; B sees this frame's A.
static void put_counter(void) {
    write_text("toy/Common.glsl", "\xEF\xBB\xBFuniform float gain; const float LEVEL = 255.0;");
    write_text("toy/Buffer A.glsl",
               TOY("c = vec4(" READ(0) ".r + 1.0, " READ(1) ".r, " READ(0) ".b + gain, -1);"));
    write_text("toy/buffer_b.glsl", TOY("c = 10.0 * " READ(0) ";"));
    write_text("toy/Image.glsl",
               TOY("c.rgb = vec3(" READ(1) ".r, " READ(0) ".gb) / -(LEVEL * " READ(0) ".a);"));
}

static void runs_buffers_in_shadertoys_order(void **state) {
    put_counter();
    LOAD("toy", "channels.0=buffer_a", "channels.1=buffer_b", "fps=1", "uniforms.gain=0");
    assert_pixel(shader_fixture_draw(0), 0, 0, 0x0A0000FF);
    assert_pixel(shader_fixture_draw(1), 0, 0, 0x140A00FF);
    assert_pixel(shader_fixture_draw(1.5), 0, 0, 0x140A00FF);
    LOAD("toy", "channels.0=buffer_a", "channels.1=buffer_b", "fps=1", "uniforms.gain=0",
         "channels.image1={\"source\":\"buffer_a\",\"filter\":\"trilinear\"}");
    assert_pixel(shader_fixture_draw(1), 0, 0, 0x020A00FF);
}

static void replays_feedback_with_the_values_of_each_frame(void **state) {
    put_counter();
    LOAD("toy", "channels.0=buffer_a", "channels.1=buffer_b", "fps=1", "frames=8", "loop=true",
         "uniforms.gain={\"keys\":[[0,0],[8,8]]}");
    const uint32_t frames[] = {5, 6, 2, 0, 7, 11};
    for (size_t i = 0; i < COUNT_OF(frames); i++) {
        uint32_t n = frames[i] % 8;
        assert_pixel(shader_fixture_draw(frames[i]), 0, 0,
                     10 * (n + 1) << 24 | 10 * n << 16 | n * (n + 1) / 2 << 8 | 0xFF);
    }
}

static void runs_glslviewers_buffers(void **state) {
    write_text(
        "a.frag",
        "uniform sampler2D u_doubleBuffer0, u_buffer0;\nvoid main() {\n"
        "#if defined(DOUBLE_BUFFER_0)\ngl_FragColor = texture2D(u_doubleBuffer0, vec2(0)) + 1.0;\n"
        "#elif defined(BUFFER_0)\ngl_FragColor = 2.0 * texture2D(u_doubleBuffer0, vec2(0));\n"
        "#else\ngl_FragColor = texture2D(u_buffer0, vec2(0)) / 255.0;\n#endif\n}");
    LOAD("a.frag", "fps=1");
    assert_pixel(shader_fixture_draw(2), 0, 0, 0x06060606);
}

#define EXPORT(type, path, a, image)                                                               \
    "\"renderpass\": [{\"type\": \"image\", \"name\": \"Image\", \"code\": \"" image "\","         \
    "\"inputs\": [{\"channel\": 2, \"id\": " a ", \"" type "\": \"buffer\"},"                      \
    "{\"channel\": 1, \"" type "\": \"keyboard\"},"                                                \
    "{\"channel\": 0, \"" type "\": \"texture\", \"" path "\": \"/media/a/photo.png\","            \
    "\"sampler\": {\"filter\": \"nearest\", \"wrap\": \"clamp\", \"vflip\": \"false\"}}]},"        \
    "{\"type\": \"sound\", \"code\": \"\"}, {\"type\": \"common\", \"code\": \"#define ONE "       \
    "1.0\"},"                                                                                      \
    "{\"type\": \"buffer\", \"name\": \"Buf B\", \"outputs\": [{\"id\": " a "}],"                  \
    "\"inputs\": [{\"channel\": 0, \"id\": " a ", \"" type "\": \"buffer\"}],"                     \
    "\"code\": \"void mainImage(out vec4 c, vec2 p) {\\r\\nc = " READ(0) " + ONE; }\"}]"
#define IMAGE_CODE                                                                                 \
    "void mainImage(out vec4 c, vec2 p) { c = texture(iChannel0, p / 2.0) + " READ(1) " + " READ(  \
        2) " / 255.0; }"

static void reads_shadertoys_exports(void **state) {
    write_text("site/a.json", "[{" EXPORT("type", "filepath", "\"XsXGR8\"", IMAGE_CODE) "}]");
    write_text("site/b.json", "{\"Shader\": {" EXPORT("ctype", "src", "258", IMAGE_CODE) "}}");
    LOAD("site/a.json", "fps=1");
    assert_pixel(shader_fixture_draw(2), 2, 1, 0x030303FF);
    assert_message("iChannel0 (texture /media/a/photo.png) is not bound");
    put_swatch("swatch.png");
    LOAD("site/a.json", "fps=1", "channels.0=swatch.png");
    assert_pixel(shader_fixture_draw(2), 2, 1, 0x03CB03FF);
    put_swatch("site/photo.png");
    LOAD("site/b.json", "fps=1");
    assert_pixel(shader_fixture_draw(2), 2, 1, 0x03CB03FF);
    assert_string_equal(shader_fixture_messages(), "");

    write_text("site/c.json", "{" EXPORT("type", "filepath", "1",
                                         "\\nvoid mainImage(out vec4 c, vec2 p) { oops; }") "}");
    LOAD("site/c.json");
    assert_null(shader_fixture_draw(0));
    assert_message("site/c.json (Image):2: error: `oops' undeclared");
    write_text("site/c.json", "{\"renderpass\": [{\"type\": \"compute\", \"name\": \"Grid\"}]}");
    assert_null(LOAD("site/c.json"));
    assert_message("\"Grid\"");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_images_as_shadertoy_does),
        cmocka_unit_test(reads_patterns_and_shaders_as_their_files_would_be),
        cmocka_unit_test(fills_a_slot_as_its_file_would),
        cmocka_unit_test(has_the_old_texture_functions),
        cmocka_unit_test(reads_cube_maps_from_files),
        cmocka_unit_test(makes_a_cube_map_of_a_panorama),
        cmocka_unit_test(warns_of_unbound_channels_that_are_read),
        cmocka_unit_test(runs_buffers_in_shadertoys_order),
        cmocka_unit_test(replays_feedback_with_the_values_of_each_frame),
        cmocka_unit_test(runs_glslviewers_buffers),
        cmocka_unit_test(reads_shadertoys_exports),
    };
    return cmocka_run_group_tests(tests, shader_fixture_setup, shader_fixture_teardown);
}
