#include "cli/verdict.h"

#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/path.h"
#include "cli/console.h"
#include "output/atomic_file.h"
#include "regress/report.h"

const Option gate_options[] = {
    OPTION_NUMBER(Gate, tolerance, "--tolerance", "LEVELS", 0, 255,
                  "a pixel is wrong when it is off by more (default: 1)"),
    OPTION_INT(Gate, strays, "--strays", "N", 0, INT_MAX,
               "the most wrong pixels (default: 16, or 1 in 10,000 if that is more)"),
    OPTION_INT(Gate, cluster, "--cluster", "N", 0, GATE_WINDOW_PIXELS,
               "the most wrong pixels in any 8x8 square (default: 6)"),
    OPTION_NUMBER(Gate, flip, "--flip", "MEAN", 0, 1, "the largest mean FLIP (default: any)"),
    OPTION_FLAG(Gate, exact, "--exact", "allow no difference at all"),
    {0},
};

const Option report_options[] = {
    OPTION_STRING(ReportOptions, report, "--report", "DIR", "write DIR/index.html"),
    OPTION_STRING(ReportOptions, junit, "--junit", "FILE", "write JUnit XML"),
    OPTION_FLAG(ReportOptions, json, "--json", "print the results as JSON"),
    {0},
};

static char *page_path(const ReportOptions *options) {
    return options->report ? path_join(options->report, "index.html") : NULL;
}

bool verdict_prepare(const Gate *gate, const ReportOptions *options, Error *error) {
    if (gate->exact &&
        (gate->tolerance >= 0 || gate->strays >= 0 || gate->cluster >= 0 || gate->flip >= 0))
        return FAIL(
            error, STATUS_BAD_INPUT,
            "--exact allows nothing; leave out --tolerance, --strays, --cluster and --flip");
    char *page = page_path(options);
    bool ok = (!page || atomic_file_check(page, error)) &&
              (!options->junit || atomic_file_check(options->junit, error));
    free(page);
    return ok;
}

static void save(const char *path, void (*tell)(const Results *, Text *), const Results *results,
                 Error *error) {
    Text text = {0};
    tell(results, &text);
    atomic_file_save(path, text.items, text.count, error);
    text_free(&text);
}

static void print(const Results *results, bool json, bool one_pair) {
    Text text = {0};
    const Check *pair = one_pair ? results->cases.items[0].checks.items : NULL;
    if (pair && json)
        report_pair_json(pair, &text);
    else if (json)
        report_json(results, &text);
    else if (!pair)
        report_text(results, console_is_quiet(), console_has_color(STDOUT_FILENO), &text);
    else if (!console_is_quiet() || outcome_fails(pair->outcome))
        report_pair_text(pair, &text);
    fputs(text_string(&text), stdout);
    text_free(&text);
}

Status verdict_tell(const Results *results, const ReportOptions *options, bool one_pair,
                    Error *error) {
    char *page = page_path(options);
    if (page)
        save(page, report_html, results, error);
    if (options->junit)
        save(options->junit, report_junit, results, error);
    if (page && !error->status)
        console_note("the report is in %s", page);
    free(page);
    print(results, options->json, one_pair);
    return results_status(results);
}
