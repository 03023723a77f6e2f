#include "regress/test_case.h"

#include <stdlib.h>

enum { DEFAULT_AREA = 320 * 180 };

// For what moves and has no clip. Whole seconds would all look alike to fract(time).
static const double DEFAULT_TIMES[] = {0, 0.75, 2.125};

static void choose_size(TestCase *subject) {
    const int *own = subject->preset->size, *asked = subject->plan->size;
    double scale = fmin(1, sqrt((double)DEFAULT_AREA / own[0] / own[1]));
    for (int axis = 0; axis < 2; axis++)
        subject->size[axis] = asked[0] ? asked[axis] : (int)fmax(1, round(own[axis] * scale));
}

static bool same_time(double a, double b) {
    return fabs(a - b) < 1e-9;
}

static void add_shot(TestCase *subject, Shot shot) {
    ARRAY_EACH (const Shot, earlier, subject->shots)
        if (same_time(earlier->time, shot.time))
            return;
    ARRAY_PUSH(subject->shots, shot);
}

static void add_frame(TestCase *subject, int frame, bool common) {
    add_shot(subject, (Shot){frame / subject->preset->fps, frame, common});
}

static void add_listed(TestCase *subject, NumberList frames, NumberList times, bool common) {
    ARRAY_EACH (const double, frame, frames)
        add_frame(subject, (int)*frame, common);
    ARRAY_EACH (const double, time, times)
        add_shot(subject, (Shot){*time, -1, common});
}

static void add_default_shots(TestCase *subject) {
    const Preset *preset = subject->preset;
    if (preset->frames == 1 && preset->show && preset->show->type->moves) {
        for (size_t i = 0; i < COUNT_OF(DEFAULT_TIMES); i++)
            add_shot(subject, (Shot){DEFAULT_TIMES[i], -1, true});
        return;
    }
    // A loop's last frame is nearly its first.
    for (int i = 0; i < 3; i++)
        add_frame(subject, preset->loop ? i * preset->frames / 3 : i * (preset->frames - 1) / 2,
                  true);
}

static bool is_untimed(const Probe *probe) {
    return !probe->frames.count && !probe->times.count;
}

static void choose_shots(TestCase *subject) {
    const TestPlan *plan = subject->plan;
    bool wants_common = subject->uses_goldens;
    ARRAY_EACH (const Block, probe, plan->probes)
        wants_common |= is_untimed(probe->values);
    add_listed(subject, plan->frames, plan->times, true);
    if (!subject->shots.count && wants_common)
        add_default_shots(subject);
    ARRAY_EACH (const Block, block, plan->probes) {
        const Probe *probe = block->values;
        add_listed(subject, probe->frames, probe->times, false);
    }
}

static void check_inside(TestCase *subject, const Block *block, int right, int bottom) {
    if (right > subject->size[0] || bottom > subject->size[1])
        error_add(&subject->fault, STATUS_BAD_INPUT,
                  "%s: it lies outside the test's picture, which is %dx%d; move it, or set "
                  "test.size",
                  block->place, subject->size[0], subject->size[1]);
}

void subject_plan(TestCase *subject, bool has_goldens) {
    const TestPlan *plan = subject->plan = subject->preset->test.values;
    subject->uses_goldens = plan->golden || (plan->golden_if_present && has_goldens);
    choose_size(subject);
    choose_shots(subject);
    ARRAY_EACH (const Block, block, plan->ignore) {
        const Region *region = block->values;
        check_inside(subject, block, region->at[0] + 1, region->at[1] + 1);
        ARRAY_PUSH(subject->ignored, *region);
    }
    ARRAY_EACH (const Block, block, plan->probes) {
        const Probe *probe = block->values;
        check_inside(subject, block, probe->at[0] + probe->size[0], probe->at[1] + probe->size[1]);
    }
}

bool subject_is_drawn(const TestCase *subject) {
    return !subject->fault.status && !subject->plan->skip;
}

bool subject_probes_at(const TestCase *subject, const Probe *probe, const Shot *shot) {
    bool listed = false;
    ARRAY_EACH (const double, frame, probe->frames)
        listed |= same_time(*frame / subject->preset->fps, shot->time);
    ARRAY_EACH (const double, time, probe->times)
        listed |= same_time(*time, shot->time);
    return listed || (is_untimed(probe) && shot->common);
}

char *subject_golden_name(const TestCase *subject, const Shot *shot) {
    return shot->frame < 0 ? string_format("%s_%.15gs.png", subject->key, shot->time)
                           : string_format("%s_%04d.png", subject->key, shot->frame);
}

void subject_free(TestCase *subject) {
    free(subject->path);
    free(subject->input);
    free(subject->key);
    preset_free(subject->preset);
    error_clear(&subject->fault);
    free(subject->shots.items);
    free(subject->ignored.items);
}
