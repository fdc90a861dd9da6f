#include "refit/run_cache.h"

#include <stdlib.h>
#include <string.h>

/* Room for the distinct runs of a large alphabetic font. A full cache starts again. */
enum { SLOT_BITS = 15, MAX_ENTRIES = 1 << 13, MAX_NUMBERS = 1 << 18, MAX_CUBICS = 1 << 15 };

typedef struct entry {
  rcv_fitted_run run;
  uint64_t hash;
  uint32_t key_start, key_count;
} entry;

struct rcv_run_cache {
  uint16_t slots[1 << SLOT_BITS]; /* an entry's index, which a later one may have taken over */
  uint64_t last_hash;
  uint32_t entry_count, number_count, step_count;
  entry entries[MAX_ENTRIES];
  double numbers[MAX_NUMBERS];
  rcv_relative_cubic steps[MAX_CUBICS];
};

rcv_run_cache *rcv_run_cache_create(void) {
  rcv_run_cache *cache = malloc(sizeof *cache);
  /* Pages that are never touched cost nothing. */
  if (cache) memset(cache, 0, offsetof(rcv_run_cache, entries));
  return cache;
}

void rcv_run_cache_clear(rcv_run_cache *cache) {
  cache->entry_count = cache->number_count = cache->step_count = 0;
}

static uint64_t hash_of(const rcv_run_key *key) {
  const uint64_t golden = 0x9E3779B97F4A7C15;
  uint64_t hash = 0;
  for (size_t i = 0; i < key->count; i++) {
    uint64_t bits;
    memcpy(&bits, &key->numbers[i], sizeof bits);
    hash = (hash << 11 | hash >> 53) + bits;
  }
  hash = (hash ^ hash >> 32) * golden;
  return (hash ^ hash >> 29) * golden;
}

const rcv_fitted_run *rcv_run_cache_find(rcv_run_cache *cache, const rcv_run_key *key) {
  const uint64_t hash = cache->last_hash = hash_of(key);
  const uint16_t index = cache->slots[hash >> (64 - SLOT_BITS)];
  const entry *found = &cache->entries[index];
  if (index >= cache->entry_count || found->hash != hash || found->key_count != key->count)
    return NULL;
  const size_t size = key->count * sizeof(double);
  return memcmp(cache->numbers + found->key_start, key->numbers, size) == 0 ? &found->run : NULL;
}

void rcv_run_cache_store(rcv_run_cache *cache, const rcv_run_key *key, const rcv_fitted_run *run) {
  if (cache->entry_count == MAX_ENTRIES || cache->number_count + key->count > MAX_NUMBERS ||
      cache->step_count + run->count > MAX_CUBICS)
    rcv_run_cache_clear(cache);
  rcv_relative_cubic *steps = cache->steps + cache->step_count;
  memcpy(steps, run->steps, run->count * sizeof *steps);
  memcpy(cache->numbers + cache->number_count, key->numbers, key->count * sizeof(double));
  cache->slots[cache->last_hash >> (64 - SLOT_BITS)] = (uint16_t)cache->entry_count;
  cache->entries[cache->entry_count++] = (entry){{run->start, run->bound, steps, run->count},
                                                 cache->last_hash,
                                                 cache->number_count,
                                                 (uint32_t)key->count};
  cache->number_count += (uint32_t)key->count;
  cache->step_count += (uint32_t)run->count;
}
