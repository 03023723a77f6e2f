#include "regress/test_case.h"

#include <stdlib.h>
#include <string.h>

#include "user_programs/texture.h"

enum { DEFAULT_AREA = 320 * 180 };

// For what moves and has no clip. Whole seconds would all look alike to fract(time).
static const double DEFAULT_TIMES[] = {0, 0.75, 2.125};

static void choose_size(TestCase *test_case) {
    const int *own = test_case->preset->size, *asked = test_case->plan->size;
    double scale = fmin(1, sqrt((double)DEFAULT_AREA / own[0] / own[1]));
    for (int axis = 0; axis < 2; axis++)
        test_case->size[axis] = asked[0] ? asked[axis] : (int)fmax(1, round(own[axis] * scale));
}

static bool same_time(double a, double b) {
    return fabs(a - b) < 1e-9;
}

static void add_shot(TestCase *test_case, Shot shot) {
    ARRAY_EACH (const Shot, earlier, test_case->shots)
        if (same_time(earlier->time, shot.time))
            return;
    ARRAY_PUSH(test_case->shots, shot);
}

static void add_frame(TestCase *test_case, int frame, bool common) {
    add_shot(test_case, (Shot){frame / test_case->preset->fps, frame, .common = common});
}

static void add_listed(TestCase *test_case, NumberList frames, NumberList times, bool common) {
    ARRAY_EACH (const double, frame, frames)
        add_frame(test_case, (int)*frame, common);
    ARRAY_EACH (const double, time, times)
        add_shot(test_case, (Shot){*time, -1, .common = common});
}

static void add_default_shots(TestCase *test_case) {
    const Preset *preset = test_case->preset;
    if (preset->frames == 1 && preset->show && preset->show->type->moves) {
        for (size_t i = 0; i < COUNT_OF(DEFAULT_TIMES); i++)
            add_shot(test_case, (Shot){DEFAULT_TIMES[i], -1, .common = true});
        return;
    }
    // A loop's last frame is nearly its first.
    for (int i = 0; i < 3; i++)
        add_frame(test_case, preset->loop ? i * preset->frames / 3 : i * (preset->frames - 1) / 2,
                  true);
}

static bool is_untimed(const Probe *probe) {
    return !probe->frames.count && !probe->times.count;
}

static void choose_shots(TestCase *test_case) {
    const TestPlan *plan = test_case->plan;
    bool wants_common = test_case->uses_goldens;
    ARRAY_EACH (const Block, probe, plan->probes)
        wants_common |= is_untimed(probe->values);
    if (wants_common || plan->probes.count)
        add_listed(test_case, plan->frames, plan->times, true);
    if (!test_case->shots.count && wants_common)
        add_default_shots(test_case);
    ARRAY_EACH (const Block, block, plan->probes) {
        const Probe *probe = block->values;
        add_listed(test_case, probe->frames, probe->times, false);
    }
    if (plan->calls)
        ARRAY_PUSH(test_case->shots, (Shot){.calls = true});
}

// Each further output of a program has goldens of its own, unless the preset chooses one.
static void add_other_outputs(TestCase *test_case) {
    const UserProgram *program = user_program_of(test_case->preset->show);
    if (!program || program->output || !test_case->uses_goldens)
        return;
    for (size_t i = 0, count = test_case->shots.count; i < count; i++)
        for (Shot shot = test_case->shots.items[i];
             shot.common && ++shot.output < program->outputs.count;)
            ARRAY_PUSH(test_case->shots, shot);
}

static void check_inside(TestCase *test_case, const Block *block, int right, int bottom) {
    if (right > test_case->size[0] || bottom > test_case->size[1])
        error_add(&test_case->fault, STATUS_BAD_INPUT,
                  "%s: it lies outside the test's picture, which is %dx%d; move it, or set "
                  "test.size",
                  block->place, test_case->size[0], test_case->size[1]);
}

PresetRequest test_case_request(const TestCase *test_case, PresetRequest request,
                                const char *override, Arena *arena) {
    const char **overrides = arena_alloc(arena, request.override_count + 2, sizeof *overrides);
    for (size_t i = 0; i < request.override_count; i++)
        overrides[i] = request.overrides[i];
    if (test_case->id)
        overrides[request.override_count++] =
            arena_adopt(arena, string_format("id=\"%s\"", test_case->id));
    if (override)
        overrides[request.override_count++] = override;
    request.overrides = overrides;
    request.input = test_case->input;
    request.legacy = test_case->legacy;
    return request;
}

void test_case_plan(TestCase *test_case, bool has_goldens) {
    const TestPlan *plan = test_case->plan = test_case->preset->test.values;
    test_case->uses_goldens = plan->golden || (plan->golden_if_present && has_goldens);
    choose_size(test_case);
    choose_shots(test_case);
    add_other_outputs(test_case);
    ARRAY_EACH (const Block, block, plan->ignore) {
        const Region *region = block->values;
        check_inside(test_case, block, region->at[0] + 1, region->at[1] + 1);
        ARRAY_PUSH(test_case->ignored, *region);
    }
    ARRAY_EACH (const Block, block, plan->probes) {
        const Probe *probe = block->values;
        check_inside(test_case, block, probe->at[0] + probe->size[0],
                     probe->at[1] + probe->size[1]);
    }
}

bool test_case_is_drawn(const TestCase *test_case) {
    return !test_case->fault.status && !test_case->plan->skip;
}

bool test_case_probes_at(const TestCase *test_case, const Probe *probe, const Shot *shot) {
    bool listed = false;
    ARRAY_EACH (const double, frame, probe->frames)
        listed |= same_time(*frame / test_case->preset->fps, shot->time);
    ARRAY_EACH (const double, time, probe->times)
        listed |= same_time(*time, shot->time);
    return !shot->output && (listed || (is_untimed(probe) && shot->common));
}

const char *test_case_output_name(const TestCase *test_case, const Shot *shot) {
    return shot->output ? user_program_of(test_case->preset->show)->outputs.items[shot->output].name
                        : NULL;
}

char *test_case_golden_name(const TestCase *test_case, const Shot *shot) {
    Text name = {0};
    if (shot->frame < 0)
        text_printf(&name, "%s_%.15gs", test_case->key, shot->time);
    else
        text_printf(&name, "%s_%04d", test_case->key, shot->frame);
    const char *output = test_case_output_name(test_case, shot);
    text_append(&name, output ? "." : "");
    for (; output && *output; output++)
        text_append_bytes(&name, strchr("_[", *output) ? "-" : output, *output != ']');
    text_append(&name, ".png");
    return text_take(&name);
}

void test_case_free(TestCase *test_case) {
    free(test_case->path);
    free(test_case->input);
    free(test_case->id);
    free(test_case->name);
    free(test_case->key);
    preset_free(test_case->preset);
    error_clear(&test_case->fault);
    free(test_case->shots.items);
    free(test_case->ignored.items);
}
