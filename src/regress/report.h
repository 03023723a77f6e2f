// The four tellings of a run's results. Each appends to `out`.
#pragma once

#include "regress/results.h"

typedef struct {
    const char *name;
    char value[64];
} Figure;

enum { FIGURE_COUNT = 7 };

// The figures of a comparison of pictures of one size, for people to read.
void report_figures(const Comparison *comparison, Figure figures[FIGURE_COUNT]);
// "vitrine 1.0.0, Mesa 22.3.6, LLVM 15.0.6"
void report_versions(const Versions *versions, Text *out);
// "1 updated, 3 passed, 0 failed"
void report_totals(const Results *results, Text *out);
// "2 blind, 1 untested, 3 warnings", or nothing.
void report_doubts(const Results *results, Text *out);
// "lib.glsl: it has no main()", a line for each file that is untested, or for each of the others.
void report_non_cases(const Results *results, bool untested, Text *out);

// `brief` leaves out what went well.
void report_text(const Results *results, bool brief, bool color, Text *out);
void report_json(const Results *results, Text *out);
void report_junit(const Results *results, Text *out);
// One page that needs no other file.
void report_html(const Results *results, Text *out);

// Shorter forms for a single pair of files.
void report_pair_text(const Check *check, Text *out);
void report_pair_json(const Check *check, Text *out);
