/* Fits few lines and cubics to digitised points, within a tolerance. The stages are in trace/.
 * First the corners are marked, and a chain of segments is laid between them greedily. Then
 * simplifications are proposed until none succeeds: one segment fewer, a corner in place of a
 * blunt tip, a smooth joint in place of a faint corner, or a line in place of a cubic. Each
 * proposal refits the neighbouring segments with their joints free to move.
 *
 * A proposal is accepted only after every point has been checked, so the tolerance always holds.
 * The number of segments is a local minimum, not a proven one. */
#include <float.h>

#include "points/methods.h"
#include "points/trace/chain.h"
#include "points/trace/corners.h"

static const double DEFAULT_TOLERANCE = 1e-3; /* of the points' extent */
static const double MAX_TOLERANCE = 0.1;      /* of that extent; more would blur the shape away */
static const double MIN_TOLERANCE = 1e-11;    /* of the largest coordinate; leaves four digits */

static rcv_status choose_tolerance(double given, rcv_box box, double *tolerance, rcv_error *error) {
  if (!(given >= 0) || !isfinite(given))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the tolerance must be a number above 0");
  if (rcv_box_extent(box) == 0)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "too few distinct points: all are the same");
  *tolerance = given > 0 ? given : DEFAULT_TOLERANCE * rcv_box_extent(box);
  const double largest = rcv_max(rcv_max(-box.min.x, box.max.x), rcv_max(-box.min.y, box.max.y));
  if (*tolerance >= MIN_TOLERANCE * largest && *tolerance >= DBL_MIN) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_LIMIT,
                  "the tolerance is below the limit of 1e-11 times the largest coordinate");
}

static rcv_point3 restored(const rcv_trace *trace, rcv_point point) {
  return rcv_in_space(rcv_add(trace->origin, rcv_scale(point, trace->unit)));
}

static rcv_point3 restored_joint(const rcv_trace *trace, const rcv_point *points,
                                 const rcv_joint *joint) {
  if (joint->kind != RCV_JOINT_PINNED_CORNER) return restored(trace, joint->position);
  return rcv_in_space(points[trace->rows[joint->first]]);
}

/* Estimates a cubic's length as the mean of its chord and its control polygon. */
static double rough_length(const rcv_point p[4]) {
  return (rcv_distance(p[0], p[3]) + rcv_distance(p[0], p[1]) + rcv_distance(p[1], p[2]) +
          rcv_distance(p[2], p[3])) /
         2;
}

/* A closed curve starts at the joint that comes first among the points. */
static const rcv_link *first_link(const rcv_chain *chain) {
  const rcv_link *first = chain->links.items;
  for (const rcv_link *link = first; link < chain->links.items + chain->links.count; link++)
    if (!link->is_removed && (first->is_removed || link->joint.first < first->joint.first))
      first = link;
  return first;
}

static rcv_status take_chain(const rcv_chain *chain, const rcv_point *points, rcv_curve_fit *fit,
                             rcv_error *error) {
  const rcv_trace *trace = chain->fitter->trace;
  const rcv_link *link = first_link(chain);
  double length = 0;
  for (size_t i = 0; i < chain->segment_count; i++) {
    const rcv_joint *from = &link->joint;
    link = &chain->links.items[link->next];
    const rcv_segment cubic = rcv_cubic_between(from, &link->joint);
    rcv_point3 control[4] = {restored_joint(trace, points, from), restored(trace, cubic.p[1]),
                             restored(trace, cubic.p[2])};
    const size_t degree = from->starts_line ? 1 : 3;
    control[degree] = restored_joint(trace, points, &link->joint);
    length += rough_length(cubic.p);
    RCV_TRY(rcv_curve_fit_add(fit, control, degree + 1, 0, length, error));
    fit->report.max_error = rcv_max(fit->report.max_error, from->error * trace->unit);
    fit->report.corner_count += from->kind != RCV_JOINT_SMOOTH && (i > 0 || trace->is_closed);
  }
  for (size_t i = 0; length > 0 && i < fit->knots.count; i++) fit->knots.items[i] /= length;
  fit->knots.items[chain->segment_count] = fit->report.last_parameter = 1;
  return RCV_OK;
}

static rcv_status fit_trace(rcv_trace *trace, const rcv_point *points, rcv_curve_fit *fit,
                            rcv_error *error) {
  rcv_chain chain = {.fitter = calloc(1, sizeof *chain.fitter)};
  if (!chain.fitter) return RCV_FAIL_MEMORY(error);
  chain.fitter->trace = trace;
  rcv_mark_corners(trace);
  rcv_status status = rcv_chain_start(&chain, error);
  if (status == RCV_OK) {
    fit->report.was_cut_short = !rcv_chain_simplify(&chain);
    status = take_chain(&chain, points, fit, error);
  }
  free(chain.links.items);
  free(chain.fitter);
  return status;
}

rcv_status rcv_fit_outline(const rcv_point_rows *rows, const rcv_curve_fit_options *options,
                           rcv_curve_fit *fit, rcv_error *error) {
  RCV_TRY(choose_tolerance(options->tolerance, fit->box, &fit->report.tolerance, error));
  fit->report.closed = options->closed;

  const double unit = rcv_min(fit->report.tolerance, MAX_TOLERANCE * rcv_box_extent(fit->box));
  rcv_trace trace;
  rcv_status status = rcv_trace_init(&trace, rows->points, rows->count, options->closed,
                                     unit * (1 - RCV_PATH_ROUNDING_SHARE), error);
  if (status == RCV_OK) status = fit_trace(&trace, rows->points, fit, error);
  rcv_trace_free(&trace);
  return status;
}
