// Holds one picture against its probes and its golden.
#pragma once

#include "regress/results.h"
#include "regress/test_case.h"

typedef struct {
    const char *golden_folder;
    bool update;
    Gate gate;              // over the case's own
    const Results *results; // for the versions, and whether to keep the pictures
    const TestCase *test_case;
    bool outdated; // an update renews even the goldens that pass
} Evaluation;

// Fills in `check`, and writes the golden if that is asked for. False if it cannot be written.
bool evaluate_shot(const Evaluation *evaluation, const Shot *shot, const Image *picture,
                   Check *check, Error *error);
