// What a test report says of a case beside its verdict. Any layer may remark as it loads or draws;
// outside `test` nobody listens.
#pragma once

#include "base/text.h"

typedef enum {
    REMARK_WARNING,   // warning() makes these
    REMARK_INVENTED,  // an input that nobody set, and its stand-in: "u_tint = [0.8, 0.6, 0.4]"
    REMARK_READS,     // an input that the compiled shader reads; with one, a flat picture is blind
    REMARK_NAN,       // what holds NaN, which makes the case blind
    REMARK_RESAMPLED, // what release 1.0.0 sampled otherwise: an image in 8-bit texels, or glass
    REMARK_KIND_COUNT,
} RemarkKind;

typedef void RemarkListener(RemarkKind kind, const char *words, void *context);

// Repeating a remark does no harm.
void remark(RemarkKind kind, const char *format, ...) PRINTF_LIKE(2, 3);
// NULL stops listening.
void remark_listen(RemarkListener *listener, void *context);
