#include <stdlib.h>
#include <string.h>

#include "base/version.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/shared_options.h"
#include "cli/verdict.h"
#include "regress/quoting.h"
#include "regress/suite.h"

typedef struct {
    const char *golden, *shard;
    bool update;
    Strings filters;
    Gate gate;
    ReportOptions reports;
    InputOptions input;
    WorkerOptions workers;
} TestOptions;

static const TestOptions defaults = {
    .golden = "golden", .gate = GATE_DEFAULTS, .workers.timeout = 120};

static const Option own_options[] = {
    OPTION_STRING(TestOptions, golden, "--golden", "DIR", "the goldens' folder (default: golden)"),
    OPTION_FLAG(TestOptions, update, "--update", "write the goldens that are missing or fail"),
    OPTION_STRINGS(TestOptions, filters, "--filter", "TEXT",
                   "only cases whose path has this text or matches this pattern"),
    OPTION_STRING(TestOptions, shard, "--shard", "K/N", "only part K, from 0, of N; or auto"),
    OPTION_STRINGS(TestOptions, input.sets, "--set", "PATH=VALUE",
                   "override a value in every case, such as test.size=[640,360]"),
    OPTION_FLAG(TestOptions, input.strict, "--strict",
                "fail on a blind case, an untested shader or a key without effect"),
    {0},
};

static const OptionGroup groups[] = {
    {"Options", own_options, 0},
    {"Gate", gate_options, offsetof(TestOptions, gate)},
    {"Reports", report_options, offsetof(TestOptions, reports)},
    {"Shaders", shader_options, offsetof(TestOptions, input)},
    {"Workers", worker_options, offsetof(TestOptions, workers)},
    {0},
};

static void append_option(Text *command, const char *name, const char *value) {
    text_printf(command, " %s ", name);
    quote_shell(command, value);
}

// Writes the option as it was given, or nothing if it has its default.
static void repeat_option(Text *command, const Option *option, const void *value,
                          const void *fallback) {
    if (option->kind == TAKES_STRINGS)
        ARRAY_EACH (const char *, item, *(const Strings *)value)
            append_option(command, option->name, *item);
    if (option->kind == TAKES_STRING && *(char *const *)value != *(char *const *)fallback)
        append_option(command, option->name, *(char *const *)value);
    if (option->kind == TAKES_NOTHING && *(const bool *)value)
        text_printf(command, " %s", option->name);
    if (option->kind == TAKES_INT && *(const int *)value != *(const int *)fallback)
        text_printf(command, " %s %d", option->name, *(const int *)value);
    if (option->kind == TAKES_NUMBER && *(const double *)value != *(const double *)fallback)
        text_printf(command, " %s %.15g", option->name, *(const double *)value);
}

// This run with --update, and without what only selects cases or reports on them.
static char *accept_command(TestOptions options) {
    options.update = true;
    options.shard = NULL;
    options.filters = (Strings){0};
    options.reports = defaults.reports;
    options.workers.jobs = defaults.workers.jobs;
    Text command = {0};
    text_append(&command, "vitrine test");
    for (const OptionGroup *group = groups; group->options; group++)
        for (const Option *option = group->options; option->name; option++) {
            size_t offset = group->offset + option->offset;
            repeat_option(&command, option, (const char *)&options + offset,
                          (const char *)&defaults + offset);
        }
    return text_take(&command);
}

static Status run(const void *values, const Strings *operands, Error *error) {
    const TestOptions *options = values;
    Arena arena = {0};
    SuiteOptions suite = {.paths = operands->items,
                          .path_count = operands->count,
                          .reporter = &console_reporter,
                          .filters = options->filters.items,
                          .filter_count = options->filters.count,
                          .golden_folder = options->golden,
                          .update = options->update,
                          .gate = options->gate,
                          .request = {.requires_files = true, .stand_ins = true},
                          .workers = options->workers,
                          .accept = arena_adopt(&arena, accept_command(*options))};
    Results results = {.title = "vitrine test",
                       .keep_views = options->reports.report,
                       .strict = options->input.strict,
                       .versions.vitrine = VITRINE_VERSION};
    bool ran = (!options->shard || shard_parse(options->shard, &suite.shard, error)) &&
               input_options_request(&options->input, &arena, &suite.request, error) &&
               verdict_prepare(&options->gate, &options->reports, error) &&
               suite_run(&suite, &results, error);
    Status status = ran ? verdict_tell(&results, &options->reports, false, error) : error->status;
    results_free(&results);
    arena_free(&arena);
    return status;
}

const Command test_command = {
    .name = "test",
    .operands = "PATH...",
    .summary = "test presets and shaders against golden images",
    .min_operands = 1,
    .max_operands = SIZE_MAX,
    .groups = groups,
    .defaults = &defaults,
    .size = sizeof defaults,
    .run = run,
};
