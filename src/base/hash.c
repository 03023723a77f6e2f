#include "base/hash.h"

#include <string.h>

// One step of SplitMix64 (Steele, Lea and Flood, 2014).
static uint64_t scramble(uint64_t x) {
    x += 0x9e3779b97f4a7c15U;
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9U;
    x = (x ^ (x >> 27)) * 0x94d049bb133111ebU;
    return x ^ (x >> 31);
}

uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t count) {
    const unsigned char *next = bytes;
    uint64_t word;
    hash = scramble(hash ^ count);
    for (; count >= sizeof word; count -= sizeof word, next += sizeof word) {
        memcpy(&word, next, sizeof word);
        hash = scramble(hash ^ word);
    }
    word = 0;
    if (count)
        memcpy(&word, next, count);
    return scramble(hash ^ word);
}

uint64_t hash_string(uint64_t hash, const char *string) {
    return hash_bytes(hash, string, strlen(string));
}

float hash_unit(uint64_t key) {
    return (float)(scramble(key) >> 40) * 0x1p-24f;
}
