// Goes before a user's stage, whose main() has become vitrine_main(), and counts the invocations
// whose loops were cut short.

#include <user_shaders/loop_budget.glsl>

// The place is that of CUT_SHORT_OFFSET in src/user_programs/values.c.
layout(binding = 0, offset = 1020) uniform atomic_uint vitrine_cut_short;

void vitrine_main();

void main() {
    vitrine_main();
    if (vitrine_loops_are_spent())
        atomicCounterIncrement(vitrine_cut_short);
}
