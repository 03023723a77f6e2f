// A preset or a shader under test, and the pictures to take of it.
#pragma once

#include "scene/preset.h"
#include "scene/test_plan.h"

typedef struct {
    double time;
    int frame;     // -1 if it was asked for by its time
    bool common;   // the test's own, and not only some probe's
    bool calls;    // it takes no picture, and makes the calls of `expect`
    size_t output; // which of a program's, in their order
} Shot;

typedef struct {
    char *path;       // of its file
    char *input;      // the same, or the folder of a shader's passes
    char *id;         // which shader of an export that holds several, or NULL
    char *name;       // the input, with "#" and that id
    char *key;        // for its goldens' names
    Preset *preset;   // NULL if it cannot be loaded
    Error fault;      // why it cannot be tested
    bool old_goldens; // release 1.0.0 wrote them
    bool departs;     // that release fed its shaders otherwise
    bool legacy;      // it is drawn as that release did

    const TestPlan *plan;
    int size[2];
    ARRAY(Shot) shots;
    ARRAY(Region) ignored;
    bool uses_goldens;
} TestCase;

typedef ARRAY(TestCase) TestCases;

// `request` for this case, with one more override unless that is NULL.
PresetRequest test_case_request(const TestCase *test_case, PresetRequest request,
                                const char *override, Arena *arena);
// Works out the size and the shots of a case whose preset is loaded.
void test_case_plan(TestCase *test_case, bool has_goldens);
bool test_case_is_drawn(const TestCase *test_case);
bool test_case_probes_at(const TestCase *test_case, const Probe *probe, const Shot *shot);
// NULL but for a further output of a program.
const char *test_case_output_name(const TestCase *test_case, const Shot *shot);
// Its golden's name within the folder. The caller frees it.
char *test_case_golden_name(const TestCase *test_case, const Shot *shot);
void test_case_free(TestCase *test_case);
