/* The refit's inner loops. A source curve is sampled at t = 0, 1/8 … 7/8, one sample to a lane. */
#ifndef RCV_REFIT_KERNELS_H
#define RCV_REFIT_KERNELS_H

#include "base/cpu.h"
#include "curve/segment.h"

enum {
  RCV_LANES = 8,
  RCV_LONGEST_SPAN = 16 /* source curves that one cubic may replace; keeps the search linear */
};

typedef struct rcv_curve_samples {
  float x[RCV_LANES], y[RCV_LANES];           /* from the curve's start */
  float lead_x[RCV_LANES], lead_y[RCV_LANES]; /* first handle of the eighth that starts here */
  float unit_x[RCV_LANES], unit_y[RCV_LANES]; /* the tangent */
  rcv_point start;
  float end_lead_x, end_lead_y;
  float length; /* along the curve, estimated */
  float share;  /* of a fitted cubic's parameter that this curve is first given */
} rcv_curve_samples;

/* Consecutive source curves, and how their samples stand to the cubic being fitted. */
typedef struct rcv_fit_span {
  float t[RCV_LONGEST_SPAN][RCV_LANES]; /* the cubic's parameter across from each */
  float weight[RCV_LONGEST_SPAN][RCV_LANES];
  float residual[RCV_LONGEST_SPAN][RCV_LANES]; /* along the source's left normal */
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

typedef struct rcv_refit_kernels {
  void (*sample)(const rcv_segment *curve, rcv_curve_samples *samples);
  /* Gives each source curve an equal step of the parameter. */
  void (*spread_evenly)(rcv_fit_span *span);
  /* Spreads the parameter by shares, and sets up the fit for handles of no length. */
  rcv_moments (*seed)(rcv_fit_span *span);
  /* Moves each parameter across from its sample, and sets up the fit's next step. A positive
   * `emphasis` first multiplies each weight by about its residual times that. */
  rcv_moments (*measure)(rcv_fit_span *span, const rcv_handles *handles, float emphasis);
  /* The pair of moves with the least largest residual, to first order, plus penalties. */
  rcv_handle_choice (*choose)(const rcv_fit_span *span, const rcv_handle_moves *first,
                              const rcv_handle_moves *second);
  /* A proven bound on the distance between the span and the cubic, in both directions. */
  double (*bound)(rcv_fit_span *span, const rcv_handles *handles);
} rcv_refit_kernels;

extern const rcv_refit_kernels rcv_refit_portable_kernels;
#if RCV_HAVE_AVX2
extern const rcv_refit_kernels rcv_refit_avx2_kernels;
#endif

#endif
