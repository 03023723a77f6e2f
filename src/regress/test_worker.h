// The part of a test run that happens in workers: drawing, and packing the picture into a reply.
#pragma once

#include "job/frame_renderer.h"
#include "process/workers.h"
#include "regress/results.h"
#include "regress/test_case.h"
#include "user_shaders/calls.h"

// A worker's state. Start from {.request = ...}.
typedef struct {
    PresetRequest request;     // all but the input
    const TestCase *test_case; // that `renderer` is for
    FrameRenderer renderer;
    Image picture;
} TestWorker;

// Asks a worker what it draws with, which also finds out whether anything can be drawn.
bool test_worker_ask_versions(const WorkerOptions *options, Versions *versions, Error *error);

bool test_worker_draw(TestWorker *worker, const TestCase *test_case, const Shot *shot, Text *reply,
                      Error *error);

// It shares the reply's memory, and only the part that the shot asked for holds.
typedef struct {
    Image picture;
    const CallValue *values;
} TestReply;

// The case gets the time that it took and the remarks, which a failed task has too.
TestReply test_worker_unpack(const Text *reply, Case *evaluated);
