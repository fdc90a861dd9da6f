/* One contour of a varied outline at every checked position, with its joins put on the grid. A span
 * of it can then be handed to whatever fits one master. Lengths are in grid steps. */
#ifndef RCV_REFIT_VARIED_CONTOUR_H
#define RCV_REFIT_VARIED_CONTOUR_H

#include "refit/bound.h"
#include "refit/varied/model.h"

/* A contour's segments times the positions to check. This caps one thread's memory at 100 MB. */
enum { RCV_MAX_PLACED_SEGMENTS = 1 << 18 };
rcv_status rcv_check_placed_segments(size_t segment_count, size_t position_count, rcv_error *error);

/* Set `model` and `outline`, and zero the rest. It keeps its memory from one contour to the next.
 */
typedef struct rcv_varied_contour {
  const rcv_variation_model *model;
  const rcv_varied_outline *outline;
  double unit; /* grid steps in a font unit */

  /* The outline's segments that have a length somewhere, from the first kept join on. */
  RCV_ARRAY(size_t) segments;
  /* The segments that start at a kept join. It is empty if the contour is smooth all round. */
  RCV_ARRAY(size_t) kept;

  /* For each position, a row of `segments.count + 1`. The last join is the first one again. */
  RCV_ARRAY(rcv_segment) curves;
  RCV_ARRAY(rcv_join) joins;
  RCV_ARRAY(rcv_curve_samples) samples;

  RCV_ARRAY(rcv_point) points; /* each join's place on the grid, as a varied value */
  RCV_ARRAY(double) misses;    /* how far that is from the source's, at most */
  RCV_ARRAY(rcv_point) wanted; /* scratch */
} rcv_varied_contour;

void rcv_varied_contour_free(rcv_varied_contour *contour);

/* Lists the segments of one of the outline's contours, and finds the joins that the fit keeps. */
rcv_status rcv_varied_contour_load(rcv_varied_contour *contour, size_t index, rcv_fit fit,
                                   rcv_error *error);

/* Moves the contour's start to one of its segments. Its joins must then be placed again. */
void rcv_varied_contour_start_at(rcv_varied_contour *contour, size_t first);

/* Puts the joins on a grid of `1 / unit`. One that would then miss the tolerance, which is in font
 * units, at some position gets fractions of a step. */
void rcv_varied_contour_place_joins(rcv_varied_contour *contour, double unit, double tolerance);

/* Samples the curves between two joins, at every position. */
void rcv_varied_contour_sample(rcv_varied_contour *contour, const rcv_refit_kernels *kernels,
                               size_t from, size_t to);

static inline rcv_source_span rcv_varied_contour_span(const rcv_varied_contour *contour,
                                                      size_t position, size_t from, size_t to) {
  const size_t at = position * (contour->segments.count + 1) + from;
  return (rcv_source_span){contour->curves.items + at, contour->joins.items + at,
                           contour->samples.items + at, to - from};
}

static inline rcv_point *rcv_varied_contour_point(const rcv_varied_contour *contour, size_t join) {
  return contour->points.items + join * (contour->model->region_count + 1);
}

/* One term of a source segment as a varied value: 0 is its default, and the rest are its deltas. */
static inline rcv_segment rcv_varied_contour_term(const rcv_varied_contour *contour, size_t segment,
                                                  size_t term) {
  const size_t index = contour->segments.items[segment];
  rcv_segment scaled = term == 0 ? contour->outline->base.segments.items[index]
                                 : *rcv_varied_outline_delta(contour->outline, index, term - 1);
  for (size_t k = 0; k < RCV_COUNT_OF(scaled.p); k++)
    scaled.p[k] = rcv_scale(scaled.p[k], contour->unit);
  return scaled;
}

#endif
