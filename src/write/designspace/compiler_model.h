/* A designspace has masters and no regions, and its compiler derives the regions from where the
 * masters lie. This finds masters from which those regions interpolate as the font's own do. */
#ifndef RCV_WRITE_DESIGNSPACE_COMPILER_MODEL_H
#define RCV_WRITE_DESIGNSPACE_COMPILER_MODEL_H

#include "base/array.h"
#include "base/error.h"
#include "spec/position.h"

/* The most masters, and the most regions. A font of 13 axes has about 130 of each. */
enum { RCV_MAX_MASTERS = 1024 };

/* A choice among the masters or the regions. */
typedef struct rcv_index_set {
  uint64_t words[RCV_MAX_MASTERS / 64];
} rcv_index_set;

static inline bool rcv_index_set_has(const rcv_index_set *set, size_t member) {
  return set->words[member / 64] >> member % 64 & 1;
}

static inline void rcv_index_set_add(rcv_index_set *set, size_t member) {
  set->words[member / 64] |= (uint64_t)1 << member % 64;
}

static inline void rcv_index_set_join(rcv_index_set *set, const rcv_index_set *other) {
  for (size_t i = 0; i < RCV_COUNT_OF(set->words); i++) set->words[i] |= other->words[i];
}

/* An axis that the region ignores is all zeros, as are those past the font's. */
typedef struct rcv_weighted_region {
  rcv_region_axis axes[RCV_MAX_AXES];
  uint64_t above, below; /* a bit for each axis whose peak is above or below 0 */
  double weight;
} rcv_weighted_region;

/* Set `axis_count` and zero the rest. */
typedef struct rcv_compiler_model {
  size_t axis_count;
  RCV_ARRAY(rcv_weighted_region) regions; /* the font's */
  RCV_ARRAY(rcv_position) masters;

  /* Scratch memory. */
  RCV_ARRAY(rcv_weighted_region) terms;
  RCV_ARRAY(struct rcv_sorted_master) sorted;
  size_t steps;
} rcv_compiler_model;

void rcv_compiler_model_free(rcv_compiler_model *model);

/* These add a region or a master unless the model has it, and put it in the set. */
rcv_status rcv_compiler_model_add_region(rcv_compiler_model *model, const rcv_region_axis *axes,
                                         rcv_index_set *regions, rcv_error *error);
rcv_status rcv_compiler_model_add_master(rcv_compiler_model *model, const rcv_position *position,
                                         rcv_index_set *masters, rcv_error *error);

/* Where a region is strongest, within the axes' ends. */
rcv_position rcv_compiler_model_peak(const rcv_compiler_model *model, size_t region);

/* Adds to `masters`, which has the default one, until they give back whatever varies in `regions`.
 */
rcv_status rcv_compiler_model_complete(rcv_compiler_model *model, const rcv_index_set *regions,
                                       rcv_index_set *masters, rcv_error *error);

#endif
