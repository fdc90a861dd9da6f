#include "refit/quadratic/mixed_contour.h"

#include "curve/smooth.h"

void rcv_mixed_contour_free(rcv_mixed_contour *self) {
  free(self->curves.items);
  free(self->joins.items);
  free(self->run_curves.items);
  free(self->run_joins.items);
}

static bool copy_curves(rcv_mixed_contour *self, const rcv_outline *masters, rcv_contour contour) {
  const rcv_mixture *mixture = self->mixture;
  const size_t count = self->count = contour.count, total = count * mixture->position_count;
  if (!RCV_RESERVE(self->curves, total) || !RCV_RESERVE(self->joins, total)) return false;
  rcv_segment *curves = self->curves.items;
  const double unit = 1 / self->grid;
  for (size_t p = 0; p < mixture->position_count; p++)
    for (size_t i = 0; i < count; i++) {
      rcv_segment *curve = &curves[p * count + i];
      const bool is_master = p < mixture->master_count;
      *curve = masters[is_master ? p : 0].segments.items[contour.first + i];
      for (size_t k = 0; k < 4 && (unit != 1 || !is_master); k++)
        curve->p[k] =
            is_master ? rcv_scale(curve->p[k], unit)
                      : rcv_point_at_position(mixture, p, &curves[i].p[k], count * sizeof *curves);
    }
  return true;
}

static bool lies_midway(const rcv_segment *before, const rcv_segment *after) {
  return before->degree == 2 && after->degree == 2 &&
         rcv_distance(rcv_lerp(before->p[1], after->p[1], 0.5), after->p[0]) <=
             RCV_MAX_IMPLIED_MISS;
}

/* A join is implied only if it is so in every master. */
static void place_join(rcv_mixed_contour *self, size_t index) {
  const rcv_mixture *mixture = self->mixture;
  const size_t count = self->count, before = (index ? index : count) - 1;
  rcv_join *joins = self->joins.items + index;
  bool is_implied = true;
  for (size_t m = 0; m < mixture->master_count; m++) {
    const rcv_segment *curves = self->curves.items + m * count;
    rcv_join *join = &joins[m * count];
    rcv_join_classify(1 / self->grid, &curves[before], &curves[index], join);
    is_implied = is_implied && lies_midway(&curves[before], &curves[index]);
    if (mixture->master_count > 1)
      join->at = rcv_round_to_lattice(
          curves[index].p[0], rcv_lattice_offset(mixture, m, &joins->at, count * sizeof *joins));
  }
  for (size_t p = 0; p < mixture->position_count; p++) {
    if (p >= mixture->master_count)
      joins[p * count] =
          (rcv_join){.at = rcv_point_at_position(mixture, p, &joins->at, count * sizeof *joins)};
    joins[p * count].is_implied = is_implied;
  }
}

bool rcv_mixed_contour_load(rcv_mixed_contour *self, const rcv_outline *masters, size_t index) {
  if (!copy_curves(self, masters, masters->contours.items[index])) return false;
  for (size_t i = 0; i < self->count; i++) place_join(self, i);
  return true;
}

static bool is_on_axis(rcv_point handle) { return handle.x == 0 || handle.y == 0; }

bool rcv_mixed_contour_keeps(const rcv_mixed_contour *self, rcv_fit fit, size_t index) {
  const size_t count = self->count;
  const rcv_segment *before = &self->curves.items[(index ? index : count) - 1];
  const rcv_segment *after = &self->curves.items[index];
  if (before->degree == 1 || after->degree == 1) return true;
  if (self->joins.items[index].is_implied) return false;
  if (fit == RCV_FIT_EXACT) return true;
  if (fit == RCV_FIT_STANDARD && (before->degree == 2 || after->degree == 2)) return true;
  for (size_t m = 0; m < self->mixture->master_count; m++) {
    const rcv_point in = rcv_arriving_handle(before + m * count),
                    out = rcv_leaving_handle(after + m * count);
    if (fit == RCV_FIT_STANDARD && (is_on_axis(in) || is_on_axis(out))) return true;
    if (!rcv_handles_are_smooth(in, out, 1 / self->grid)) return true;
  }
  return false;
}

static size_t wrapped(const rcv_mixed_contour *self, size_t index) {
  return index < self->count ? index : index - self->count;
}

rcv_run_orientation rcv_mixed_contour_orient(const rcv_mixed_contour *self, size_t first,
                                             size_t count) {
  const rcv_segment *start = &self->curves.items[first];
  const rcv_segment *end = &self->curves.items[wrapped(self, first + count - 1)];
  return rcv_choose_run_orientation(rcv_sub(rcv_segment_end(end), start->p[0]),
                                    rcv_leaving_handle(start), rcv_arriving_handle(end));
}

static rcv_join oriented_join(const rcv_run_orientation *orientation, const rcv_join *join,
                              rcv_point origin) {
  const bool is_reversed = orientation->is_reversed;
  return (rcv_join){rcv_orient(orientation, rcv_sub(join->at, origin)),
                    rcv_orient_range(orientation, is_reversed ? &join->out : &join->in),
                    rcv_orient_range(orientation, is_reversed ? &join->in : &join->out),
                    join->is_implied};
}

bool rcv_mixed_contour_run(rcv_mixed_contour *self, size_t first, size_t count,
                           const rcv_run_orientation *orientation, rcv_spline_span *run) {
  const size_t stride = count + 1, position_count = self->mixture->position_count;
  if (!RCV_RESERVE(self->run_curves, stride * position_count) ||
      !RCV_RESERVE(self->run_joins, stride * position_count))
    return false;
  const bool is_reversed = orientation->is_reversed;
  /* One origin on the grid for all masters keeps their lattices in place. */
  const rcv_point origin = self->joins.items[wrapped(self, is_reversed ? first + count : first)].at;
  for (size_t p = 0; p < position_count; p++)
    for (size_t i = 0; i <= count; i++) {
      const size_t from = p * self->count + wrapped(self, first + i);
      const size_t to = p * stride + (is_reversed ? count - i : i);
      self->run_joins.items[to] = oriented_join(orientation, &self->joins.items[from], origin);
      if (i < count)
        rcv_orient_curve(orientation, &self->curves.items[from], origin,
                         &self->run_curves.items[to - is_reversed]);
    }
  *run = (rcv_spline_span){self->run_curves.items, self->run_joins.items, count, stride};
  return true;
}
