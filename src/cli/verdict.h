// What `test` and `compare` share: the gate's options, and telling the results.
#pragma once

#include "cli/options.h"
#include "regress/results.h"

typedef struct {
    const char *report, *junit;
    bool json;
} ReportOptions;

extern const Option gate_options[];   // of a Gate
extern const Option report_options[]; // of a ReportOptions

// Refuses, before any work, options that contradict each other and files that cannot be written.
bool verdict_prepare(const Gate *gate, const ReportOptions *options, Error *error);
// Prints and writes the reports. `one_pair` asks for the shorter forms on standard output.
Status verdict_tell(const Results *results, const ReportOptions *options, bool one_pair,
                    Error *error);
