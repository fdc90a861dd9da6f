/* The refit's inner loops. Each source curve is sampled at t = 0, 1/8 … 7/8, with one sample in
 * each lane of a vector. A pairing gives every sample a parameter on the cubic that is being
 * fitted. */
#ifndef RCV_REFIT_KERNELS_H
#define RCV_REFIT_KERNELS_H

#include "os/cpu.h"
#include "refit/breaks.h"

enum { RCV_LANES = 8 };

typedef struct rcv_curve_samples {
  float x[RCV_LANES], y[RCV_LANES];           /* from the curve's start */
  float lead_x[RCV_LANES], lead_y[RCV_LANES]; /* first handle of the eighth that starts here */
  float unit_x[RCV_LANES], unit_y[RCV_LANES]; /* the tangent */
  rcv_point start;
  float end_lead_x, end_lead_y;
  float length; /* along the curve, estimated */
  float share;  /* of a fitted cubic's parameter that this curve is first given */
} rcv_curve_samples;

/* The samples of consecutive source curves, and their pairing with the cubic being fitted. */
typedef struct rcv_fit_span {
  float t[RCV_MAX_SPAN_CURVES][RCV_LANES]; /* the pairing */
  float weight[RCV_MAX_SPAN_CURVES][RCV_LANES];
  float residual[RCV_MAX_SPAN_CURVES][RCV_LANES]; /* along the source's left normal */
  const rcv_curve_samples *samples;
  size_t count;
  rcv_point source_end;
  double length;
  rcv_point start, end;        /* the cubic's, on the grid */
  rcv_point leaving, arriving; /* unit directions of its handles, as travelled */
} rcv_fit_span;

/* A cubic's handles as travelled: from its start, and to its end. */
typedef struct rcv_handles {
  rcv_point first, second;
} rcv_handles;

/* Weighted normal equations for the handles' lengths a and b, with residual r. */
typedef struct rcv_moments {
  float aa, ab, bb, ar, br, rr, weight;
  float largest; /* of the residuals, unweighted */
} rcv_moments;

/* Up to eight other places for a handle, as moves from where it was last measured. */
typedef struct rcv_handle_moves {
  float x[RCV_LANES], y[RCV_LANES];
  float penalty[RCV_LANES];
  size_t count;
} rcv_handle_moves;

typedef struct rcv_handle_choice {
  size_t first, second;
  float largest; /* the residual expected */
} rcv_handle_choice;

/* For each sample, the sums over several masters of a Newton step for its shared parameter. */
typedef struct rcv_pairing_sums {
  float slope[RCV_MAX_SPAN_CURVES][RCV_LANES], curvature[RCV_MAX_SPAN_CURVES][RCV_LANES];
} rcv_pairing_sums;

typedef struct rcv_point_lanes {
  float x[RCV_LANES], y[RCV_LANES];
} rcv_point_lanes;

/* The last control point of one eighth's difference is the first of the next one's. */
enum { RCV_DIFFERENCES_PER_CURVE = 3 };

typedef struct rcv_refit_kernels {
  void (*sample)(const rcv_segment *curve, rcv_curve_samples *samples);
  /* Sets a pairing that gives each source curve an equal share of the cubic's parameter. */
  void (*pair_evenly)(rcv_fit_span *span);
  /* Sets a pairing by the curves' `share`, and returns the equations for handles of no length. */
  rcv_moments (*seed)(rcv_fit_span *span);
  /* Improves the pairing, and returns the equations for the fit's next step. A positive
   * `emphasis` first multiplies each weight by about its residual times that. */
  rcv_moments (*measure)(rcv_fit_span *span, const rcv_handles *handles, float emphasis);
  /* Returns the two moves that minimise the maximum residual, to first order, plus their penalties.
   */
  rcv_handle_choice (*choose)(const rcv_fit_span *span, const rcv_handle_moves *first,
                              const rcv_handle_moves *second);
  /* Moves each sample's partner toward the sample's normal. The first stays at 0. */
  void (*improve_pairing)(rcv_fit_span *span, const rcv_handles *handles);
  /* Returns a proven bound on the distance between the span and the cubic, in both directions. It
   * holds for any pairing within [0, 1] that starts at 0, and leaves the pairing as it is. */
  double (*bound)(const rcv_fit_span *span, const rcv_handles *handles);

  /* The rest serve a pairing that several masters share. */

  /* Returns the equations for handles of no length, with the pairing as it is. A miss along the
   * source counts in full. */
  rcv_moments (*match)(const rcv_fit_span *span);
  /* Adds how this master would have the pairing move. */
  void (*pull)(const rcv_fit_span *span, const rcv_handles *handles, float weight,
               rcv_pairing_sums *sums);
  /* Gives the control points that `bound` measures, but for the span's end: those of each source
   * curve lie `stride` apart. Returns how far rounding may have moved them. */
  double (*differ)(const rcv_fit_span *span, const rcv_handles *handles, rcv_point_lanes *controls,
                   size_t stride);
} rcv_refit_kernels;

extern const rcv_refit_kernels rcv_refit_portable_kernels;
#if RCV_HAVE_AVX2
extern const rcv_refit_kernels rcv_refit_avx2_kernels;
#endif

#endif
