// Puts two image files, or the PNGs of two folders, through the gate.
#pragma once

#include "regress/results.h"

typedef struct {
    const char *expected, *actual;
    Gate gate;
    const char *diff; // for the heat map: a file, or a folder for folders; may be NULL
} CompareRequest;

// Both add cases to `results`. In folders, a file that cannot be read is a case in error.
bool compare_files(const CompareRequest *request, Results *results, Error *error);
bool compare_folders(const CompareRequest *request, Results *results, Error *error);
