/* Remembers fitted runs. Fonts repeat them often: in components, serifs and look-alike letters. A
 * key holds every number that the fit reads, so a result is the same with or without a hit. */
#ifndef RCV_REFIT_RUN_CACHE_H
#define RCV_REFIT_RUN_CACHE_H

#include "refit/kernels.h"

/* One curve of a fitted run, from wherever the one before it ended. A quadratic's handles meet. */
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

/* A key has at most 15 numbers for the run as a whole, and 7 for each curve. */
enum { RCV_MAX_KEY_NUMBERS = 512, RCV_MAX_KEY_CURVES = (RCV_MAX_KEY_NUMBERS - 15) / 7 };

typedef struct rcv_run_key {
  size_t count;
  double numbers[RCV_MAX_KEY_NUMBERS];
} rcv_run_key;

static inline void rcv_run_key_add_point(rcv_run_key *key, rcv_point p) {
  key->numbers[key->count++] = p.x;
  key->numbers[key->count++] = p.y;
}

/* A key is its start, then the ends if the run has any, and then each curve. All points are
 * measured from the run's origin. */
static inline void rcv_run_key_start(rcv_run_key *key, double tolerance, rcv_point source_start) {
  key->numbers[0] = tolerance;
  key->count = 1;
  rcv_run_key_add_point(key, source_start);
}

static inline void rcv_run_key_add_ends(rcv_run_key *key, const rcv_tangent_range *leaving,
                                        const rcv_tangent_range *arriving, rcv_point end) {
  rcv_run_key_add_point(key, (rcv_point){leaving->leeway, arriving->leeway});
  rcv_run_key_add_point(key, leaving->own);
  rcv_run_key_add_point(key, leaving->aim);
  rcv_run_key_add_point(key, arriving->own);
  rcv_run_key_add_point(key, arriving->aim);
  rcv_run_key_add_point(key, end);
}

static inline void rcv_run_key_add_curve(rcv_run_key *key, const rcv_segment *curve) {
  key->numbers[key->count++] = curve->degree;
  rcv_run_key_add_point(key, curve->p[1]);
  rcv_run_key_add_point(key, curve->p[2]);
  if (curve->degree == 3) rcv_run_key_add_point(key, curve->p[3]);
}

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
