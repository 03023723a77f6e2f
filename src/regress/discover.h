// Finds the presets and shaders to test.
#pragma once

#include "regress/goldens.h"
#include "regress/test_case.h"

typedef struct {
    const Goldens *goldens;
    PresetRequest request; // all but the input
    TestCases *test_cases; // receives the cases, planned, and each once
    Results *results;      // receives the files that are none
    bool update;           // outdated goldens are to be renewed
} Discovery;

// A file is always a case. In a folder, what only serves other files is none.
bool discover(const Discovery *discovery, const char *path, Error *error);
