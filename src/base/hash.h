// A fast 64-bit hash for cache keys and fingerprints. It does not resist an adversary.
#pragma once

#include <stddef.h>
#include <stdint.h>

// Each call continues from `hash`; start from 0.
uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t count);
uint64_t hash_string(uint64_t hash, const char *string);

#define HASH_VALUE(hash, value) hash_bytes(hash, &(value), sizeof(value))

// A number in [0, 1) that depends on `key` alone.
float hash_unit(uint64_t key);
