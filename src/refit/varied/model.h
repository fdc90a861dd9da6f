/* What a glyph's regions mean for a refit: the masters that settle its deltas, and the positions at
 * which an error must be checked. Nothing here knows of curves.
 *
 * A value that varies is held as `region_count + 1` points: its default, and then its deltas. */
#ifndef RCV_REFIT_VARIED_MODEL_H
#define RCV_REFIT_VARIED_MODEL_H

#include "outline/varied_outline.h"

enum {
  /* A glyph that varies along this many axes or fewer is always checked at the corners of all its
   * cells, which proves a bound for every position. */
  RCV_MAX_FULLY_PROVED_AXES = 3,
  RCV_MAX_CHECKED_POSITIONS = 4096
};

/* A region whose scalar is not 0 at some position. */
typedef struct rcv_scalar_term {
  size_t region;
  double scalar;
} rcv_scalar_term;

typedef struct rcv_model_position {
  size_t first_term, term_count;
  size_t region;   /* of a master after the default one: the region whose peak it is */
  bool is_on_grid; /* all scalars are 0 or 1, so whole deltas give whole coordinates */
} rcv_model_position;

/* Positions as lists of scalars. A zeroed struct is empty. */
typedef struct rcv_scalar_table {
  RCV_ARRAY(rcv_model_position) positions;
  RCV_ARRAY(rcv_scalar_term) terms;
} rcv_scalar_table;

/* A zeroed struct is empty, and keeps its memory from one glyph to the next. */
typedef struct rcv_variation_model {
  /* The positions to check. The first `master_count` are the masters, the default one first. No
   * master is moved by the region of a later one, so each can settle its own region's delta. A
   * region has no master where that order cannot be had, as when two share a peak. */
  rcv_scalar_table checked;
  size_t master_count, region_count;

  /* Whether they include every cell's corners, so that what holds at them holds everywhere. */
  bool is_complete;

  /* If not, the regions fall into groups, each with few enough corners to list. */
  rcv_scalar_table corners;
  RCV_ARRAY(size_t) group_ends; /* one past each group's last position in `corners` */

  /* What the model was built for. */
  RCV_ARRAY(rcv_region_axis) regions;
  size_t axis_count;
  uint64_t region_axes[RCV_MAX_GLYPH_REGIONS]; /* a bit for each axis that a region uses */
} rcv_variation_model;

/* The named instances and the axes' ends, which are checked where the corners are too many. */
typedef struct rcv_position_list {
  const rcv_position *items;
  size_t count;
} rcv_position_list;

void rcv_variation_model_free(rcv_variation_model *model);

/* This is quick if the outline has the regions of the last one. `landmarks` must be the same for
 * all calls on one model. */
rcv_status rcv_variation_model_build(rcv_variation_model *model, const rcv_varied_outline *outline,
                                     rcv_position_list landmarks, rcv_error *error);

/* Builds a complete model whatever the number of axes, for checks that are cheaper than a fit. If
 * the corners are over RCV_MAX_CHECKED_POSITIONS, it builds none, and leaves `is_complete` false.
 */
rcv_status rcv_variation_model_try_complete(rcv_variation_model *model,
                                            const rcv_varied_outline *outline, rcv_error *error);

static inline size_t rcv_model_position_count(const rcv_variation_model *model) {
  return model->checked.positions.count;
}

/* A varied value at one of the checked positions. */
static inline rcv_point rcv_model_value(const rcv_variation_model *model, size_t position,
                                        const rcv_point *varied) {
  const rcv_model_position *at = &model->checked.positions.items[position];
  rcv_point sum = varied[0];
  for (size_t i = at->first_term; i < at->first_term + at->term_count; i++) {
    const rcv_scalar_term term = model->checked.terms.items[i];
    sum = rcv_add(sum, rcv_scale(varied[1 + term.region], term.scalar));
  }
  return sum;
}

/* One of the outline's segments at one of the checked positions. */
rcv_segment rcv_model_segment(const rcv_variation_model *model, size_t position,
                              const rcv_varied_outline *outline, size_t segment);

/* Puts a varied value on the grid, so that it is within half a step of `wanted[m]` in each master.
 * `varied` comes in as an estimate, which is rounded and kept for the regions with no master. */
void rcv_model_solve(const rcv_variation_model *model, const rcv_point *wanted, double grid,
                     rcv_point *varied);

#endif
