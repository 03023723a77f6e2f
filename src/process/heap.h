// Tunes malloc() for pictures, which are large and short-lived.
#pragma once

// Call it once, before there are threads or workers.
void heap_prepare(void);
