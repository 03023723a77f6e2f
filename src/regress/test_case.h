// A preset or a shader under test, and the pictures to take of it.
#pragma once

#include "image/test_plan.h"
#include "scene/preset.h"

typedef struct {
    double time;
    int frame;   // -1 if it was asked for by its time
    bool common; // the test's own, and not only some probe's
} Shot;

typedef struct {
    char *path;     // of its file
    char *input;    // the same, or the folder of a shader's passes
    char *key;      // for its goldens' names
    Preset *preset; // NULL if it cannot be loaded
    Error fault;    // why it cannot be tested

    const TestPlan *plan;
    int size[2];
    ARRAY(Shot) shots;
    ARRAY(Region) ignored;
    bool uses_goldens;
} TestCase;

typedef ARRAY(TestCase) Subjects;

// Works out the size and the shots of a subject whose preset is loaded.
void subject_plan(TestCase *subject, bool has_goldens);
bool subject_is_drawn(const TestCase *subject);
bool subject_probes_at(const TestCase *subject, const Probe *probe, const Shot *shot);
// Its golden's name within the folder. The caller frees it.
char *subject_golden_name(const TestCase *subject, const Shot *shot);
void subject_free(TestCase *subject);
