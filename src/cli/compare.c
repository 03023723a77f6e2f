#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/parallel.h"
#include "base/version.h"
#include "cli/command.h"
#include "cli/verdict.h"
#include "process/capacity.h"
#include "regress/compare_files.h"

typedef struct {
    const char *diff;
    Gate gate;
    ReportOptions reports;
} CompareOptions;

static const Option own_options[] = {
    OPTION_STRING(CompareOptions, diff, "--diff", "FILE",
                  "write a heat map; for folders, a folder of those that fail"),
    {0},
};

static bool is_same_file(const char *a, const char *b) {
    char *first = realpath(a, NULL), *second = realpath(b, NULL);
    bool same = first && second && strcmp(first, second) == 0;
    free(first);
    free(second);
    return same;
}

static bool check_operands(const CompareOptions *options, const Strings *operands, Error *error) {
    bool ok = true;
    ARRAY_EACH (const char *, path, *operands) {
        if (strcmp(*path, "-") != 0 && !file_exists(*path))
            ok = FAIL(error, STATUS_BAD_INPUT,
                      "%s: there is no such file or folder; check the path", *path);
        const char *outputs[] = {options->diff, options->reports.junit};
        for (size_t i = 0; i < COUNT_OF(outputs); i++)
            if (outputs[i] && is_same_file(outputs[i], *path))
                ok = FAIL(error, STATUS_BAD_INPUT,
                          "%s: the output would overwrite an input; choose another name",
                          outputs[i]);
    }
    if (ok && file_is_folder(operands->items[0]) != file_is_folder(operands->items[1]))
        return FAIL(error, STATUS_BAD_INPUT,
                    "one of %s and %s is a folder; give two images or two folders",
                    operands->items[0], operands->items[1]);
    return ok;
}

static Status run(const void *values, const Strings *operands, Error *error) {
    const CompareOptions *options = values;
    if (!check_operands(options, operands, error) ||
        !verdict_prepare(&options->gate, &options->reports, error))
        return error->status;
    parallel_set_threads(capacity_cores());
    CompareRequest request = {operands->items[0], operands->items[1], options->gate, options->diff};
    Results results = {.title = "vitrine compare",
                       .keep_views = options->reports.report,
                       .versions.vitrine = VITRINE_VERSION};
    bool folders = file_is_folder(request.expected);
    Status status = (folders ? compare_folders : compare_files)(&request, &results, error)
                        ? verdict_tell(&results, &options->reports, !folders, error)
                        : error->status;
    results_free(&results);
    return status;
}

const Command compare_command = {
    .name = "compare",
    .operands = "EXPECTED ACTUAL",
    .summary = "compare two images, or those of two folders",
    .min_operands = 2,
    .max_operands = 2,
    .groups = (const OptionGroup[]){{"Options", own_options, 0},
                                    {"Gate", gate_options, offsetof(CompareOptions, gate)},
                                    {"Reports", report_options, offsetof(CompareOptions, reports)},
                                    {0}},
    .defaults = &(const CompareOptions){.gate = GATE_DEFAULTS},
    .size = sizeof(CompareOptions),
    .run = run,
};
