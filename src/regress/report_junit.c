// The form of JUnit's XML that GitLab, Jenkins and the GitHub actions have in common.
#include <stdlib.h>
#include <string.h>

#include "regress/quoting.h"
#include "regress/report.h"

static void append_attribute(Text *out, const char *name, const char *value) {
    text_printf(out, " %s=\"", name);
    quote_markup(out, value);
    text_append(out, "\"");
}

static void append_verdict(const Case *evaluated, const char *element, Text *out) {
    Text message = {0};
    case_explain(evaluated, &message);
    const char *all = text_string(&message);
    char *first_line = string_format("%.*s", (int)strcspn(all, "\n"), all);
    text_printf(out, "      <%s", element);
    append_attribute(out, "message", first_line);
    text_append(out, ">");
    if (evaluated->accept)
        text_printf(&message, "\nto accept: %s", evaluated->accept);
    quote_markup(out, text_string(&message));
    text_printf(out, "</%s>\n", element);
    free(first_line);
    text_free(&message);
}

// Uses up `words`.
static void append_output(Text *words, const char *indent, Text *out) {
    if (words->count) {
        text_printf(out, "%s<system-out>", indent);
        quote_markup(out, text_string(words));
        text_append(out, "</system-out>\n");
    }
    text_free(words);
}

static void append_case(const Results *results, const Case *evaluated, Text *out) {
    static const char *const elements[OUTCOME_COUNT] = {[OUTCOME_SKIPPED] = "skipped",
                                                        [OUTCOME_MISSING] = "failure",
                                                        [OUTCOME_FAILED] = "failure",
                                                        [OUTCOME_ERROR] = "error"};
    text_append(out, "    <testcase");
    append_attribute(out, "name", evaluated->name);
    append_attribute(out, "classname", results->title);
    append_attribute(out, "file", evaluated->name);
    text_printf(out, " time=\"%.3f\">\n", evaluated->seconds);
    const char *element = elements[case_outcome(evaluated)];
    if (element)
        append_verdict(evaluated, element, out);
    Text notes = {0};
    case_annotate(evaluated, true, &notes);
    append_output(&notes, "      ", out);
    text_append(out, "    </testcase>\n");
}

// They are failing test cases where they fail the run, and otherwise the suite's output.
static void append_untested(const Results *results, Text *out) {
    Text notes = {0};
    ARRAY_EACH (const NonCase, file, results->non_cases) {
        if (!file->untested)
            continue;
        Case failed = {.name = file->path, .outcome = OUTCOME_FAILED};
        text_printf(&failed.message, "untested: %s", file->reason);
        if (results->strict)
            append_case(results, &failed, out);
        else
            text_printf(&notes, "untested: %s: %s\n", file->path, file->reason);
        text_free(&failed.message);
    }
    append_output(&notes, "    ", out);
}

void report_junit(const Results *results, Text *out) {
    Totals totals = results_totals(results);
    size_t untested = results->strict ? totals.untested : 0;
    char *counts = string_format(
        "name=\"%s\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" time=\"%.3f\"", results->title,
        results->cases.count + untested, totals.failed + untested - totals.of[OUTCOME_ERROR],
        totals.of[OUTCOME_ERROR], totals.seconds);
    text_printf(out,
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                "<testsuites %s>\n  <testsuite %s skipped=\"%zu\">\n",
                counts, counts, totals.of[OUTCOME_SKIPPED]);
    ARRAY_EACH (const Case, evaluated, results->cases)
        append_case(results, evaluated, out);
    append_untested(results, out);
    text_append(out, "  </testsuite>\n</testsuites>\n");
    free(counts);
}
