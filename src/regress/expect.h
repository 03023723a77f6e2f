// Holds what a call returned against what a test expects of it.
#pragma once

#include "regress/results.h"
#include "user_shaders/calls.h"

// Adds a check to the case for each of the plan's expectations.
void expect_evaluate(const TestPlan *plan, const CallValue *values, Case *evaluated);
