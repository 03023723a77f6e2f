#include "regress/results.h"

#include <stdlib.h>
#include <string.h>

#include "image/png_write.h"

const char *outcome_name(Outcome outcome) {
    static const char *const names[OUTCOME_COUNT] = {"passed",  "skipped", "updated",
                                                     "missing", "failed",  "error"};
    return names[outcome];
}

bool outcome_fails(Outcome outcome) {
    return outcome >= OUTCOME_MISSING;
}

Case *results_add_case(Results *results, const char *name) {
    ARRAY_PUSH(results->cases, (Case){.name = mem_strdup(name)});
    return &results->cases.items[results->cases.count - 1];
}

Check *case_add_check(Case *owner) {
    ARRAY_PUSH(owner->checks, (Check){0});
    return &owner->checks.items[owner->checks.count - 1];
}

void case_break(Results *results, Case *broken, const Error *error) {
    if (broken->outcome != OUTCOME_ERROR)
        text_append(&broken->message, text_string(&error->message));
    broken->outcome = OUTCOME_ERROR;
    if (error->status > results->error_status)
        results->error_status = error->status;
}

void case_remark(Case *owner, RemarkKind kind, const char *words) {
    if (!paths_contain(&owner->remarks[kind], words))
        ARRAY_PUSH(owner->remarks[kind], mem_strdup(words));
}

void check_fault(Check *check, Outcome outcome, const char *format, ...) {
    if (check->message.count)
        text_append(&check->message, "\n");
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&check->message, format, arguments);
    va_end(arguments);
    if (outcome > check->outcome)
        check->outcome = outcome;
}

void check_compare(Check *check, const ImagePair *pair, Gate gate) {
    check->compared = true;
    check->comparison = gate_compare(pair, gate);
    if (comparison_passes(&check->comparison))
        return;
    Text reason = {0};
    comparison_explain(&check->comparison, &reason);
    check_fault(check, OUTCOME_FAILED, "%s", text_string(&reason));
    text_free(&reason);
}

bool check_keep_views(Check *check, const ImagePair *pair, Error *error) {
    Image heat_map = {0};
    if (check->compared && check->comparison.same_size)
        gate_heat_map(pair, &check->comparison, &heat_map);
    const Image *views[VIEW_COUNT] = {pair->expected, pair->actual, &heat_map};
    bool ok = true;
    for (int i = 0; ok && i < VIEW_COUNT; i++)
        if (views[i] && views[i]->pixels)
            ok = png_encode(views[i], &(PngOptions){0}, &check->views[i], error);
    image_free(&heat_map);
    return ok;
}

Outcome case_outcome(const Case *evaluated) {
    Outcome outcome = evaluated->outcome;
    ARRAY_EACH (const Check, check, evaluated->checks)
        if (check->outcome > outcome)
            outcome = check->outcome;
    return outcome;
}

static void append_lines(Text *text, const char *label, const Text *message) {
    for (const char *line = text_string(message); *line;) {
        size_t length = strcspn(line, "\n");
        text_printf(text, "%s%s%s%.*s", text->count ? "\n" : "", label, *label ? ": " : "",
                    (int)length, line);
        line += length + (line[length] == '\n');
    }
}

void case_explain(const Case *evaluated, Text *text) {
    append_lines(text, "", &evaluated->message);
    ARRAY_EACH (const Check, check, evaluated->checks)
        append_lines(text, check->label, &check->message);
}

void case_annotate(const Case *evaluated, bool with_invented, Text *text) {
    if (evaluated->blind)
        text_printf(text, "%sblind: %s", text->count ? "\n" : "", evaluated->blind);
    ARRAY_EACH (char *, words, evaluated->remarks[REMARK_WARNING])
        text_printf(text, "%swarning: %s", text->count ? "\n" : "", *words);
    if (with_invented)
        ARRAY_EACH (char *, words, evaluated->remarks[REMARK_INVENTED])
            text_printf(text, "%sinvented: %s", text->count ? "\n" : "", *words);
}

Totals results_totals(const Results *results) {
    Totals totals = {0};
    ARRAY_EACH (const Case, evaluated, results->cases) {
        Outcome outcome = case_outcome(evaluated);
        totals.of[outcome]++;
        totals.failed += outcome_fails(outcome);
        totals.seconds += evaluated->seconds;
        totals.blind += evaluated->blind != NULL;
        totals.warnings += evaluated->remarks[REMARK_WARNING].count;
    }
    ARRAY_EACH (const NonCase, file, results->non_cases)
        totals.untested += file->untested;
    totals.passed = totals.of[OUTCOME_PASSED] + totals.of[OUTCOME_UPDATED];
    return totals;
}

bool results_fail(const Results *results) {
    Totals totals = results_totals(results);
    return totals.failed || (results->strict && totals.untested);
}

Status results_status(const Results *results) {
    if (results->error_status)
        return results->error_status;
    return results_fail(results) ? STATUS_DIFFERENT : STATUS_OK;
}

static void check_free(Check *check) {
    text_free(&check->message);
    free(check->expected_path);
    free(check->actual_path);
    free(check->call);
    free(check->expected_value);
    free(check->actual_value);
    free(check->probes.items);
    for (int i = 0; i < VIEW_COUNT; i++)
        text_free(&check->views[i]);
}

void results_free(Results *results) {
    ARRAY_EACH (Case, evaluated, results->cases) {
        ARRAY_EACH (Check, check, evaluated->checks)
            check_free(check);
        free(evaluated->checks.items);
        free(evaluated->name);
        free(evaluated->accept);
        free(evaluated->blind);
        for (int kind = 0; kind < REMARK_KIND_COUNT; kind++)
            paths_free(&evaluated->remarks[kind]);
        text_free(&evaluated->message);
    }
    ARRAY_EACH (NonCase, file, results->non_cases) {
        free(file->path);
        free(file->reason);
    }
    free(results->cases.items);
    free(results->non_cases.items);
    paths_free(&results->unused_goldens);
    *results = (Results){0};
}
