#include "regress/evaluate.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "base/srgb.h"
#include "regress/goldens.h"
#include "regress/report.h"

// A probe's numbers are linear light, which is easily mistaken for what a shader writes.
static void explain_encoding(Probe probe, const Image *picture, Check *check) {
    vec3s given = probe.color;
    for (int c = 0; c < 3; c++)
        probe.color.raw[c] = srgb_to_linear(given.raw[c]);
    if (probe_read(&probe, picture).passed)
        check_fault(check, OUTCOME_FAILED,
                    "the picture does hold [%.3g, %.3g, %.3g], but a probe's numbers are linear "
                    "light, which is encoded as sRGB to compare; give the colour as \"#rrggbb\", "
                    "or check numbers with \"expect\"",
                    given.x, given.y, given.z);
}

static void read_probes(const TestCase *test_case, const Shot *shot, const Image *picture,
                        Check *check) {
    ARRAY_EACH (const Block, block, test_case->plan->probes) {
        const Probe *probe = block->values;
        if (!test_case_probes_at(test_case, probe, shot))
            continue;
        ProbeReading reading = probe_read(probe, picture);
        ARRAY_PUSH(check->probes, reading);
        if (!reading.passed)
            check_fault(check, OUTCOME_FAILED,
                        "probe %s%sat %d,%d is %s, not %s: off by %.4g, and its tolerance is %g",
                        block->name ? block->name : "", block->name ? " " : "",
                        reading.region.at[0], reading.region.at[1], reading.actual,
                        reading.expected, reading.difference, probe->tolerance);
        if (!reading.passed)
            explain_encoding(*probe, picture, check);
    }
}

static void note_other_versions(Check *check, const Versions *current) {
    Text then = {0}, now = {0};
    report_versions(&check->expected_versions, &then);
    report_versions(current, &now);
    if (*check->expected_versions.vitrine && strcmp(then.items, now.items) != 0)
        check_fault(check, OUTCOME_FAILED,
                    "other versions may be the cause: the golden is from %s, and this is %s",
                    then.items, now.items);
    text_free(&then);
    text_free(&now);
}

// `pair` gets the golden as its expected picture, if that can be read.
static void hold_against_golden(const Evaluation *evaluation, ImagePair *pair, Image *golden,
                                Check *check) {
    Error error = {0};
    if (!file_exists(check->expected_path)) {
        check_fault(check, OUTCOME_MISSING, "the golden %s is missing", check->expected_path);
    } else if (!golden_load(check->expected_path, golden, &check->expected_versions, &error)) {
        check_fault(check, OUTCOME_FAILED, "%s", text_string(&error.message));
    } else {
        pair->expected = golden;
        check_compare(check, pair, gate_over(evaluation->gate, evaluation->test_case->plan->gate));
        if (!comparison_passes(&check->comparison))
            note_other_versions(check, &evaluation->results->versions);
    }
    error_clear(&error);
}

static bool update_golden(const Evaluation *evaluation, const Image *picture, Check *check,
                          Error *error) {
    check->outcome = OUTCOME_UPDATED;
    text_free(&check->message);
    text_printf(&check->message, "wrote %s", check->expected_path);
    return golden_save(check->expected_path, picture, &evaluation->results->versions, error);
}

bool evaluate_shot(const Evaluation *evaluation, const Shot *shot, const Image *picture,
                   Check *check, Error *error) {
    const TestCase *test_case = evaluation->test_case;
    check->time = shot->time;
    if (shot->frame < 0)
        snprintf(check->label, sizeof check->label, "%.15g s", shot->time);
    else
        snprintf(check->label, sizeof check->label, "frame %d", shot->frame);
    size_t length = strlen(check->label);
    if (shot->output)
        snprintf(check->label + length, sizeof check->label - length, ", %s",
                 test_case_output_name(test_case, shot));
    read_probes(test_case, shot, picture, check);
    bool probes_hold = !outcome_fails(check->outcome), ok = true;

    Image golden = {0};
    ImagePair pair = {NULL, picture, test_case->ignored.items, test_case->ignored.count};
    if (test_case->uses_goldens && shot->common) {
        char *name = test_case_golden_name(test_case, shot);
        check->expected_path = path_join(evaluation->golden_folder, name);
        free(name);
        hold_against_golden(evaluation, &pair, &golden, check);
    }
    // A picture that fails a probe is known to be wrong, and must not become a golden.
    check->acceptable = probes_hold && outcome_fails(check->outcome) && !evaluation->update;
    bool stale = outcome_fails(check->outcome) || (evaluation->outdated && check->expected_path);
    if (probes_hold && stale && evaluation->update)
        ok = update_golden(evaluation, picture, check, error);
    if (ok && evaluation->results->keep_views && check->outcome != OUTCOME_PASSED)
        ok = check_keep_views(check, &pair, error);
    image_free(&golden);
    return ok;
}
