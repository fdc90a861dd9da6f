/* A spline that is being fitted to consecutive source curves, and the inner loops of that fit.
 *
 * A spline is TrueType's own form of a curve. It has an on-curve point at each end and n off-curve
 * points between them. These make n quadratics, which join midway between the off-curve points. */
#ifndef RCV_REFIT_QUADRATIC_SPLINE_H
#define RCV_REFIT_QUADRATIC_SPLINE_H

#include "refit/kernels.h"

/* The most off-curve points that are fitted together. The cap is a choice that bounds the work. A
 * curve that needs more is cut into equal steps. */
enum { RCV_MAX_SPLINE_POINTS = 16 };

/* Each quadratic is sampled at 0, 1/8 … 7/8, and each sample has a partner on the source. The
 * source's parameter runs from 0 to 1 through all its curves. All masters share one pairing. */
typedef struct rcv_spline_pairing {
  size_t point_count, curve_count;
  float knots[RCV_MAX_SPAN_CURVES + 1]; /* the parameter at which each source curve starts */
  float partner[RCV_MAX_SPLINE_POINTS][RCV_LANES];
} rcv_spline_pairing;

/* The samples of one quadratic. */
typedef struct rcv_spline_samples {
  float unit_x[RCV_LANES], unit_y[RCV_LANES]; /* the source's tangent at the partner */
  float across[RCV_LANES], along[RCV_LANES];  /* the way from the partner to the sample */
  float weight[RCV_LANES];
} rcv_spline_samples;

/* The spline in one master. All but `curves` and `origin` is measured from the spline's start. */
typedef struct rcv_master_spline {
  const rcv_segment *curves;
  rcv_point origin; /* the start, in the coordinates of `curves` */
  rcv_point end;
  const rcv_tangent_range *leaving, *arriving;
  rcv_box limits; /* off-curve points outside it would make an extremum that the source lacks */
  float length;   /* of the source, estimated */
  float power[RCV_MAX_SPAN_CURVES][4][2]; /* each source curve's coefficients, for x and y */
  rcv_point points[RCV_MAX_SPLINE_POINTS];
  rcv_spline_samples samples[RCV_MAX_SPLINE_POINTS];
} rcv_master_spline;

/* A symmetric 2 x 2 matrix. */
typedef struct rcv_symmetric_block {
  float xx, xy, yy;
} rcv_symmetric_block;

/* Weighted normal equations for a move of the off-curve points. Each point shares samples with the
 * next two, so the matrix has a band of blocks. */
typedef struct rcv_spline_equations {
  rcv_symmetric_block blocks[RCV_MAX_SPLINE_POINTS]
                            [3]; /* with itself, the last and the last but one */
  float gradient[RCV_MAX_SPLINE_POINTS][2];
  float squares, weight; /* the weighted sum of squared errors, and the sum of the weights */
  float max_error;
} rcv_spline_equations;

/* In these, a sample's squared error is across² + `slide` along². */
typedef struct rcv_spline_kernels {
  /* Moves each partner a Newton step toward the place that is nearest over all masters. */
  void (*pair)(rcv_spline_pairing *pairing, const rcv_master_spline *masters, size_t master_count);
  /* Fills in the samples and the equations. A positive `emphasis` first multiplies each weight by
   * about its error times that. */
  void (*measure)(const rcv_spline_pairing *pairing, rcv_master_spline *master, float slide,
                  float emphasis, rcv_spline_equations *equations);
  /* Sets the error that each move of one point would leave near it, to first order. It is a mean
   * that the largest errors dominate. */
  void (*rate_moves)(const rcv_master_spline *master, size_t point_count, size_t point, float slide,
                     const rcv_handle_moves *moves, float errors[RCV_LANES]);
  /* Moves one point, and its samples with it. Returns the largest error of the whole spline. */
  float (*move)(rcv_master_spline *master, size_t point_count, size_t point, float slide,
                rcv_point to);
} rcv_spline_kernels;

extern const rcv_spline_kernels rcv_spline_portable_kernels;
#if RCV_HAVE_AVX2
extern const rcv_spline_kernels rcv_spline_avx2_kernels;
#endif

/* One quadratic of the spline from `start` to `end` with these `count` off-curve points. */
static inline rcv_segment rcv_spline_quadratic(rcv_point start, const rcv_point *inner,
                                               size_t count, rcv_point end, size_t index) {
  const rcv_point own = inner[index];
  const rcv_point from = index > 0 ? rcv_scale(rcv_add(inner[index - 1], own), 0.5) : start;
  const rcv_point to = index + 1 < count ? rcv_scale(rcv_add(own, inner[index + 1]), 0.5) : end;
  return (rcv_segment){{from, own, to, to}, 2};
}

#endif
