#include "regress/evaluate.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "regress/goldens.h"
#include "regress/report.h"

static void read_probes(const TestCase *subject, const Shot *shot, const Image *picture,
                        Check *check) {
    ARRAY_EACH (const Block, block, subject->plan->probes) {
        const Probe *probe = block->values;
        if (!subject_probes_at(subject, probe, shot))
            continue;
        ProbeReading reading = probe_read(probe, picture);
        ARRAY_PUSH(check->probes, reading);
        if (!reading.passed)
            check_fault(check, OUTCOME_FAILED,
                        "probe %s%sat %d,%d is %s, not %s: off by %.4g, and its tolerance is %g",
                        block->name ? block->name : "", block->name ? " " : "",
                        reading.region.at[0], reading.region.at[1], reading.actual,
                        reading.expected, reading.difference, probe->tolerance);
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
static void hold_against_golden(const Judge *judge, ImagePair *pair, Image *golden, Check *check) {
    Error error = {0};
    if (!file_exists(check->expected_path)) {
        check_fault(check, OUTCOME_MISSING, "the golden %s is missing", check->expected_path);
    } else if (!golden_load(check->expected_path, golden, &check->expected_versions, &error)) {
        check_fault(check, OUTCOME_FAILED, "%s", text_string(&error.message));
    } else {
        pair->expected = golden;
        check_compare(check, pair, gate_over(judge->options->gate, judge->subject->plan->gate));
        if (!comparison_passes(&check->comparison))
            note_other_versions(check, &judge->results->versions);
    }
    error_clear(&error);
}

static bool update_golden(const Judge *judge, const Image *picture, Check *check, Error *error) {
    check->outcome = OUTCOME_UPDATED;
    text_free(&check->message);
    text_printf(&check->message, "wrote %s", check->expected_path);
    return golden_save(check->expected_path, picture, &judge->results->versions, error);
}

bool judge_shot(const Judge *judge, const Shot *shot, const Image *picture, Check *check,
                Error *error) {
    const TestCase *subject = judge->subject;
    check->time = shot->time;
    if (shot->frame < 0)
        snprintf(check->label, sizeof check->label, "%.15g s", shot->time);
    else
        snprintf(check->label, sizeof check->label, "frame %d", shot->frame);
    read_probes(subject, shot, picture, check);
    bool probes_hold = !outcome_fails(check->outcome), ok = true;

    Image golden = {0};
    ImagePair pair = {NULL, picture, subject->ignored.items, subject->ignored.count};
    if (subject->uses_goldens && shot->common) {
        char *name = subject_golden_name(subject, shot);
        check->expected_path = path_join(judge->options->golden_folder, name);
        free(name);
        hold_against_golden(judge, &pair, &golden, check);
    }
    // A picture that fails a probe is known to be wrong, and must not become a golden.
    check->acceptable = probes_hold && outcome_fails(check->outcome) && !judge->options->update;
    if (probes_hold && outcome_fails(check->outcome) && judge->options->update)
        ok = update_golden(judge, picture, check, error);
    if (ok && judge->results->keep_views && check->outcome != OUTCOME_PASSED)
        ok = check_keep_views(check, &pair, error);
    image_free(&golden);
    return ok;
}
