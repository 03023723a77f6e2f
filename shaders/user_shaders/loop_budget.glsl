// llvmpipe gives all the loops of an invocation 65,535 steps between them. Once these are spent,
// every loop ends after its first step.

uniform int vitrine_probe_steps; // 2, or 0 to spare the time

bool vitrine_loops_are_spent() {
    int steps = 0;
    while (steps < vitrine_probe_steps)
        steps++;
    return steps < vitrine_probe_steps;
}
