// What `test` and `compare` found, for the reports to tell.
#pragma once

#include "base/remark.h"
#include "regress/folder_walk.h"
#include "regress/gate.h"
#include "regress/probe.h"

// From the mildest to the gravest.
typedef enum {
    OUTCOME_PASSED,
    OUTCOME_SKIPPED,
    OUTCOME_UPDATED,
    OUTCOME_MISSING,
    OUTCOME_FAILED,
    OUTCOME_ERROR,
    OUTCOME_COUNT,
} Outcome;

typedef enum { VIEW_EXPECTED, VIEW_ACTUAL, VIEW_HEAT_MAP, VIEW_COUNT } CheckView;

// What drew a picture. A part that is not known is empty.
typedef struct {
    char vitrine[32], mesa[32], llvm[32], renderer[128];
} Versions;

// One picture of a case, or one of its expectations.
typedef struct {
    char label[40]; // "frame 12", "1.5 s" or an expectation's name; it may be empty
    double time;
    Outcome outcome;
    bool acceptable; // it fails, and updating the golden would mend that
    Text message;    // a line for each fault
    char *expected_path, *actual_path;
    Versions expected_versions;
    bool compared;
    Comparison comparison;
    ARRAY(ProbeReading) probes;
    char *call, *expected_value, *actual_value; // of an expectation, as text
    Text views[VIEW_COUNT];                     // PNG files, of those that a report has to show
} Check;

// A preset, a shader, or a pair of files.
typedef struct {
    char *name;
    Outcome outcome; // of its own; case_outcome() takes in the checks
    Text message;
    ARRAY(Check) checks;
    double seconds;
    char *accept; // the command that accepts the change
    Paths remarks[REMARK_KIND_COUNT];
    char *blind; // why it would pass whatever happened to its shaders; NULL if it would not
} Case;

typedef struct {
    char *path, *reason;
    bool untested; // a shader that is not part of a case either
} NonCase;

typedef struct {
    const char *title; // "vitrine test"
    bool keep_views;
    bool strict; // a blind case fails, and so does the run for an untested shader
    Versions versions;
    ARRAY(Case) cases;
    ARRAY(NonCase) non_cases; // files that were found and are not tested
    Paths unused_goldens;
    Status error_status; // the gravest among the cases in error
} Results;

const char *outcome_name(Outcome outcome);
bool outcome_fails(Outcome outcome);

// Each pointer holds until the next call.
Case *results_add_case(Results *results, const char *name);
Check *case_add_check(Case *owner);

// Records why the case could not be evaluated.
void case_break(Results *results, Case *broken, const Error *error);
// Keeps each remark once.
void case_remark(Case *owner, RemarkKind kind, const char *words);
// Adds a line to the message, and makes the outcome at least this grave.
void check_fault(Check *check, Outcome outcome, const char *format, ...) PRINTF_LIKE(3, 4);
// Puts the pair through the gate.
void check_compare(Check *check, const ImagePair *pair, Gate gate);
// Keeps the pictures, the first of which may be NULL, and their heat map.
bool check_keep_views(Check *check, const ImagePair *pair, Error *error);

Outcome case_outcome(const Case *evaluated);
// Appends every message of the case and its checks, a line each.
void case_explain(const Case *evaluated, Text *text);
// Appends what is no fault, a line each: why it is blind, its warnings, and what was invented.
void case_annotate(const Case *evaluated, bool with_invented, Text *text);

typedef struct {
    size_t of[OUTCOME_COUNT];
    size_t passed, failed; // the updated count as passed; the missing and broken as failed
    size_t blind, untested, warnings;
    double seconds;
} Totals;

Totals results_totals(const Results *results);
bool results_fail(const Results *results);
Status results_status(const Results *results);
void results_free(Results *results);
