#include "refit/run_cache.h"

#include <stdlib.h>
#include <string.h>

/* The sizes are empirical. A larger cache finds few more runs, and its fresh pages and cache
 * misses cost more time than those save. A full cache starts again. */
enum { SLOT_BITS = 12, MAX_WORDS = 3 << 14 };

/* In `words`, an entry is followed by its key and then by its curves, so that a hit reads one
 * stretch of memory. */
typedef struct entry {
  rcv_fitted_run run;
  size_t key_count;
  double key[];
} entry;

typedef struct slot {
  uint32_t check; /* the low half of the hash, made odd; 0 in an empty slot */
  uint32_t start; /* of the entry, in words */
} slot;

struct rcv_run_cache {
  slot slots[1 << SLOT_BITS];
  uint64_t last_hash;
  size_t word_count;
  double *words;
};

rcv_run_cache *rcv_run_cache_create(void) {
  rcv_run_cache *cache = malloc(sizeof *cache + MAX_WORDS * sizeof(double));
  if (!cache) return NULL;
  cache->words = (double *)(cache + 1);
  rcv_run_cache_clear(cache);
  return cache;
}

void rcv_run_cache_clear(rcv_run_cache *cache) {
  memset(cache->slots, 0, sizeof cache->slots);
  cache->word_count = 0;
}

static uint64_t hash_of(const rcv_run_key *key) {
  const uint64_t golden = 0x9E3779B97F4A7C15;
  uint64_t hash = 0;
#pragma GCC unroll 4
  for (size_t i = 0; i < key->count; i++) {
    uint64_t bits;
    memcpy(&bits, &key->numbers[i], sizeof bits);
    hash = (hash << 11 | hash >> 53) + bits;
  }
  hash = (hash ^ hash >> 32) * golden;
  return (hash ^ hash >> 29) * golden;
}

static slot *last_slot(rcv_run_cache *cache) {
  return &cache->slots[cache->last_hash >> (64 - SLOT_BITS)];
}

static uint32_t last_check(const rcv_run_cache *cache) { return (uint32_t)cache->last_hash | 1; }

const rcv_fitted_run *rcv_run_cache_find(rcv_run_cache *cache, const rcv_run_key *key) {
  cache->last_hash = hash_of(key);
  if (last_slot(cache)->check != last_check(cache)) return NULL;
  const entry *found = (const entry *)(cache->words + last_slot(cache)->start);
  const size_t size = key->count * sizeof(double);
  const bool is_same =
      found->key_count == key->count && memcmp(found->key, key->numbers, size) == 0;
  return is_same ? &found->run : NULL;
}

void rcv_run_cache_store(rcv_run_cache *cache, const rcv_run_key *key, const rcv_fitted_run *run) {
  const size_t steps_size = run->count * sizeof *run->steps;
  const size_t words = (sizeof(entry) + steps_size) / sizeof(double) + key->count;
  if (cache->word_count + words > MAX_WORDS) rcv_run_cache_clear(cache);
  entry *stored = (entry *)(cache->words + cache->word_count);
  stored->run = *run;
  stored->key_count = key->count;
  memcpy(stored->key, key->numbers, key->count * sizeof(double));
  stored->run.steps = memcpy(stored->key + key->count, run->steps, steps_size);
  *last_slot(cache) = (slot){last_check(cache), (uint32_t)cache->word_count};
  cache->word_count += words;
}
