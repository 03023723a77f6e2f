// For cmocka tests of the sample format. Each load lasts until the next, or until
// sample_teardown().
#pragma once

#include <string.h>

#include "support/sample_format.h"
#include "support/unit.h"

#define OVERRIDES(...) ((const char *const[]){__VA_ARGS__, NULL})

static SampleLoad *current;

static inline int sample_teardown(void **state) {
    (void)state;
    sample_free(current);
    current = NULL;
    return 0;
}

static inline const char *faults_of(const char *base, const char *json,
                                    const char *const *overrides) {
    sample_free(current);
    current = sample_load(base, json, overrides);
    return text_string(&current->error.message);
}

static inline const Sample *loaded(const char *base, const char *json,
                                   const char *const *overrides) {
    assert_string_equal(faults_of(base, json, overrides), "");
    return current->values;
}

// There is one fault, and it starts with `expected`.
static inline void assert_one_fault(const char *faults, const char *expected) {
    if (!string_starts_with(faults, expected) || strchr(faults, '\n'))
        fail_msg("\n     got: %s\nexpected: %s", faults, expected);
    assert_int_equal(current->error.status, STATUS_BAD_INPUT);
}
