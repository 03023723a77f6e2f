// Each fragment of the target is one slot in the list of hits.
#include <shared/shading.h>

uniform samplerBuffer hit_records;
uniform int first_slot, slot_count, first_texel;

// Where this fragment's record starts. The run's first and last rows also hold other runs' slots.
int find_record(int texels_each) {
    int rank = int(gl_FragCoord.y) * ROW_SLOTS + int(gl_FragCoord.x) - first_slot;
    if (uint(rank) >= uint(slot_count))
        discard;
    return first_texel + rank * texels_each;
}
