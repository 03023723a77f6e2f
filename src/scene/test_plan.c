#include "scene/test_plan.h"

#include "image/image.h"
#include "user_shaders/calls.h"

enum { LAST_FRAME = 1000000, LAST_SECOND = 1000000, MOST_PIXELS = 1 << 28, MOST_ITEMS = 1024 };

static void check_frames(const NumberList *frames, Reader *reader) {
    for (size_t i = 0; i < frames->count; i++)
        if (frames->items[i] != floor(frames->items[i]))
            reader_fault(reader, "frames", "%g is not a whole frame; give seconds as \"times\"",
                         frames->items[i]);
}

static const Param region_params[] = {
    PARAM_INT2(Region, at, NULL, 0, IMAGE_MAX_SIDE,
               "its top left pixel in the test's picture, x to the right and y down",
               .flags = PARAM_FIXED | PARAM_REQUIRED),
    PARAM_INT2(Region, size, NULL, 1, IMAGE_MAX_SIDE, "its width and height in pixels",
               .flags = PARAM_FIXED | PARAM_REQUIRED | PARAM_SPLAT),
    {0},
};

static const BlockType region_type = {
    .name = "region",
    .help = "a rectangle of a test's picture",
    .params = region_params,
    .size = sizeof(Region),
};

static const Family region_family = {"region", (const BlockType *const[]){&region_type, NULL},
                                     NULL};

static const Param probe_params[] = {
    PARAM_INT2(Probe, at, NULL, 0, IMAGE_MAX_SIDE,
               "its top left pixel in the test's picture, x to the right and y down",
               .flags = PARAM_FIXED | PARAM_REQUIRED),
    PARAM_INT2(Probe, size, "[1, 1]", 1, IMAGE_MAX_SIDE, "its width and height in pixels",
               .flags = PARAM_FIXED | PARAM_SPLAT),
    PARAM_OPTIONAL_COLOR(Probe, color, "the colour expected; without it only `alpha` is checked",
                         .flags = PARAM_FIXED),
    PARAM_FLOAT(Probe, alpha, 1, 0, 1, "the opacity expected", .flags = PARAM_FIXED),
    PARAM_DOUBLE(Probe, tolerance, 2, 0, 255, "by how many levels of 255 a channel may be off"),
    PARAM_BOOL(Probe, average, false, "checks the rectangle's mean in place of each of its pixels",
               .needs = "size>1"),
    PARAM_NUMBERS(Probe, frames, 0, LAST_FRAME, "checks it at these frames only"),
    PARAM_NUMBERS(Probe, times, 0, LAST_SECOND, "checks it at these times only, in seconds"),
    {0},
};

static void finish_probe(void *values, Reader *reader) {
    Probe *probe = values;
    check_frames(&probe->frames, reader);
    if (!reader_given(reader, "color") && !reader_given(reader, "alpha"))
        reader_fault(reader, NULL,
                     "the probe expects nothing; give it a \"color\" or an \"alpha\"");
    if (v3_largest(probe->color) > 1)
        reader_fault(reader, "color",
                     "a picture holds nothing above 1, so any such value would pass for %g; check "
                     "numbers with \"expect\", as vitrine-testing(7) shows",
                     v3_largest(probe->color));
}

static const BlockType probe_type = {
    .name = "probe",
    .help = "the colour that a pixel or a rectangle of a test's picture must have",
    .params = probe_params,
    .size = sizeof(Probe),
    .finish = finish_probe,
};

static const Family probe_family = {"probe", (const BlockType *const[]){&probe_type, NULL}, NULL};

static const Param expectation_params[] = {
    PARAM_STRING(Expectation, call, "an expression in GLSL, such as \"disc_area(2.0)\"",
                 .flags = PARAM_REQUIRED),
    PARAM_NUMBERS(Expectation, equals, -1e38, 1e38,
                  "its value: a number, true or false, a vector, or a matrix as a list of columns",
                  .flags = PARAM_REQUIRED | PARAM_GLSL_VALUE, .count = 16),
    PARAM_OPTIONAL_FLOAT(Expectation, within, 0, 1e38,
                         "how far each number may be off; by default an integer not at all, and a "
                         "float by a millionth of its value or of 1, whichever is more",
                         .flags = PARAM_FIXED),
    {0},
};

static const BlockType expectation_type = {
    .name = "expectation",
    .help = "the value that a call to one of your GLSL functions must return",
    .params = expectation_params,
    .size = sizeof(Expectation),
};

static const Family expectation_family = {
    "expectation", (const BlockType *const[]){&expectation_type, NULL}, NULL};

static const Param params[] = {
    PARAM_NUMBERS(TestPlan, frames, 0, LAST_FRAME,
                  "the frames to test; by default three, spread over the clip"),
    PARAM_NUMBERS(TestPlan, times, 0, LAST_SECOND, "the times to test, in seconds"),
    PARAM_INT2(TestPlan, size, NULL, 1, IMAGE_MAX_SIDE,
               "the size to test at; by default the preset's, reduced to the area of 320x180",
               .flags = PARAM_FIXED | PARAM_SPLAT),
    PARAM_FLOAT(TestPlan, tolerance, 1, 0, 255,
                "a pixel is wrong when it is off by more levels of 255 than this",
                .flags = PARAM_FIXED, .needs = "!exact"),
    PARAM_RANGE(TestPlan, strays, int, KIND_INT, NULL, 0, MOST_PIXELS,
                "the most wrong pixels in a picture; by default 16, or 1 in 10,000 of a large one",
                .flags = PARAM_FIXED, .needs = "!exact"),
    PARAM_INT(TestPlan, cluster, 6, 0, GATE_WINDOW_PIXELS,
              "the most wrong pixels in any square of 8x8", .flags = PARAM_FIXED,
              .needs = "!exact"),
    PARAM_OPTIONAL_FLOAT(TestPlan, flip, 0, 1, "the largest mean FLIP; by default any",
                         .flags = PARAM_FIXED, .needs = "!exact"),
    PARAM_BOOL(TestPlan, exact, false, "allows no difference at all"),
    PARAM_LIST(TestPlan, ignore, region_family, NULL, "rectangles in which anything passes",
               .max = MOST_ITEMS),
    PARAM_LIST(TestPlan, probes, probe_family, NULL, "colours to expect, which need no golden",
               .max = MOST_ITEMS),
    PARAM_LIST(TestPlan, expect, expectation_family, NULL,
               "values to expect of GLSL functions, which need no golden", .max = MOST_ITEMS),
    PARAM_FILES(TestPlan, include, "the GLSL files that define those functions", .needs = "expect"),
    PARAM_UNIFORMS(TestPlan, uniforms, "values for the uniforms of those files, by name",
                   .needs = "expect"),
    PARAM_ROW(TestPlan, golden, bool, KIND_BOOL,
              .help = "whether to compare with goldens; by default yes, but with probes or "
                      "`expect` only if there are goldens already"),
    PARAM_BOOL(TestPlan, skip, false, "leaves the preset out of the tests"),
    {0},
};

static void load_calls(TestPlan *plan, Reader *reader) {
    Arena *arena = reader_arena(reader);
    StringList calls = {arena_alloc(arena, plan->expect.count, sizeof *calls.items), 0};
    ARRAY_EACH (const Block, block, plan->expect)
        calls.items[calls.count++] = ((const Expectation *)block->values)->call;
    plan->calls = arena_alloc(arena, 1, sizeof *plan->calls);
    plan->calls->uniforms = plan->uniforms;
    calls_load(plan->calls, &plan->include, &calls, reader);
}

static void finish(void *values, Reader *reader) {
    TestPlan *plan = values;
    check_frames(&plan->frames, reader);
    plan->gate = (Gate){.tolerance = plan->tolerance,
                        .strays = reader_given(reader, "strays") ? plan->strays : -1,
                        .cluster = plan->cluster,
                        .flip = isnan(plan->flip) ? -1 : plan->flip,
                        .exact = plan->exact};
    if (!reader_given(reader, "golden")) {
        plan->golden = !plan->probes.count && !plan->expect.count;
        plan->golden_if_present = true;
    }
    if (plan->expect.count)
        load_calls(plan, reader);
    else if (!plan->golden && !plan->probes.count && !plan->skip)
        reader_fault(reader, "golden",
                     "with no golden and no probe nothing is tested; add \"probes\", or \"skip\"");
}

static void release(void *values) {
    const TestPlan *plan = values;
    if (plan->calls)
        shader_passes_release(plan->calls);
}

static const BlockType test_type = {
    .name = "test",
    .help = "what `vitrine test` draws of a preset, and how it judges that",
    .params = params,
    .size = sizeof(TestPlan),
    .finish = finish,
    .release = release,
};

const Family test_family = {"test", (const BlockType *const[]){&test_type, NULL}, NULL};
