// Users' shaders inside a scene: as a surface, a deformer, a texture and an effect.
#include "base/embedded.h"
#include "glsl/declarations.h"
#include "support/post_fixture.h"
#include "support/render.h"
#include "support/shader_fixture.h"
#include "support/unit.h"

#define TOY(body) "void mainImage(out vec4 c, in vec2 p) { " body " }\n"
// The scratch folder, for presets that lie elsewhere.
#define HERE "/proc/self/cwd/"
// A floor of 2 by 2 that fills 16 by 16 pixels, with -z at the top.
#define ABOVE                                                                                      \
    "{" BARE "'size': 16, 'samples': 1, 'background': [0, 0, 0], 'camera': {'position': [0, 100, " \
    "0.001], 'target': [0, 0, 0], 'fov': 1.14588},"
#define FLOOR "'objects': [{'shape': {'type': 'plane', 'size': [2, 2]}, "

// Names that our own GLSL has, as functions, constants, macros and built-ins.
#define CLASHES                                                                                    \
    "#define PASS 7\n#define NORMALS 2\n#define color colour\n#undef color\n#define hit "          \
    "oops\n#undef hit\n"                                                                           \
    "#define normalize oops\nconst float PI = 3.0; float material, deformer, step;\n"              \
    "float saturate(float x) { return x; } float max(vec2 v) { return v.x; }\n"                    \
    "void main() {}\n#ifdef BODY_ROLE\nbroken\n#else\nconst float ONE = 1.0;\n#endif\n"

static void assert_linear(const Image *picture, int x, int y, vec3s expected) {
    for (int i = 0; i < 3; i++)
        assert_near(pixel_linear(picture, x, y).raw[i], expected.raw[i], 0.012);
}

static void shades_a_surface(void **state) {
    write_text("s.glsl",
               CLASHES "struct Slope { float SHARED_ENUM; }; uniform Slope slope;\n"
                       "void surface(inout Surface s, Hit hit) { float tilt = slope.SHARED_ENUM;\n"
                       "s.color *= vec3(hit.uv.x, object_position(hit).z + 0.5, iTime * ONE);\n"
                       "s.normal = 5.0 * vec3(sin(tilt), cos(tilt), 0); s.emission.b = 0.125; }");
    Image picture = render_at(
        preset_from(
            ABOVE
            "'lights': [{'type': 'directional', 'direction': [0, -1, 0], 'intensity': 1}]," FLOOR
            "'scale': 2, 'position': [0, 0, -0.5], 'material': {'type': 'phong', 'specular': 0, "
            "'color': [1, 1, 0.5],"
            "'shader': '" HERE "s.glsl', 'uniforms': {'slope.SHARED_ENUM': 1.047198}}}]}"),
        0.5);
    assert_linear(&picture, 11, 7, v3(0.5f * 0.609f, 0.5f * 0.719f, 0.25f));
    image_free(&picture);
}

// Every name at file scope in the shaders that a surface is compiled with, and every macro.
static void add_our_names(const char *glsl, const char *taken, Text *names) {
    Declarations ours = declarations_read(glsl);
    for (size_t i = 0; i < ours.names.count + ours.macros.count; i++) {
        Token name = i < ours.names.count
                         ? ours.names.items[i].name
                         : declarations_token(&ours, ours.macros.items[i - ours.names.count]);
        if (!token_among(name, taken) && !token_among(name, text_string(names)))
            text_printf(names, "%s%.*s", names->count ? " " : "", TOKEN_TEXT(name));
    }
    declarations_free(&ours);
}

static void leaves_all_of_our_names_to_the_user(void **state) {
    Text names = {0};
    for (const EmbeddedFile *file = embedded_files; file->path; file++)
        if (string_starts_with(file->path, "shaders/") && !strstr(file->path, "/user_shaders/"))
            add_our_names(file->bytes, "Surface Hit surface", &names);
    assert_true(names.count > 3000);
    // Each declares the name @, and then a function that must give 1.
    const char *const forms[] = {
        "float @() { return 1.0; } float one_#() { return @(); }",
        "struct @ { float x; }; float one_#() { return @(1.0).x; }",
        "const float @ = 1.0; float one_#() { return @; }",
        "uniform float @ = 1.0; float one_#() { return @; }",
        "\n%define @ 1.0\nfloat one_#() { return @; }",
        "\n%define @(x) x\nfloat one_#() { return @(1.0); }\n%undef @",
        "\n%undef @\nfloat one_#() { return 1.0; }",
        "float one_#() { float @ = 1.0; return @; }",
        "float same_#(float @) { return @; } float one_#() { return same_#(1.0); }",
        "struct Has_# { float @; }; float one_#() { return Has_#(1.0).@; }",
        "CONSTANT(float, @) float one_#() { return @; }",
        "\n%define MAKE_# float @() { return 1.0; }\nMAKE_#\nfloat one_#() { return @(); }",
    };
    for (size_t form = 0; form < COUNT_OF(forms); form++) {
        Text glsl = {0}, calls = {0};
        text_append(&glsl, "#define CONSTANT(of, called) const of called = 1.0;\n");
        int count = 0;
        for (Token name = token_first(names.items); name.length; name = token_after(name)) {
            for (const char *c = forms[form]; *c; c++) {
                if (*c == '@')
                    text_printf(&glsl, "%.*s", TOKEN_TEXT(name));
                else if (*c == '#')
                    text_printf(&glsl, "%d", count);
                else
                    text_append_bytes(&glsl, *c == '%' ? "#" : c, 1);
            }
            text_append(&glsl, "\n");
            text_printf(&calls, "s_.emission.g *= one_%d();\n", count++);
        }
        text_printf(&glsl, "void surface(inout Surface s_, Hit h_) {\ns_.emission.g = 0.25;\n%s}\n",
                    calls.items);
        write_text("s.glsl", glsl.items);
        Image picture = RENDER(ABOVE FLOOR "'material': {'shader': '" HERE "s.glsl'}}]}");
        assert_linear(&picture, 8, 8, v3(0, 0.25f, 0));
        image_free(&picture);
        text_free(&glsl);
        text_free(&calls);
    }
    text_free(&names);
}

static void makes_every_material_glow(void **state) {
    write_text("s.glsl",
               "void surface(inout Surface s, Hit hit) { s.color *= 0.0; s.emission.g = 0.25; }");
    const char *materials[] = {"pbr", "unlit", "toon", "jelly", "glass", "mirror"};
    for (size_t i = 0; i < COUNT_OF(materials); i++) {
        Image picture = RENDER(
            ABOVE FLOOR "'material': {'type': '%s', 'shader': '" HERE "s.glsl'}}]}", materials[i]);
        assert_linear(&picture, 8, 8, v3(0, 0.25f, 0));
        image_free(&picture);
    }
}

static void cuts_holes_in_a_surface_and_its_shadow(void **state) {
    write_text("s.glsl",
               "void surface(inout Surface s, Hit hit) { s.alpha = float(hit.position.x > 0.0); }");
    Image picture = RENDER(
        ABOVE
        "'lights': [{'type': 'directional', 'direction': [0, -1, 1], 'intensity': 1.41421}]," FLOOR
        "'material': {'type': 'phong', 'specular': 0, 'color': [1, 1, 1]}},"
        "{'shape': {'type': 'plane', 'size': [2, 1]}, 'position': [0, 1, -0.5], 'material': "
        "{'type': 'unlit',"
        "'color': [1, 0, 0], 'alpha_mode': 'mask', 'shader': '" HERE "s.glsl'}}]}");
    assert_linear(&picture, 3, 3, v3(1, 1, 1));
    assert_linear(&picture, 12, 3, v3(1, 0, 0));
    assert_linear(&picture, 3, 12, v3(1, 1, 1));
    assert_linear(&picture, 12, 12, v3(0, 0, 0));
    image_free(&picture);
}

static void deforms_in_time_and_turns_the_normals(void **state) {
    write_text("d.glsl",
               CLASHES "uniform float slope; uniform float u_time;\nvec3 deform(SurfacePoint p) {"
                       "return p.position + vec3(u_time, slope * p.position.z * ONE, 0); }");
    Preset *preset =
        preset_from(ABOVE FLOOR "'material': 'unlit', 'deform': [{'type': 'shader', "
                                "'file': '" HERE "d.glsl', 'uniforms': {'slope': 0.75}}]}]}");
    Renderer *renderer = renderer_create(preset);
    Error error = {0};
    Image picture = {0};
    for (int time = 0; time < 2; time++) {
        assert_true(renderer_draw(renderer, time, AOV_NORMAL, &picture, &error));
        assert_near(pixel_levels(&picture, 12, 8).y, 255 * 0.9, 1);
        assert_near(pixel_levels(&picture, 12, 8).z, 255 * 0.2, 1);
        assert_true((pixel_levels(&picture, 3, 8).y > 200) == (time == 0));
    }
    image_free(&picture);
    renderer_destroy(renderer);
    preset_free(preset);
}

static void reports_faults_of_hooks(void **state) {
    write_text("d.glsl",
               "uniform sampler2D map;\nvec3 deform(SurfacePoint p) { return p.position; }");
    write_text("a.json", "{\"objects\": [{\"material\": {\"shader\": \"d.glsl\"}, \"deform\": "
                         "[{\"type\": \"shader\", \"file\": \"d.glsl\"}]},"
                         "{\"material\": {\"uniforms\": {\"a\": 1}}}]}");
    assert_null(LOAD("a.json"));
    assert_message("define `void surface(inout Surface s, Hit hit)`");
    assert_message("deform() has no channels");
    assert_message("there is no shader to take these");
}

static void textures_a_surface(void **state) {
    write_text("t.glsl", TOY("c.rgb = vec3(step(0.5, p / iResolution.xy), 188.0 / 255.0);"));
    Image picture = RENDER(ABOVE FLOOR "'material': {'type': 'unlit', 'texture': {'type': "
                                       "'shader', 'file': '" HERE "t.glsl', 'size': 32}}}]}");
    assert_linear(&picture, 12, 12, v3(1, 0, 0.5f));
    assert_linear(&picture, 3, 3, v3(0, 1, 0.5f));
    image_free(&picture);
}

static void gives_an_effect_the_frame_and_its_depth(void **state) {
    Film film = film_create(4, 2, grey(0.5f), 10);
    film_paint(&film, 0, 0, 1, 1, grey(0.25f), 20);
    write_text("e.glsl", TOY("vec2 uv = p / iResolution.xy; c.r = 1.0 - texture(iChannel0, uv).r;"
                             "c.g = texture(iChannel1, uv).r / 255.0; c.b = uv.y;"));
    const Image *picture = post_processed(
        &film, "\"effects\": [{\"type\": \"shader\", \"file\": \"" HERE "e.glsl\"}]");
    assert_near(pixel_levels(picture, 0, 0).x, 255 - 137, 1);
    assert_near(pixel_levels(picture, 0, 0).y, 20, 0);
    assert_near(pixel_levels(picture, 0, 0).z, 191, 0);
    assert_near(pixel_levels(picture, 3, 1).x, 255 - 188, 1);
    picture = post_processed(&film, "\"effects\": [{\"type\": \"shader\", \"file\": \"" HERE
                                    "e.glsl\", \"linear\": true}]");
    assert_linear(picture, 0, 0, v3(0.75f, 20.0f / 255, 0.75f));
    film_free(&film);
}

static void passes_bright_and_clear_pixels_through_an_effect(void **state) {
    Film film = film_create(2, 1, (vec4s){{1.5f, 0.1f, 0, 0.5f}}, 1);
    write_text("e.glsl", TOY("c = texture(iChannel0, vec2(0.5)); c.a = 0.2;"));
    for (int own = 0; own < 2; own++) {
        const Image *picture = post_processed(
            &film,
            "\"background\": \"transparent\", \"exposure\": -2, \"effects\": [{\"type\": "
            "\"shader\", \"file\": \"" HERE "e.glsl\", \"alpha\": %s}]",
            own ? "true" : "false");
        assert_linear(picture, 0, 0, v3(0.75f, 0.05f, 0));
        assert_near(pixel_levels(picture, 0, 0).w, own ? 51 : 127.5, 0.5);
    }
    film_free(&film);
}

static int teardown(void **state) {
    return shader_fixture_close() || post_fixture_teardown(state);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shades_a_surface),
        cmocka_unit_test(leaves_all_of_our_names_to_the_user),
        cmocka_unit_test(makes_every_material_glow),
        cmocka_unit_test(cuts_holes_in_a_surface_and_its_shadow),
        cmocka_unit_test(deforms_in_time_and_turns_the_normals),
        cmocka_unit_test(reports_faults_of_hooks),
        cmocka_unit_test(textures_a_surface),
        cmocka_unit_test(gives_an_effect_the_frame_and_its_depth),
        cmocka_unit_test(passes_bright_and_clear_pixels_through_an_effect),
    };
    return cmocka_run_group_tests(tests, shader_fixture_setup, teardown);
}
