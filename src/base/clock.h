#pragma once

// Seconds from an arbitrary start, for progress, time-outs and statistics. No pixel depends on it.
double clock_seconds(void);
