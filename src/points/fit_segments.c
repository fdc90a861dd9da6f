/* A curve of high degree is halved until each part is close to the cubic with its ends and slopes.
 */
#include "points/result.h"

static const double CUBIC_PRECISION = 1e-6; /* of the curve's size */
enum { MAX_HALVINGS = 14, SIZE_SAMPLES = 64 };

static rcv_status add_cubics(const rcv_point3 *control, size_t count, double precision,
                             int halvings, rcv_segment_list *segments, rcv_error *error) {
  const size_t last = count - 1;
  rcv_point3 cubic[RCV_MAX_NODES], before[RCV_MAX_NODES], after[RCV_MAX_NODES];
  const rcv_hermite ends = {control[0], rcv_sub3(control[1], control[0]), control[last],
                            rcv_sub3(control[last], control[last - 1])};
  rcv_hermite_control(&ends, (double)last, cubic);
  rcv_segment segment = {.degree = 3};
  for (size_t i = 0; i < 4; i++) segment.p[i] = rcv_in_plane(cubic[i]);
  /* Two curves of one degree are no farther apart than their control points. */
  for (size_t have = 4; have < count; have++)
    RCV_TRY(rcv_bezier_elevate(cubic, have, cubic, error));
  double apart = 0;
  for (size_t i = 0; i < count; i++) apart = rcv_max(apart, rcv_distance3(cubic[i], control[i]));
  if (apart <= precision || halvings == MAX_HALVINGS)
    return RCV_PUSH(*segments, segment) ? RCV_OK : RCV_FAIL_MEMORY(error);
  RCV_TRY(rcv_bezier_split(control, count, 0.5, before, after, error));
  RCV_TRY(add_cubics(before, count, precision, halvings + 1, segments, error));
  return add_cubics(after, count, precision, halvings + 1, segments, error);
}

static rcv_status add_high_degree(const rcv_point *plane, size_t count, rcv_segment_list *segments,
                                  rcv_error *error) {
  rcv_point3 control[RCV_MAX_NODES];
  for (size_t i = 0; i < count; i++) control[i] = rcv_in_space(plane[i]);
  rcv_box box = {plane[0], plane[0]};
  for (int i = 1; i <= SIZE_SAMPLES; i++)
    box = rcv_box_with_point(
        box, rcv_in_plane(rcv_bezier_point(control, count, (double)i / SIZE_SAMPLES)));
  return add_cubics(control, count, CUBIC_PRECISION * rcv_box_extent(box), 0, segments, error);
}

rcv_status rcv_curve_fit_segments(const rcv_curve_fit *fit, rcv_segment_list *segments,
                                  rcv_error *error) {
  if (!RCV_RESERVE(*segments, segments->count + fit->report.segment_count))
    return RCV_FAIL_MEMORY(error);
  size_t count;
  const rcv_point *control;
  for (size_t i = 0; (control = rcv_curve_fit_get_segment(fit, i, &count)); i++) {
    if (count > 4) {
      RCV_TRY(add_high_degree(control, count, segments, error));
      continue;
    }
    rcv_segment segment = {.degree = (uint32_t)count - 1};
    for (size_t k = 0; k < count; k++) segment.p[k] = control[k];
    if (!RCV_PUSH(*segments, segment)) return RCV_FAIL_MEMORY(error);
  }
  return RCV_OK;
}
