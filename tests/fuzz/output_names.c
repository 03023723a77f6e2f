// The first line is an output's name, and each further line a sweep.
#include <assert.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "job/sweep.h"
#include "output/output_name.h"

static void check_names(const Output *output, const char *label) {
    NameFields fields = {.name = "name", .map = "color", .sweep = label};
    char *first = output_name(output, &fields);
    fields.number = 1;
    char *second = output_name(output, &fields);
    assert(output->is_stream || strcmp(first, second) != 0);
    assert((first[0] == '/') == (output->pattern[0] == '/'));
    free(first);
    free(second);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t count) {
    char *text = string_format("%.*s", (int)count, count ? (const char *)data : ""), *rest = text;
    const char *pattern = strsep(&rest, "\n");
    Error error = {0};
    Sweeps sweeps = {0};
    while (rest)
        sweeps_add(&sweeps, strsep(&rest, "\n"), &error);
    assert(sweeps_combinations(&sweeps) <= MAX_COMBINATIONS);
    char *label = sweeps_label(&sweeps, sweeps_combinations(&sweeps) - 1);
    assert(!strchr(label, '/'));
    Output output;
    if (output_parse(pattern, &output, &error))
        check_names(&output, label);
    free(label);
    sweeps_free(&sweeps);
    error_clear(&error);
    free(text);
    return 0;
}
