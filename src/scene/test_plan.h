// A preset's `test` block: what `vitrine test` draws, and how it judges that.
#pragma once

#include "regress/gate.h"
#include "regress/probe.h"

typedef struct {
    NumberList frames, times;
    int size[2]; // zero if unset
    float tolerance, flip;
    int strays, cluster;
    bool exact;
    BlockList ignore; // of Region
    BlockList probes; // of Probe
    bool golden, skip;

    Gate gate;
    bool golden_if_present; // probes need no golden, but adding one does not drop the goldens
} TestPlan;

extern const Family test_family;
