// Prints the seconds to decode two pictures, and the seconds to decode and gate them.
// usage: gate EXPECTED ACTUAL
#include <stdio.h>

#include "base/clock.h"
#include "regress/gate.h"

enum { ROUNDS = 5 };

int main(int count, char **words) {
    if (count != 3)
        return 1;
    Image expected = {0}, actual = {0};
    Error error = {0};
    double decoding = 0, gating = 0;
    for (int round = 0; round < ROUNDS; round++) {
        double started = clock_seconds();
        if (!image_load(words[1], &expected, &error) || !image_load(words[2], &actual, &error)) {
            fprintf(stderr, "gate: %s\n", text_string(&error.message));
            return 1;
        }
        double decoded = clock_seconds();
        gate_measure(&(ImagePair){&expected, &actual}, (Gate)GATE_DEFAULTS);
        decoding += decoded - started;
        gating += clock_seconds() - decoded;
    }
    printf("%.4f %.4f\n", decoding / ROUNDS, (decoding + gating) / ROUNDS);
    return 0;
}
