// What holds for every picture: its orientation and encoding, its edges, and that it depends on the
// preset and the time alone.
#include "base/parallel.h"
#include "support/gl.h"
#include "support/render.h"
#include "support/unit.h"

static void is_upright_and_not_mirrored(void **state) {
    Image picture = RENDER("{" BARE FROM_THE_FRONT "'background': [0, 0, 0], 'objects': ["
                           "{'shape': 'box', 'position': [1, 0, 0], 'material': {'type': 'unlit', "
                           "'color': [1, 0, 0]}},"
                           "{'shape': 'box', 'position': [0, 1, 0], 'material': {'type': 'unlit', "
                           "'color': [0, 1, 0]}}]}");
    assert_near(pixel_levels(&picture, 48, 32).x, 255, 0);
    assert_near(pixel_levels(&picture, 32, 16).y, 255, 0);
    assert_near(pixel_levels(&picture, 16, 32).x + pixel_levels(&picture, 32, 48).y, 0, 0);
    image_free(&picture);
}

static void half_is_written_as_188(void **state) {
    Image picture = RENDER("{" BARE FROM_THE_FRONT "'background': [0.5, 0.5, 0.5], 'objects': ["
                           "{'shape': 'box', 'material': {'type': 'unlit', 'color': [0.25, 0.25, "
                           "0.25], 'brightness': 2}}]}");
    assert_near(pixel_levels(&picture, 32, 32).x, 188, 0);
    assert_near(pixel_levels(&picture, 0, 0).z, 188, 0);
    image_free(&picture);
}

static void a_plain_background_keeps_its_colour_under_every_tone_map(void **state) {
    const char *maps[] = {"none", "neutral", "filmic", "reinhard"};
    for (size_t i = 0; i < 2 * COUNT_OF(maps); i++) {
        Image picture = RENDER("{'size': 8, 'tonemap': '%s', 'background': '%s'}", maps[i / 2],
                               i % 2 ? "#ffffff" : "#ff4010");
        assert_near(pixel_levels(&picture, 4, 4).x, 255, 0);
        assert_near(pixel_levels(&picture, 4, 4).y, i % 2 ? 255 : 0x40, 1);
        image_free(&picture);
    }
}

static void edges_have_true_coverage_and_no_dark_fringe(void **state) {
    const int counts[] = {2, 4, 6, 16};
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        Image picture = RENDER("{" BARE FROM_THE_FRONT "'background': 'transparent', 'samples': %d,"
                               "'objects': [{'shape': {'type': 'sphere', 'radius': 1.5},"
                               "'material': {'type': 'unlit', 'color': '#ffc040'}}]}",
                               counts[i]);
        int partial = 0;
        float area = 0;
        for (int y = 0; y < 64; y++) {
            for (int x = 0; x < 64; x++) {
                vec4s pixel = pixel_levels(&picture, x, y);
                area += pixel.w / 255;
                partial += pixel.w > 0 && pixel.w < 255;
                assert_true(pixel.w == 0 || fabsf(pixel.y - 0xc0) <= 1);
            }
        }
        assert_true(partial > 50 + 3 * counts[i]);
        assert_near(area, M_PI * 24 * 24, 12);
        image_free(&picture);
    }
}

static void a_crease_within_one_object_is_smoothed(void **state) {
    Image picture = RENDER("{" BARE FROM_THE_FRONT "'lights': [{'type': 'directional',"
                           "'direction': [-1, 0, -1], 'shadows': false}], 'objects': [{'shape': "
                           "{'type': 'box', 'size': 2.5},"
                           "'position': [0.03125, 0, 0], 'rotation': [0, 45, 0],"
                           "'material': {'type': 'phong', 'specular': 0, 'color': [1, 1, 1]}}]}");
    assert_near(pixel_linear(&picture, 31, 20).x, 0, 0.01);
    assert_near(pixel_linear(&picture, 32, 20).x, 0.5, 0.02);
    assert_near(pixel_linear(&picture, 33, 20).x, 1, 0.01);
    image_free(&picture);
}

static Preset *busy_scene(void) {
    return preset_from(
        "{'size': [150, 90], 'frames': 24, 'loop': true,"
        "'camera': {'position': [0, 2, 5], 'target': [0, 0.5, 0], 'turntable': true},"
        "'lights': [{'type': 'point', 'softness': 4, 'intensity': 8,"
        "'position': {'center': [0, 3, 0], 'amplitude': [2, 0, 1], 'period': [0.7, 1, 0.4]}}],"
        "'objects': [{'shape': {'type': 'plane', 'size': 6}, 'deform': ['waves']},"
        "{'shape': 'torus', 'position': [1, 0.6, 0], 'deform': ['wobble'], 'material': 'glass'},"
        "{'shape': 'box', 'position': [-1, 0.6, 0], 'material': {'texture': 'pores'}}]}");
}

static void a_frame_is_the_same_alone_and_on_any_threads(void **state) {
    Preset *preset = busy_scene();
    Renderer *renderer = renderer_create(preset);
    Image in_sequence = {0};
    for (int frame = 0; frame <= 5; frame++)
        assert_true(renderer_draw(renderer, frame / 24.0, AOV_COLOR, &in_sequence, &(Error){0}));
    renderer_destroy(renderer);
    preset_free(preset);
    parallel_set_threads(3);
    Image alone = render_at(busy_scene(), 5 / 24.0);
    parallel_set_threads(1);
    assert_int_equal(pixels_apart(&alone, &in_sequence, 0), 0);
    image_free(&alone);
    image_free(&in_sequence);
}

static void a_loop_ends_on_its_first_frame(void **state) {
    Image first = render_at(busy_scene(), 0), end = render_at(busy_scene(), 1);
    Image nearly = render_at(busy_scene(), 1 - 1e-5), middle = render_at(busy_scene(), 0.4);
    assert_int_equal(pixels_apart(&first, &end, 0), 0);
    assert_true(pixels_apart(&first, &nearly, 16) < 150);
    assert_true(pixels_apart(&first, &middle, 16) > 1000);
    image_free(&first);
    image_free(&end);
    image_free(&nearly);
    image_free(&middle);
}

// Over two million pixels are rasterized in bands, which must join.
static void bands_of_a_large_picture_join(void **state) {
    Image picture =
        RENDER("{" BARE "'size': [1024, 2100], 'background': [0, 0, 0],"
               "'camera': {'position': [0, 0, 5], 'target': [0, 0, 0]}, 'objects': [{'shape':"
               "{'type': 'box', 'size': [0.2, 9, 0.01]}, 'rotation': [0, 0, 20],"
               "'material': {'type': 'unlit', 'color': [1, 1, 1]}}]}");
    for (int y = 1040; y < 1060; y++) {
        double covered = 0, moment = 0;
        for (int x = 0; x < 1024; x++) {
            covered += pixel_linear(&picture, x, y).x;
            moment += pixel_linear(&picture, x, y).x * (x + 0.5);
        }
        assert_near(moment / covered, 512 + (y + 0.5 - 1050) * tan(M_PI / 9), 0.2);
    }
    image_free(&picture);
}

static void an_open_camera_frames_the_whole_turn_tightly(void **state) {
    int nearest = 1000;
    for (int angle = 0; angle < 180; angle += 15) {
        Image picture = RENDER(
            "{" BARE "'size': [120, 80], 'background': 'transparent',"
            "'camera': {'orbit': %d}, 'objects': [{'shape': {'type': 'box', 'size': [30, 8, 4]},"
            "'position': [900, -40, 300], 'material': 'unlit'}]}",
            angle);
        for (int y = 0; y < 80; y++)
            for (int x = 0; x < 120; x++)
                if (pixel_levels(&picture, x, y).w > 0)
                    nearest = (int)fmin(fmin(nearest, fmin(x, 119 - x)), fmin(y, 79 - y));
        image_free(&picture);
    }
    assert_in_range(nearest, 2, 8);
}

static void a_still_past_the_clip_is_framed_too(void **state) {
    Image picture = render_at(
        preset_from("{" BARE
                    "'size': 48, 'background': 'transparent', 'objects': [{'material': 'unlit',"
                    "'position': {'keys': [[0, [0, 0, 0]], [2, [0, 6, 0]]]}}]}"),
        2);
    assert_near(pixel_levels(&picture, 24, 8).w, 255, 0);
    assert_near(pixel_levels(&picture, 24, 0).w, 0, 0);
    image_free(&picture);
}

// Three samples shade every pixel; four interpolate a matt surface where its neighbours agree.
static void interpolated_shading_is_close_to_the_full_one(void **state) {
    Image pictures[2];
    for (int i = 0; i < 2; i++)
        pictures[i] = RENDER("{'size': 512, 'samples': %d, 'lights': {'type': 'directional', "
                             "'softness': 5}, 'objects': "
                             "[{'shape': 'torus'}]}",
                             4 - i);
    assert_true(pixels_apart(&pictures[0], &pictures[1], 0) > 1000);
    assert_true(pixels_apart(&pictures[0], &pictures[1], 4) <
                800); // edges, at another sample count
    image_free(&pictures[0]);
    image_free(&pictures[1]);
}

static void a_distorter_at_rest_changes_no_interpolated_pixel(void **state) {
    Image pictures[2];
    for (int i = 0; i < 2; i++)
        pictures[i] = RENDER(
            "{'size': [128, 512], 'camera': {'position': [0, 2, 5], 'target': [0, 0, 0]}, "
            "'objects': ["
            "{'shape': 'torus', 'position': [0, 0.3, 0]}, {'shape': {'type': 'plane', 'size': 9}, "
            "'material': 'ground'},"
            "{'position': [0, 1, 2], 'visible': %s, 'material': {'type': 'distort', 'strength': "
            "0}}]}",
            i ? "true" : "false");
    assert_int_equal(pixels_apart(&pictures[0], &pictures[1], 0), 0);
    image_free(&pictures[0]);
    image_free(&pictures[1]);
}

static Image render_small_aov(Aov pass) {
    return render_aov(
        preset_from("{" FROM_THE_FRONT "'objects': ["
                    "{'shape': {'type': 'plane', 'size': 2}, 'position': [-1, 0, 60], 'rotation': "
                    "[90, 0, 0],"
                    "'scale': 0.4, 'material': {'color': [0.5, 0.25, 0]}},"
                    "{'shape': 'sphere', 'position': [1, 0, 0], 'material': 'glass'}]}"),
        0, pass);
}

static void aovs_hold_their_values(void **state) {
    Image depth = render_small_aov(AOV_DEPTH), normal = render_small_aov(AOV_NORMAL);
    Image albedo = render_small_aov(AOV_ALBEDO), uv = render_small_aov(AOV_UV);
    Image object = render_small_aov(AOV_OBJECT);
    assert_near(pixel_levels(&depth, 4, 32).x / 255 * 65.535, 40, 0.002);
    assert_near(pixel_levels(&normal, 56, 27).x / 255 * 2 - 1, 8.5 / 16, 0.5 / 16);
    assert_near(pixel_levels(&normal, 56, 27).y / 255 * 2 - 1, 4.5 / 16, 0.5 / 16);
    assert_near(pixel_levels(&albedo, 4, 32).x, 188, 0);
    assert_near(pixel_levels(&uv, 4, 24).x / 255, 28.5 / 32, 0.005);
    assert_near(pixel_levels(&uv, 4, 24).y / 255, 23.5 / 32, 0.005);
    assert_near(pixel_levels(&object, 4, 32).x, 1, 0);
    assert_near(pixel_levels(&object, 48, 32).x, 2, 0);
    assert_near(pixel_levels(&object, 32, 2).x, 0, 0);
    Image *all[] = {&depth, &normal, &albedo, &uv, &object};
    for (size_t i = 0; i < COUNT_OF(all); i++)
        image_free(all[i]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(is_upright_and_not_mirrored),
        cmocka_unit_test(half_is_written_as_188),
        cmocka_unit_test(a_plain_background_keeps_its_colour_under_every_tone_map),
        cmocka_unit_test(edges_have_true_coverage_and_no_dark_fringe),
        cmocka_unit_test(a_crease_within_one_object_is_smoothed),
        cmocka_unit_test(a_frame_is_the_same_alone_and_on_any_threads),
        cmocka_unit_test(a_loop_ends_on_its_first_frame),
        cmocka_unit_test(bands_of_a_large_picture_join),
        cmocka_unit_test(an_open_camera_frames_the_whole_turn_tightly),
        cmocka_unit_test(a_still_past_the_clip_is_framed_too),
        cmocka_unit_test(interpolated_shading_is_close_to_the_full_one),
        cmocka_unit_test(a_distorter_at_rest_changes_no_interpolated_pixel),
        cmocka_unit_test(aovs_hold_their_values),
    };
    return cmocka_run_group_tests(tests, gl_setup, gl_teardown);
}
