#include <cJSON.h>
#include <stdlib.h>

#include "regress/quoting.h"
#include "regress/report.h"

static cJSON *string_value(const char *string) {
    Text plain = {0};
    quote_plain(&plain, string);
    cJSON *value = cJSON_CreateString(text_string(&plain));
    text_free(&plain);
    return value;
}

// Leaves out a string that is NULL or empty.
static void add_string(cJSON *object, const char *key, const char *string) {
    if (string && *string)
        cJSON_AddItemToObject(object, key, string_value(string));
}

static void add_strings(cJSON *object, const char *key, const Paths *strings) {
    cJSON *list = cJSON_AddArrayToObject(object, key);
    ARRAY_EACH (char *, string, *strings)
        cJSON_AddItemToArray(list, string_value(*string));
}

static void add_pair(cJSON *object, const char *key, const int pair[2]) {
    cJSON_AddItemToObject(object, key, cJSON_CreateIntArray(pair, 2));
}

static cJSON *append_object(cJSON *list) {
    cJSON *object = cJSON_CreateObject();
    cJSON_AddItemToArray(list, object);
    return object;
}

static void add_region(cJSON *object, const Region *region) {
    add_pair(object, "at", region->at);
    add_pair(object, "size", region->size);
}

static void add_versions(cJSON *parent, const char *key, const Versions *versions) {
    if (!*versions->vitrine)
        return;
    cJSON *object = cJSON_AddObjectToObject(parent, key);
    add_string(object, "vitrine", versions->vitrine);
    add_string(object, "mesa", versions->mesa);
    add_string(object, "llvm", versions->llvm);
    add_string(object, "renderer", versions->renderer);
}

static void add_comparison(cJSON *object, const Comparison *comparison) {
    add_pair(object, "expected_size", comparison->expected_size);
    add_pair(object, "actual_size", comparison->actual_size);
    if (!comparison->same_size)
        return;
    cJSON_AddNumberToObject(object, "max_difference", comparison->largest);
    cJSON_AddNumberToObject(object, "mean_difference", comparison->mean);
    cJSON_AddNumberToObject(object, "differing_pixels", comparison->differing);
    cJSON_AddNumberToObject(object, "wrong_pixels", comparison->wrong);
    cJSON_AddNumberToObject(object, "psnr", comparison->psnr); // infinity prints as null
    cJSON_AddNumberToObject(object, "flip", comparison->flip);
    if (comparison->differing) {
        cJSON *worst = cJSON_AddObjectToObject(object, "worst_region");
        add_region(worst, &comparison->worst);
        cJSON_AddNumberToObject(worst, "wrong_pixels", comparison->cluster);
    }
    cJSON *limits = cJSON_AddObjectToObject(object, "limits");
    cJSON_AddNumberToObject(limits, "tolerance", comparison->limits.tolerance);
    cJSON_AddNumberToObject(limits, "strays", comparison->limits.strays);
    cJSON_AddNumberToObject(limits, "cluster", comparison->limits.cluster);
    if (comparison->limits.flip >= 0)
        cJSON_AddNumberToObject(limits, "flip", comparison->limits.flip);
}

static void add_probe(cJSON *object, const ProbeReading *probe) {
    add_string(object, "status", outcome_name(probe->passed ? OUTCOME_PASSED : OUTCOME_FAILED));
    add_region(object, &probe->region);
    add_string(object, "expected", probe->expected);
    add_string(object, "actual", probe->actual);
    cJSON_AddNumberToObject(object, "difference", probe->difference);
}

static void add_check(cJSON *object, const Check *check) {
    add_string(object, "status", outcome_name(check->outcome));
    add_string(object, "message", text_string(&check->message));
    add_string(object, "label", check->label);
    if (*check->label)
        cJSON_AddNumberToObject(object, "time", check->time);
    add_string(object, "expected", check->expected_path);
    add_string(object, "actual", check->actual_path);
    add_versions(object, "expected_versions", &check->expected_versions);
    if (check->compared)
        add_comparison(object, &check->comparison);
    cJSON *probes = check->probes.count ? cJSON_AddArrayToObject(object, "probes") : NULL;
    ARRAY_EACH (const ProbeReading, probe, check->probes)
        add_probe(append_object(probes), probe);
}

static void add_expectation(cJSON *object, const Check *check) {
    add_string(object, "status", outcome_name(check->outcome));
    add_string(object, "name", check->label);
    add_string(object, "call", check->call);
    add_string(object, "expected", check->expected_value);
    add_string(object, "actual", check->actual_value);
}

static void add_case(cJSON *object, const Case *evaluated) {
    Text message = {0};
    case_explain(evaluated, &message);
    add_string(object, "name", evaluated->name);
    add_string(object, "status", outcome_name(case_outcome(evaluated)));
    add_string(object, "message", text_string(&message));
    add_string(object, "accept", evaluated->accept);
    cJSON_AddNumberToObject(object, "seconds", evaluated->seconds);
    cJSON_AddBoolToObject(object, "blind", evaluated->blind != NULL);
    add_string(object, "blind_reason", evaluated->blind);
    add_strings(object, "warnings", &evaluated->remarks[REMARK_WARNING]);
    add_strings(object, "invented", &evaluated->remarks[REMARK_INVENTED]);
    cJSON *pictures = cJSON_AddArrayToObject(object, "pictures");
    cJSON *expectations = cJSON_AddArrayToObject(object, "expectations");
    ARRAY_EACH (const Check, check, evaluated->checks)
        if (check->call)
            add_expectation(append_object(expectations), check);
        else
            add_check(append_object(pictures), check);
    text_free(&message);
}

static void print_and_delete(cJSON *root, Text *out) {
    char *printed = cJSON_Print(root);
    text_printf(out, "%s\n", printed);
    free(printed);
    cJSON_Delete(root);
}

void report_json(const Results *results, Text *out) {
    Totals totals = results_totals(results);
    cJSON *root = cJSON_CreateObject();
    add_string(root, "status",
               outcome_name(results_fail(results) ? OUTCOME_FAILED : OUTCOME_PASSED));
    add_versions(root, "versions", &results->versions);
    cJSON *counts = cJSON_AddObjectToObject(root, "counts");
    for (Outcome outcome = 0; outcome < OUTCOME_COUNT; outcome++)
        cJSON_AddNumberToObject(counts, outcome_name(outcome), (double)totals.of[outcome]);
    cJSON_AddNumberToObject(root, "blind", (double)totals.blind);
    cJSON_AddNumberToObject(root, "untested", (double)totals.untested);
    cJSON_AddNumberToObject(root, "warnings", (double)totals.warnings);
    cJSON *cases = cJSON_AddArrayToObject(root, "cases");
    ARRAY_EACH (const Case, evaluated, results->cases)
        add_case(append_object(cases), evaluated);
    cJSON *others = cJSON_AddArrayToObject(root, "not_cases");
    ARRAY_EACH (const NonCase, file, results->non_cases) {
        cJSON *object = append_object(others);
        add_string(object, "name", file->path);
        add_string(object, "reason", file->reason);
        cJSON_AddBoolToObject(object, "untested", file->untested);
    }
    add_strings(root, "unused_goldens", &results->unused_goldens);
    print_and_delete(root, out);
}

void report_pair_json(const Check *check, Text *out) {
    cJSON *root = cJSON_CreateObject();
    add_check(root, check);
    print_and_delete(root, out);
}
