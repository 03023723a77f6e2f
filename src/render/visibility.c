#include "render/visibility.h"

#include <stdlib.h>

#include "gl/program.h"

// The order of visibility_gather.frag, in which the first two samples lie opposite each other.
static const GLuint SAMPLE_ORDER[PIXEL_SAMPLES] = {0, 3, 1, 2};

// A perspective with no far plane, which puts the band's top row first.
static mat4s clip_from_world(const View *view, const Band *band) {
    float height = (float)view->height, rows = (float)band->rows;
    float focal = height / view->tan_half_fov;
    float shift_x = -2 * band->jitter.x / (float)view->width;
    float shift_y = (height - 2 * ((float)band->top + band->jitter.y)) / rows - 1;
    vec3s x = v3_step(v3_scale(view->right, focal / (float)view->width), view->forward, shift_x);
    vec3s y = v3_step(v3_scale(view->up, -focal / rows), view->forward, shift_y);
    return projective_matrix(x, y, v3(0, 0, 0), view->near, view->forward, 0, view->eye);
}

static Faces visible_faces(const Prop *prop, const View *view) {
    bool outside = prop->body->mesh->closed && !bounds_contain(prop->bounds, view->eye);
    return prop->faces == FACES_BOTH && outside ? FACES_FRONT : prop->faces;
}

static void draw_props(const Stage *stage, const View *view, const Band *band) {
    const GLuint nothing[4] = {0};
    const GLfloat far = 0;
    glClearBufferuiv(GL_COLOR, 0, nothing);
    glClearBufferfv(GL_DEPTH, 0, &far);
    mat4s matrix = clip_from_world(view, band);
    stage_begin_drawing();
    ARRAY_EACH (const Prop, prop, stage->props) {
        bool enclosed = prop->body->role == BODY_CAVITY && !bounds_contain(prop->bounds, view->eye);
        if (enclosed || prop->optics.distorts || prop_is_outside(prop, &matrix))
            continue;
        uniform_uint("first_id", prop->first_id);
        prop_draw(prop, &matrix, true, visible_faces(prop, view));
    }
    stage_end_drawing();
}

// GL cannot read a multisampled target, so a pass puts a pixel's samples into its channels.
static bool gather_samples(Visibility *visibility, Error *error) {
    for (int i = 0; i < PIXEL_SAMPLES; i++)
        glGetMultisamplefv(GL_SAMPLE_POSITION, SAMPLE_ORDER[i], visibility->positions[i].raw);
    const TargetDesc *size = &visibility->raster.desc;
    TargetDesc desc = {.width = size->width, .height = size->height, .colors = {GL_RGBA32UI}};
    Program *program =
        program_get(&(ProgramDesc){.fragment = "shading/visibility_gather.frag"}, error);
    if (!program || !target_ensure(&visibility->gathered, &desc, error))
        return false;
    target_bind(&visibility->gathered);
    program_use(program);
    uniform_texture("ids", visibility->raster.colors[0], 0);
    draw_fullscreen();
    return true;
}

bool visibility_draw(Visibility *visibility, const Stage *stage, const View *view, const Band *band,
                     Error *error) {
    bool multisampled = band->samples > 1;
    TargetDesc desc = {.width = view->width,
                       .height = band->rows,
                       .colors = {GL_R32UI},
                       .depth = GL_DEPTH_COMPONENT32F,
                       .samples = multisampled ? PIXEL_SAMPLES : 0};
    Program *program = program_get(
        &(ProgramDesc){.vertex = "shading/position.vert", .fragment = "shading/visibility.frag"},
        error);
    if (!program || !target_ensure(&visibility->raster, &desc, error))
        return false;
    target_bind(&visibility->raster);
    program_use(program);
    draw_props(stage, view, band);

    visibility->positions[0] = (vec2s){{0.5f, 0.5f}};
    if (multisampled && !gather_samples(visibility, error))
        return false;
    visibility->ids_each = multisampled ? PIXEL_SAMPLES : 1;
    ARRAY_RESERVE(visibility->ids, (size_t)view->width * (size_t)band->rows * visibility->ids_each);
    glReadPixels(0, 0, view->width, band->rows, multisampled ? GL_RGBA_INTEGER : GL_RED_INTEGER,
                 GL_UNSIGNED_INT, visibility->ids.items);
    return gl_check(error);
}

void visibility_free(Visibility *visibility) {
    target_free(&visibility->raster);
    target_free(&visibility->gathered);
    free(visibility->ids.items);
}
