/* An error is its default plus one sum for each group of regions. Each sum's x and y are largest
 * and smallest at corners of that group's own cells. Adding up those ranges gives a box that holds
 * the error at every position, whether or not the groups share axes. */
#include "refit/varied/whole_space.h"

#include <string.h>

/* Twice what sums of up to 512 single-precision terms can be off by, as a share of the terms. */
#define ROUNDING_ALLOWANCE 0x1p-14

enum { COORDINATES = 2 * RCV_LANES };

/* All x and then all y, so that one loop serves both. */
typedef struct coordinates {
  float at[COORDINATES];
} coordinates;

typedef struct ranges {
  coordinates min, max;
} ranges;

static inline coordinates coordinates_of(const rcv_point_lanes *points) {
  coordinates all;
  memcpy(all.at, points, sizeof all.at);
  return all;
}

static inline void widen(ranges *box, const coordinates *point) {
  for (size_t k = 0; k < COORDINATES; k++) {
    box->min.at[k] = point->at[k] < box->min.at[k] ? point->at[k] : box->min.at[k];
    box->max.at[k] = point->at[k] > box->max.at[k] ? point->at[k] : box->max.at[k];
  }
}

static inline void add_ranges(ranges *sum, const ranges *part) {
  for (size_t k = 0; k < COORDINATES; k++) {
    sum->min.at[k] += part->min.at[k];
    sum->max.at[k] += part->max.at[k];
  }
}

static double farthest_corner(const ranges *box) {
  double max_square = 0;
  for (size_t k = 0; k < RCV_LANES; k++) {
    const double x = rcv_max(-box->min.at[k], box->max.at[k]);
    const double y = rcv_max(-box->min.at[RCV_LANES + k], box->max.at[RCV_LANES + k]);
    max_square = rcv_max(max_square, x * x + y * y);
  }
  return sqrt(max_square);
}

static inline coordinates sum_at(const rcv_scalar_table *corners, size_t corner,
                                 const rcv_point_lanes *deltas) {
  const rcv_model_position *at = &corners->positions.items[corner];
  coordinates sum = {{0}};
  for (size_t i = at->first_term; i < at->first_term + at->term_count; i++) {
    const coordinates delta = coordinates_of(&deltas[corners->terms.items[i].region]);
    const float scalar = (float)corners->terms.items[i].scalar;
#pragma GCC unroll 16
    for (size_t k = 0; k < COORDINATES; k++) sum.at[k] += scalar * delta.at[k];
  }
  return sum;
}

/* The quick bound that lets every scalar take any value from 0 to 1. */
static double bound_freely(const rcv_variation_model *model, const rcv_point_lanes *errors) {
  ranges box = {coordinates_of(errors), coordinates_of(errors)};
  for (size_t r = 1; r <= model->region_count; r++) {
    const coordinates delta = coordinates_of(&errors[r]);
    ranges part = {{{0}}, {{0}}};
    widen(&part, &delta);
    add_ranges(&box, &part);
  }
  return farthest_corner(&box);
}

static double bound_by_groups(const rcv_variation_model *model, const rcv_point_lanes *errors) {
  ranges box = {coordinates_of(errors), coordinates_of(errors)};
  for (size_t group = 0, corner = 0; group < model->group_ends.count; group++) {
    ranges part = {{{0}}, {{0}}};
    for (; corner < model->group_ends.items[group]; corner++) {
      const coordinates sum = sum_at(&model->corners, corner, errors + 1);
      widen(&part, &sum);
    }
    add_ranges(&box, &part);
  }
  return farthest_corner(&box);
}

double rcv_bound_whole_space(const rcv_variation_model *model, const rcv_point_lanes *errors,
                             double floor) {
  /* The terms' sizes add up to at most twice this. */
  const double free_bound = bound_freely(model, errors);
  const double allowance = 2 * free_bound * ROUNDING_ALLOWANCE;
  if (free_bound + allowance <= floor) return floor;
  return rcv_max(floor, rcv_min(free_bound, bound_by_groups(model, errors)) + allowance);
}
