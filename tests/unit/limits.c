// What the machine and the driver allow.
#include "support/unit.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "gl/fit.h"
#include "process/cgroup.h"
#include "support/files.h"
#include "support/gl.h"
#include "textures/upload.h"

static void the_tightest_of_nested_groups_holds(void **state) {
    write_text("v2/proc/self/cgroup", "0::/slurm/job_7/step_0\n");
    write_text("v2/sys/fs/cgroup/slurm/cpu.max", "800000 100000\n");
    write_text("v2/sys/fs/cgroup/slurm/job_7/memory.max", "2000000\n");
    write_text("v2/sys/fs/cgroup/slurm/job_7/cpu.max", "max 100000\n");
    write_text("v2/sys/fs/cgroup/slurm/job_7/step_0/memory.max", "max\n");
    write_text("v2/sys/fs/cgroup/slurm/job_7/step_0/cpu.max", "125000 50000\n");
    write_text("v2/sys/fs/cgroup/slurm/job_8/memory.max", "1000\n");
    CgroupLimits limits = cgroup_limits("v2");
    assert_near(limits.cores, 2.5, 0);
    assert_near(limits.memory, 2e6, 0);
}

static void version_1_has_a_tree_for_each_controller(void **state) {
    write_text("v1/proc/self/cgroup", "4:memory:/batch/a\n2:cpu,cpuacct:/docker/unseen\n0::/\n");
    write_text("v1/sys/fs/cgroup/memory/batch/a/memory.limit_in_bytes", "4096\n");
    write_text("v1/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "300000\n");
    write_text("v1/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
    CgroupLimits limits = cgroup_limits("v1");
    assert_near(limits.cores, 3, 0);
    assert_near(limits.memory, 4096, 0);
    write_text("v1/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
    assert_true(isinf(cgroup_limits("v1").cores) && isinf(cgroup_limits("nowhere").memory));
}

static void keep_warning(const char *message, void *text) {
    text_append(text, message);
}

// As six faces of floats, these take 2.1 GiB with their mipmaps.
static void a_picture_too_large_for_the_driver_is_reduced_by_name(void **state) {
    enum { SIDE = 4200 };
    Image face = {SIDE, SIDE, 1, SAMPLE_U8, .pixels = mem_alloc(SIDE, SIDE)}, reduced = {0};
    memcpy(face.pixels, (uint8_t[]){40, 80}, 2);
    Text said = {0};
    warning_redirect(keep_warning, &said);
    assert_ptr_equal(gl_fit_image(&face, GL_RGBA8, false, "small.png", &reduced), &face);
    assert_int_equal(said.count, 0);
    assert_ptr_equal(gl_fit_image(&face, GL_RGBA32F, true, "huge.png", &reduced), &reduced);
    warning_redirect(NULL, NULL);
    assert_true(string_starts_with(text_string(&said), "huge.png: at 4200x4200"));
    assert_true(reduced.width == SIDE / 2 && *(uint8_t *)reduced.pixels == 30);
    image_free(&face);
    image_free(&reduced);
    text_free(&said);
}

static void samples_that_are_not_finite_stay_out_of_textures(void **state) {
    Image image = {2, 1, 1, SAMPLE_F32, .pixels = (float[]){NAN, INFINITY}};
    GLuint texture = picture_upload(&image, SLOT_COLOR, &(Blur){0}, "");
    vec4s *texels = texture_pixels(texture);
    assert_true(texels[0].r == 0 && texels[1].r > 1000 && isfinite(texels[1].r));
    free(texels);
    glDeleteTextures(1, &texture);
}

int main(void) {
    const struct CMUnitTest machine[] = {
        cmocka_unit_test(the_tightest_of_nested_groups_holds),
        cmocka_unit_test(version_1_has_a_tree_for_each_controller),
    };
    const struct CMUnitTest driver[] = {
        cmocka_unit_test(a_picture_too_large_for_the_driver_is_reduced_by_name),
        cmocka_unit_test(samples_that_are_not_finite_stay_out_of_textures),
    };
    return cmocka_run_group_tests(machine, scratch_setup, scratch_teardown) +
           cmocka_run_group_tests(driver, gl_setup, gl_teardown);
}
