// Traced lighting against Cycles' pictures of the same scenes.
#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "regress/flip.h"
#include "support/gl.h"
#include "support/render.h"
#include "support/unit.h"

static double distance_from_cycles(const char *reference, Preset *preset) {
    Image theirs = {0}, ours = render_at(preset, 0);
    assert_true(image_load(reference, &theirs, &(Error){0}));
    double flip = flip_mean(&(ImagePair){&theirs, &ours});
    image_free(&ours);
    image_free(&theirs);
    return flip;
}

static void every_scene_is_within_a_flip_of_four_hundredths(void **state) {
    glob_t found;
    assert_int_equal(glob("tests/cases/pathtraced/*.png", 0, NULL, &found), 0);
    assert_true(found.gl_pathc >= 10);
    double worst = 0;
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *picture = found.gl_pathv[i];
        char *file = string_format("%.*s.json", (int)(strlen(picture) - strlen(".png")), picture);
        double flip = distance_from_cycles(picture, preset_named(file, "lighting=traced"));
        print_message("%s: %.3f\n", file, flip);
        worst = fmax(worst, flip);
        free(file);
    }
    globfree(&found);
    assert_true(worst <= 0.04);
}

// Sixteen times the paths leave about a quarter of the noise.
static void without_the_denoiser_more_paths_come_nearer(void **state) {
    double flips[2];
    for (int i = 0; i < 2; i++) {
        Preset *preset = preset_named("tests/cases/pathtraced/overcast.json", "lighting=traced");
        preset->denoise = false;
        preset->lighting_quality = i ? 4 : 0.25f;
        flips[i] = distance_from_cycles("tests/cases/pathtraced/overcast.png", preset);
    }
    assert_true(flips[1] < 0.6 * flips[0]);
    assert_true(flips[1] < 0.016);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_scene_is_within_a_flip_of_four_hundredths),
        cmocka_unit_test(without_the_denoiser_more_paths_come_nearer),
    };
    return cmocka_run_group_tests(tests, gl_setup, gl_teardown);
}
