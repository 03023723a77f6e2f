#include <string.h>

#include "support/gl.h"
#include "support/unit.h"

static void draws_with_llvmpipe(void **state) {
    assert_non_null(strstr(gl_driver()->renderer, "llvmpipe"));
    assert_non_null(strchr(gl_driver()->mesa, '.'));
    assert_non_null(strchr(gl_driver()->llvm, '.'));
    vec4s pixels[8];
    glsl_run("vec4 probe(vec2 uv) { return vec4(uv, -3, 7); }", 4, 2, pixels);
    assert_near(pixels[1].x, 0.375, 1e-6);
    assert_near(pixels[1].y, 0.25, 1e-6);
    assert_near(pixels[7].z, -3, 0);
}

static void includes_once_and_only_where_active(void **state) {
    const char *glsl = "#if 0\n#include <vitrine/math.glsl>\n#endif\n"
                       "#include <vitrine/time.glsl>\n#include <vitrine/math.glsl>";
    assert_near(glsl_value(glsl, "square(3.0)").x, 9, 0);
}

static void sets_uniforms_of_each_type(void **state) {
    glsl_use("uniform float a[3]; uniform ivec2 b; uniform bool c; uniform mat2 d; uniform uint e;"
             "vec4 probe(vec2 uv) { return vec4(a[0] + a[2], b.y + int(e), c, d[1][0]); }");
    uniform_floats("a", (float[]){1, 2, 3}, 1, 3);
    uniform_float("a[2]", 10);
    uniform_float("absent", 1);
    uniform_numbers("b", (float[]){4, -5}, 2);
    uniform_numbers("c", (float[]){1}, 1);
    uniform_numbers("d", (float[]){1, 2, 3, 4}, 4);
    uniform_numbers("e", (float[]){20}, 1);
    vec4s pixel;
    glsl_draw(1, 1, &pixel);
    assert_memory_equal(pixel.raw, ((float[]){11, 15, 1, 3}), sizeof pixel);
}

static void gives_each_sampler_a_unit(void **state) {
    Error error = {0};
    Target target = {0};
    TargetDesc desc = {1, 1, .colors = {GL_R32F, GL_R32F, GL_R32UI}};
    assert_true(target_ensure(&target, &desc, &error));
    glClearTexImage(target.colors[0], 0, GL_RED, GL_FLOAT, &(float){2});
    glClearTexImage(target.colors[1], 0, GL_RED, GL_FLOAT, &(float){3});
    glClearTexImage(target.colors[2], 0, GL_RED_INTEGER, GL_UNSIGNED_INT, &(unsigned){4});
    assert_true(target_ensure(&target, &desc, &error));
    glsl_use("uniform sampler2D a[2]; uniform usampler2D b; vec4 probe(vec2 uv) {"
             "return vec4(texture(a[0], uv).r, texture(a[1], uv).r, texture(b, uv).r, 0); }");
    uniform_texture("a[0]", target.colors[0], 0);
    uniform_texture("a[1]", target.colors[1], 0);
    uniform_texture("b", target.colors[2], 0);
    vec4s pixel;
    glsl_draw(1, 1, &pixel);
    assert_memory_equal(pixel.raw, ((float[]){2, 3, 4, 0}), sizeof pixel);
    target_free(&target);
}

static void reports_each_gl_error_once(void **state) {
    Error error = {0};
    glEnable(GL_RGBA);
    glLineWidth(-1);
    assert_false(gl_check(&error));
    assert_int_equal(error.status, STATUS_ENVIRONMENT);
    assert_non_null(strstr(text_string(&error.message), "glEnable"));
    assert_non_null(strstr(text_string(&error.message), "glLineWidth"));
    error_clear(&error);
    assert_true(gl_check(&error));
}

static void names_the_line_that_does_not_compile(void **state) {
    Error error = {0};
    ProgramDesc desc = {.fragment = "gl/generated.frag",
                        .generated = "#include <vitrine/time.glsl>\n\nvoid main() { oops; }"};
    assert_null(program_get(&desc, &error));
    assert_non_null(strstr(text_string(&error.message), "generated:3: "));
    assert_non_null(strstr(text_string(&error.message), "void main() { oops; }"));
    error_clear(&error);
}

static void refuses_a_target_over_the_limit(void **state) {
    Error error = {0};
    Target target = {0};
    assert_false(target_ensure(&target, &(TargetDesc){1 << 20, 1, .colors = {GL_R8}}, &error));
    assert_int_equal(error.status, STATUS_ENVIRONMENT);
    error_clear(&error);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(draws_with_llvmpipe),
        cmocka_unit_test(includes_once_and_only_where_active),
        cmocka_unit_test(sets_uniforms_of_each_type),
        cmocka_unit_test(gives_each_sampler_a_unit),
        cmocka_unit_test(reports_each_gl_error_once),
        cmocka_unit_test(names_the_line_that_does_not_compile),
        cmocka_unit_test(refuses_a_target_over_the_limit),
    };
    return cmocka_run_group_tests(tests, gl_setup, gl_teardown);
}
