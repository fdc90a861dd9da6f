/* Remembers fitted runs. Fonts repeat them often: in components, serifs and look-alike letters. A
 * key holds every number that the fit reads, so a result is the same with or without a hit. */
#ifndef RCV_REFIT_RUN_CACHE_H
#define RCV_REFIT_RUN_CACHE_H

#include "refit/kernels.h"

/* One cubic of a fitted run, from wherever the one before it ended. */
typedef struct rcv_relative_cubic {
  rcv_handles handles;
  rcv_point chord;
} rcv_relative_cubic;

typedef struct rcv_fitted_run {
  rcv_point start;
  double bound;
  const rcv_relative_cubic *steps;
  size_t count;
} rcv_fitted_run;

enum { RCV_MAX_KEY_NUMBERS = 512 };

typedef struct rcv_run_key {
  size_t count;
  double numbers[RCV_MAX_KEY_NUMBERS];
} rcv_run_key;

/* Of a fixed size; NULL when memory runs out. Release it with free. */
typedef struct rcv_run_cache rcv_run_cache;
rcv_run_cache *rcv_run_cache_create(void);

void rcv_run_cache_clear(rcv_run_cache *cache);

/* The run, valid until the next store, or NULL. */
const rcv_fitted_run *rcv_run_cache_find(rcv_run_cache *cache, const rcv_run_key *key);

/* Copies the run for the key that was last not found. It has fewer steps than the key has numbers.
 */
void rcv_run_cache_store(rcv_run_cache *cache, const rcv_run_key *key, const rcv_fitted_run *run);

#endif
