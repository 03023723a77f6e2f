#include "stand_ins/scene.h"

const char stand_in_unknown_matrix[] = "a small turn";

// Names do not always tell what a matrix holds, and shaders leave some out. So the mesh stays in
// sight under any of them alone and under any product: the projection itself steps back from it.
static mat4s projection(float aspect) {
    return glms_translate(glms_perspective(glm_rad(30), aspect, STAND_IN_NEAR, STAND_IN_FAR),
                          v3(0, 0, -2.4f));
}

static mat4s look_from(vec3s eye) {
    return glms_lookat(eye, v3(0, 0, 0), v3(0, 1, 0));
}

static mat4s model(void) {
    return glms_rotate_y(glms_rotate_make(0.12f, v3(0, 0, 1)), -0.2f);
}

// For a bone, an instance or a texture: close to the identity, and different for each name.
static mat4s nudge(const char *name) {
    vec3s axis = v3(name_random(name, 0) - 0.5f, name_random(name, 1) - 0.5f, 1);
    mat4s turn = glms_rotate_make(0.05f + 0.15f * name_random(name, 2), axis);
    return glms_translate(glms_scale_uni(turn, 0.9f), v3(0.1f * axis.x, 0.1f * axis.y, 0));
}

static mat4s transform(const char *name, const Words *words, float aspect, const char **meaning) {
    static const char *const meanings[] = {stand_in_unknown_matrix,
                                           "the model matrix",
                                           "the view matrix",
                                           "the model-view matrix",
                                           "the projection matrix",
                                           "",
                                           "the view-projection matrix",
                                           "the model-view-projection matrix"};
    bool all = own_words_have(words, "mvp wvp pvm");
    bool has_model = all || own_words_have(words, "model world object normal m mv");
    bool has_projection = all || own_words_have(words, "proj projection persp clip p vp pv");
    bool has_view =
        own_words_have(words, "view cam eye v mv vp pv") || (has_model && has_projection);
    if (words_have(words, "light shadow cascade sun") || (all && own_words_have(words, "depth"))) {
        *meaning = "the light's view and projection";
        mat4s view = look_from(v3(STAND_IN_LIGHT)),
              lens = glms_ortho(-1.3f, 1.3f, -1.3f, 1.3f, -1, 5);
        return has_view == has_projection ? glms_mat4_mul(lens, view) : has_view ? view : lens;
    }
    *meaning = meanings[has_model | has_view << 1 | has_projection << 2];
    if (!has_model && !has_view && !has_projection)
        return nudge(name);
    mat4s matrix = has_model ? model() : glms_mat4_identity();
    if (has_view)
        matrix = glms_mat4_mul(look_from(v3(STAND_IN_EYE)), matrix);
    return has_projection ? glms_mat4_mul(projection(aspect), matrix) : matrix;
}

mat4s stand_in_matrix(const char *name, const Words *words, float aspect, const char **meaning) {
    mat4s matrix = transform(name, words, aspect, meaning);
    bool for_normals = own_words_have(words, "normal it");
    if (for_normals || own_words_have(words, "inv inverse"))
        matrix = glms_mat4_inv(matrix);
    if (for_normals || own_words_have(words, "transpose"))
        matrix = glms_mat4_transpose(matrix);
    if (for_normals)
        *meaning = "the normal matrix";
    return matrix;
}
