/* Fitting one cubic to a span of a varied contour, in all masters at once. Lengths are in grid
 * steps. */
#ifndef RCV_REFIT_VARIED_SPAN_FIT_H
#define RCV_REFIT_VARIED_SPAN_FIT_H

#include "refit/cubic_fit.h"
#include "refit/varied/contour.h"

typedef struct rcv_span_pairing {
  float t[RCV_MAX_SPAN_CURVES][RCV_LANES];
} rcv_span_pairing;

/* Its ends are the contour's joins. */
typedef struct rcv_varied_cubic {
  rcv_point *first, *second; /* the handles, as varied values; the caller gives the room */
  double bound;              /* at the checked positions */
  bool is_paired;            /* if not, equal parameters are partners */
  rcv_span_pairing pairing;
} rcv_varied_cubic;

/* What the fit knows of one checked position. */
typedef struct rcv_position_fit {
  double bound;
  float weight; /* of its say in the pairing */
} rcv_position_fit;

/* Set the first two fields and zero the rest. */
typedef struct rcv_span_fitter {
  rcv_cubic_fitter *master_fitter;
  const rcv_varied_contour *contour;
  size_t from, to;                                  /* the joins of the span in hand */
  RCV_ARRAY(rcv_point) first_wanted, second_wanted; /* each master's handles */
  RCV_ARRAY(rcv_position_fit) positions;
  RCV_ARRAY(rcv_point_lanes) errors;
} rcv_span_fitter;

/* Comes before the first span of each glyph. False when memory runs out. */
bool rcv_span_fitter_reserve(rcv_span_fitter *fitter);
void rcv_span_fitter_free(rcv_span_fitter *fitter);

/* Fits two or more sampled curves. `cubic` means nothing unless they fit. */
rcv_fit_verdict rcv_merge_varied(rcv_span_fitter *fitter, size_t from, size_t to,
                                 rcv_varied_cubic *cubic);

/* Converts one curve, which must be sampled if the master fitter recovers singles. This cannot
 * fail, but returns false if the handles needed fractions of a step. */
bool rcv_fit_varied_single(rcv_span_fitter *fitter, size_t from, rcv_varied_cubic *cubic);

/* Returns a bound on the distance at every position, or `floor` if that is more. `cubic` is NULL
 * for a line. The model must not be complete. */
double rcv_bound_span_everywhere(rcv_span_fitter *fitter, size_t from, size_t to,
                                 const rcv_varied_cubic *cubic, double floor);

#endif
