/* Equal second derivatives on both sides of each sample give a tridiagonal system in the slopes. */
#include "curve/spline_slopes.h"

#include <stdlib.h>

static double step(rcv_samples samples, size_t piece) {
  return samples.parameters[piece + 1] - samples.parameters[piece];
}

static rcv_point3 secant(rcv_samples samples, size_t piece) {
  return rcv_divide3(rcv_sub3(samples.points[piece + 1], samples.points[piece]),
                     step(samples, piece));
}

rcv_point3 rcv_parabola_slope(rcv_samples samples, size_t index) {
  if (samples.count == 2) return secant(samples, 0);
  const size_t first = index == 0 ? 0 : index + 1 == samples.count ? index - 2 : index - 1;
  const double *t = samples.parameters + first, at = samples.parameters[index];
  /* A parabola's slope is linear, and equals each secant halfway along it. */
  return rcv_mix3(secant(samples, first), secant(samples, first + 1),
                  ((at - t[0]) + (at - t[1])) / (t[2] - t[0]));
}

/* before × the previous slope + own × this slope + after × the next slope = value */
typedef struct equation {
  double before, own, after;
  rcv_point3 value;
} equation;

static equation joint(rcv_samples samples, size_t left, size_t right) {
  const double share = step(samples, left) / (step(samples, left) + step(samples, right));
  const rcv_point3 mean = rcv_mix3(secant(samples, right), secant(samples, left), 1 - share);
  return (equation){1 - share, 2, share, rcv_scale3(mean, 3)};
}

static equation end_condition(rcv_samples samples, const rcv_spline_options *options,
                              bool is_start) {
  const size_t outer = is_start ? 0 : samples.count - 2, inner = is_start ? 1 : outer - 1;
  equation end = {.own = 1};
  double inward = 0;
  if (options->ends == RCV_ENDS_CLAMPED) {
    end.value = is_start ? options->start_slope : options->end_slope;
  } else if (options->ends == RCV_ENDS_NATURAL) {
    inward = 0.5;
    end.value = rcv_scale3(secant(samples, outer), 1.5);
  } else if (samples.count <= 3) {
    end.value = rcv_parabola_slope(samples, is_start ? 0 : samples.count - 1);
  } else {
    const double both = step(samples, outer) + step(samples, inner);
    const double share = step(samples, outer) / both;
    inward = 1;
    end.own = step(samples, inner) / both;
    end.value = rcv_add_scaled3(rcv_scale3(secant(samples, outer), (2 + share) * end.own),
                                secant(samples, inner), share * share);
  }
  *(is_start ? &end.after : &end.before) = inward;
  return end;
}

/* Elimination leaves slope[i] = slopes[i] - next × slope[i + 1] - first × slope[0]. */
typedef struct coupling {
  double next, first;
} coupling;

static void eliminate(equation row, size_t i, rcv_point3 *slopes, coupling *couplings) {
  const coupling previous = couplings[i - 1];
  const double pivot = row.own - row.before * previous.next;
  couplings[i] = (coupling){row.after / pivot, -row.before * previous.first / pivot};
  slopes[i] = rcv_divide3(rcv_add_scaled3(row.value, slopes[i - 1], -row.before), pivot);
}

/* Leaves slope[i] = slopes[i] - first × slope[0]. */
static void sweep(rcv_samples samples, equation end, rcv_point3 *slopes, coupling *couplings) {
  const size_t last = samples.count - 1;
  for (size_t i = 1; i < last; i++) eliminate(joint(samples, i - 1, i), i, slopes, couplings);
  eliminate(end, last, slopes, couplings);
  /* What follows the last slope of a periodic spline is the first. */
  couplings[last].first += couplings[last].next;
  for (size_t i = last; i-- > 0;) {
    slopes[i] = rcv_add_scaled3(slopes[i], slopes[i + 1], -couplings[i].next);
    couplings[i].first -= couplings[i].next * couplings[i + 1].first;
  }
}

static void solve_open(rcv_samples samples, const rcv_spline_options *options, rcv_point3 *slopes,
                       coupling *couplings) {
  const equation start = end_condition(samples, options, true);
  slopes[0] = rcv_divide3(start.value, start.own);
  couplings[0] = (coupling){start.after / start.own, 0};
  sweep(samples, end_condition(samples, options, false), slopes, couplings);
}

/* All slopes are found in terms of the first, which the joint at the seam then fixes. */
static void solve_periodic(rcv_samples samples, rcv_point3 *slopes, coupling *couplings) {
  const size_t last = samples.count - 1;
  slopes[0] = (rcv_point3){0, 0, 0};
  couplings[0] = (coupling){0, -1};
  sweep(samples, (equation){.own = 1, .after = -1}, slopes, couplings);
  const equation seam = joint(samples, last - 1, 0);
  const rcv_point3 rest = rcv_add_scaled3(
      rcv_add_scaled3(seam.value, slopes[last - 1], -seam.before), slopes[1], -seam.after);
  const rcv_point3 first = rcv_divide3(rest, seam.own - seam.before * couplings[last - 1].first -
                                                 seam.after * couplings[1].first);
  for (size_t i = 0; i <= last; i++)
    slopes[i] = rcv_add_scaled3(slopes[i], first, -couplings[i].first);
}

rcv_status rcv_solve_slopes(rcv_samples samples, const rcv_spline_options *options,
                            rcv_point3 *slopes, rcv_error *error) {
  if (options->degree == 1) return RCV_OK;
  if (options->degree == 2) {
    slopes[0] = options->start_slope;
    for (size_t i = 1; i < samples.count; i++)
      slopes[i] = rcv_sub3(rcv_scale3(secant(samples, i - 1), 2), slopes[i - 1]);
    return RCV_OK;
  }
  coupling *couplings = calloc(samples.count, sizeof *couplings);
  if (!couplings) return RCV_FAIL_MEMORY(error);
  if (options->ends == RCV_ENDS_PERIODIC)
    solve_periodic(samples, slopes, couplings);
  else
    solve_open(samples, options, slopes, couplings);
  free(couplings);
  return RCV_OK;
}
