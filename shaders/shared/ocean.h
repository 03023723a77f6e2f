// The waves of the `ocean` deformer, from the longest to the shortest.
#pragma once

#define OCEAN_WAVES 96
#define OCEAN_BREAKING_WAVES 56 // those that are long enough to make foam
