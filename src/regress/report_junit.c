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
    text_append(out, "    </testcase>\n");
}

void report_junit(const Results *results, Text *out) {
    Totals totals = results_totals(results);
    char *counts = string_format(
        "name=\"%s\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" time=\"%.3f\"", results->title,
        results->cases.count, totals.failed - totals.of[OUTCOME_ERROR], totals.of[OUTCOME_ERROR],
        totals.seconds);
    text_printf(out,
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                "<testsuites %s>\n  <testsuite %s skipped=\"%zu\">\n",
                counts, counts, totals.of[OUTCOME_SKIPPED]);
    ARRAY_EACH (const Case, evaluated, results->cases)
        append_case(results, evaluated, out);
    text_append(out, "  </testsuite>\n</testsuites>\n");
    free(counts);
}
