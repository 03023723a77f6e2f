#include "regress/suite.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "regress/blind.h"
#include "regress/discover.h"
#include "regress/evaluate.h"
#include "regress/expect.h"
#include "regress/quoting.h"
#include "regress/test_worker.h"

// A case that is drawn is a batch, and each of its shots a task.
typedef struct {
    const TestCase *test_case;
    size_t case_index;
    size_t settled; // of its shots
    ColorRange colors;
} Batch;

typedef struct {
    const SuiteOptions *options;
    Goldens goldens;
    TestCases test_cases;
    ARRAY(Batch) batches;
    TestWorker worker;
    Results *results;
    Error *error;
} Suite;

static bool find_cases(Suite *suite) {
    const SuiteOptions *options = suite->options;
    Discovery discovery = {&suite->goldens, options->request, &suite->test_cases, suite->results,
                           options->update};
    bool ok = true;
    for (size_t i = 0; i < options->path_count; i++)
        ok &= discover(&discovery, options->paths[i], suite->error);
    if (!ok || suite->test_cases.count)
        return ok;
    ARRAY_EACH (const NonCase, file, suite->results->non_cases)
        suite->options->reporter->note("%s is no case: %s", file->path, file->reason);
    return FAIL(suite->error, STATUS_BAD_INPUT,
                "%s%s: no cases found; name presets, shaders, or folders that hold some",
                options->paths[0], options->path_count > 1 ? " and the other paths" : "");
}

static bool passes_filters(const SuiteOptions *options, const char *name) {
    for (size_t i = 0; i < options->filter_count; i++) {
        const char *filter = options->filters[i];
        if (strstr(name, filter) || fnmatch(filter, name, 0) == 0 ||
            fnmatch(filter, path_name(name), 0) == 0)
            return true;
    }
    return !options->filter_count;
}

static void add_case(Suite *suite, const TestCase *test_case) {
    Results *results = suite->results;
    Case *added = results_add_case(results, test_case->name);
    if (test_case_is_drawn(test_case))
        ARRAY_PUSH(suite->batches,
                   (Batch){.test_case = test_case, .case_index = results->cases.count - 1});
    else if (test_case->fault.status)
        case_break(results, added, &test_case->fault);
    else
        added->outcome = OUTCOME_SKIPPED;
}

static bool select_cases(Suite *suite) {
    size_t matches = 0;
    ARRAY_EACH (NonCase, file, suite->results->non_cases)
        file->untested &= passes_filters(suite->options, file->path);
    ARRAY_EACH (const TestCase, test_case, suite->test_cases)
        if (passes_filters(suite->options, test_case->name) &&
            shard_owns(suite->options->shard, matches++))
            add_case(suite, test_case);
    return matches ||
           FAIL(suite->error, STATUS_BAD_INPUT,
                "--filter %s: no cases match; give a part of a name such as %s, or a pattern",
                suite->options->filters[0], suite->test_cases.items[0].input);
}

// What is broken or skipped for now keeps its goldens.
static bool test_case_uses(const TestCase *test_case, const char *golden) {
    bool used = !test_case_is_drawn(test_case);
    ARRAY_EACH (const Shot, shot, test_case->shots) {
        char *name = test_case_golden_name(test_case, shot);
        used |= test_case->uses_goldens && shot->common && strcmp(name, golden) == 0;
        free(name);
    }
    return used;
}

// A golden whose source was not among the paths belongs to another run.
static bool is_used(const Suite *suite, const char *golden) {
    ARRAY_EACH (const TestCase, test_case, suite->test_cases)
        if (golden_has_key(golden, test_case->key))
            return test_case_uses(test_case, golden);
    return goldens_source_exists(&suite->goldens, golden);
}

static bool draw(void *context, Task task, Text *reply, Error *error) {
    Suite *suite = context;
    const TestCase *test_case = suite->batches.items[task.batch].test_case;
    return test_worker_draw(&suite->worker, test_case, &test_case->shots.items[task.index], reply,
                            error);
}

static void settle(const Reporter *reporter, Batch *batch, size_t shots) {
    size_t left = batch->test_case->shots.count - batch->settled;
    batch->settled += shots < left ? shots : left;
    reporter->progress_advance(shots < left ? shots : left);
}

static char *accept_command(const SuiteOptions *options, const TestCase *test_case) {
    Text command = {0};
    text_printf(&command, "%s ", options->accept);
    quote_shell_path(&command, test_case->path);
    return text_take(&command);
}

// Whether release 1.0.0 wrote its goldens, and drew it otherwise.
static bool is_outdated(const Suite *suite, const Batch *batch) {
    const Case *evaluated = &suite->results->cases.items[batch->case_index];
    return batch->test_case->old_goldens &&
           (batch->test_case->departs || evaluated->remarks[REMARK_RESAMPLED].count);
}

static WorkVerdict collect(void *context, const TaskResult *result) {
    Suite *suite = context;
    Batch *batch = &suite->batches.items[result->task.batch];
    Case *evaluated = &suite->results->cases.items[batch->case_index];
    TestReply reply = test_worker_unpack(&result->reply, evaluated);
    if (result->outcome != TASK_DONE) {
        case_break(suite->results, evaluated, &result->error);
        settle(suite->options->reporter, batch, SIZE_MAX);
        return WORK_DROP_BATCH;
    }
    const Shot *shot = &batch->test_case->shots.items[result->task.index];
    if (shot->calls) {
        expect_evaluate(batch->test_case->plan, reply.values, evaluated);
        settle(suite->options->reporter, batch, 1);
        return WORK_GO_ON;
    }
    color_range_add(&batch->colors, &reply.picture);
    Check *check = case_add_check(evaluated);
    if (!evaluate_shot(&(Evaluation){suite->options->golden_folder, suite->options->update,
                                     suite->options->gate, suite->results, batch->test_case,
                                     is_outdated(suite, batch)},
                       shot, &reply.picture, check, suite->error))
        return WORK_STOP;
    if (check->acceptable && !evaluated->accept)
        evaluated->accept = accept_command(suite->options, batch->test_case);
    settle(suite->options->reporter, batch, 1);
    return WORK_GO_ON;
}

// By insertion, which keeps the expectations in their order.
static void sort_by_time(Case *evaluated) {
    Check *checks = evaluated->checks.items;
    for (size_t sorted = 1; sorted < evaluated->checks.count; sorted++)
        for (size_t i = sorted; i && checks[i - 1].time > checks[i].time; i--) {
            Check later = checks[i - 1];
            checks[i - 1] = checks[i];
            checks[i] = later;
        }
}

static void look_for_blindness(Results *results, const Batch *batch) {
    Case *evaluated = &results->cases.items[batch->case_index];
    if (evaluated->outcome == OUTCOME_ERROR)
        return;
    evaluated->blind = blind_reason(batch->test_case, evaluated, &batch->colors);
    if (evaluated->blind && results->strict) {
        evaluated->outcome = OUTCOME_FAILED;
        text_append(&evaluated->message, "it is blind, which --strict does not allow");
    }
}

// A process can filter textures in only one way, so each way has workers of its own.
static bool draw_cases(Suite *suite, bool legacy) {
    size_t *sizes = mem_alloc(suite->batches.count, sizeof *sizes);
    for (size_t i = 0; i < suite->batches.count; i++) {
        const TestCase *test_case = suite->batches.items[i].test_case;
        sizes[i] = test_case->legacy == legacy ? test_case->shots.count : 0;
    }
    Work work = {.options = suite->options->workers,
                 .batch_sizes = sizes,
                 .batch_count = suite->batches.count,
                 .context = suite,
                 .run = draw,
                 .collect = collect};
    work.options.context.filtering = legacy ? FILTERING_LEGACY : FILTERING_PORTABLE;
    bool ok = workers_run(&work, suite->error);
    free(sizes);
    return ok;
}

static bool draw_and_evaluate(Suite *suite) {
    size_t total = 0;
    ARRAY_EACH (const Batch, batch, suite->batches)
        total += batch->test_case->shots.count;
    suite->options->reporter->progress_begin(total, "pictures");
    bool ok = draw_cases(suite, false) && draw_cases(suite, true);
    suite->options->reporter->progress_end();
    ARRAY_EACH (const Batch, batch, suite->batches)
        look_for_blindness(suite->results, batch);
    ARRAY_EACH (Case, evaluated, suite->results->cases)
        sort_by_time(evaluated);
    return ok;
}

static void offer_renewal(const Suite *suite) {
    size_t count = 0;
    ARRAY_EACH (const Batch, batch, suite->batches)
        count += !suite->options->update && is_outdated(suite, batch);
    Text command = {0};
    text_append(&command, suite->options->accept);
    for (size_t i = 0; i < suite->options->path_count; i++) {
        text_append(&command, " ");
        quote_shell_path(&command, suite->options->paths[i]);
    }
    if (count)
        suite->options->reporter->note(
            "%zu case%s drawn the old way, without stand-ins and with the old sampling of images "
            "and "
            "glass, since vitrine 1.0.0 wrote the goldens; to renew them, run: %s",
            count, count == 1 ? " was" : "s were", command.items);
    text_free(&command);
}

bool suite_run(const SuiteOptions *options, Results *results, Error *error) {
    Suite suite = {
        .options = options, .worker.request = options->request, .results = results, .error = error};
    bool ok = goldens_open(&suite.goldens, options->golden_folder, error) && find_cases(&suite) &&
              select_cases(&suite);
    if (ok && suite.batches.count)
        ok = test_worker_ask_versions(&options->workers, &results->versions, error) &&
             draw_and_evaluate(&suite);
    if (ok)
        offer_renewal(&suite);
    ARRAY_EACH (char *, golden, suite.goldens.names)
        if (ok && !is_used(&suite, *golden))
            ARRAY_PUSH(results->unused_goldens, path_join(options->golden_folder, *golden));

    ARRAY_EACH (TestCase, test_case, suite.test_cases)
        test_case_free(test_case);
    free(suite.test_cases.items);
    free(suite.batches.items);
    goldens_close(&suite.goldens);
    return ok;
}
