/* Branch and bound, on the curves themselves. The distance of any one point is a lower bound. For
 * an upper bound, a stretch of one curve is paired with a stretch of the other: their difference is
 * a cubic, which its control points bound. A stretch that may still hold a farther point is halved.
 * Sampling alone would miss spikes. */
#include "outline/distance.h"

#include "curve/nearest.h"

enum {
  MAX_HALVINGS = 48,
  STATION_WORK = 32, /* an estimate, in box tests of a few nanoseconds, like the next two */
  WORK_PER_SEGMENT = 200000,
  MAX_WORK = 1000000000
};

/* A foot is placed to this share of the precision, so that it uses up little of that. */
static const double FOOT_PRECISION = 0.125;

/* A point of the measured curve and its foot, which is a point near it on the other outline. */
typedef struct station {
  rcv_curve_point own, foot;
  size_t segment; /* of the foot */
  double distance;
} station;

typedef struct measurement {
  const rcv_segment_index *to;
  rcv_power_cubic curve; /* the segment being measured */
  double precision;
  rcv_gap *gap;
  size_t from_end;
  int64_t *work;
} measurement;

/* Slides a foot along its segment toward `own`. Any foot gives a valid bound, so this may miss. */
static station slide_foot(const measurement *self, rcv_curve_point own, size_t segment, double t) {
  const rcv_power_cubic curve = rcv_power_cubic_of(&self->to->segments[segment]);
  const double step = self->precision * FOOT_PRECISION;
  const rcv_nearest_precision precision = {.absolute = step * step};
  rcv_curve_point foot = rcv_nearest_point(&curve, own.at, t, precision);
  /* At a handle of no length the curve stands still, and gives the search no direction. */
  if (rcv_dot(foot.velocity, foot.velocity) == 0)
    foot = rcv_nearest_point(&curve, own.at, 0.5, precision);
  return (station){own, foot, segment, rcv_distance(own.at, foot.at)};
}

/* Only a point that may be the farthest so far needs its true nearest. */
static station settle(const measurement *self, station found) {
  if (found.distance <= self->gap->distance) return found;
  rcv_outline_point nearest = {found.segment, found.foot.t, found.distance};
  rcv_segment_index_find_nearest(self->to, found.own.at, self->precision, &nearest, self->work);
  const rcv_power_cubic curve = rcv_power_cubic_of(&self->to->segments[nearest.segment]);
  found = (station){found.own, rcv_power_cubic_evaluate(&curve, nearest.t), nearest.segment,
                    nearest.distance};
  const station polished = slide_foot(self, found.own, found.segment, found.foot.t);
  if (polished.distance < found.distance) found = polished;
  if (found.distance > self->gap->distance) {
    self->gap->distance = found.distance;
    self->gap->ends[self->from_end] = found.own.at;
    self->gap->ends[1 - self->from_end] = found.foot.at;
  }
  return found;
}

/* The station at `t`, with its foot sought from those of two others. */
static station station_at(const measurement *self, double t, const station *a, const station *b) {
  const rcv_curve_point own = rcv_power_cubic_evaluate(&self->curve, t);
  *self->work -= STATION_WORK;
  if (a->segment == b->segment)
    return settle(self, slide_foot(self, own, a->segment, (a->foot.t + b->foot.t) / 2));
  const station on_a = slide_foot(self, own, a->segment, a->foot.t);
  const station on_b = slide_foot(self, own, b->segment, b->foot.t);
  return settle(self, on_a.distance <= on_b.distance ? on_a : on_b);
}

/* No point between two stations with feet on one segment is farther from it than this. */
static double paired_bound(const station *a, const station *b) {
  const double own_third = (b->own.t - a->own.t) / 3, foot_third = (b->foot.t - a->foot.t) / 3;
  const rcv_point a_slope =
      rcv_sub(rcv_scale(a->own.velocity, own_third), rcv_scale(a->foot.velocity, foot_third));
  const rcv_point b_slope =
      rcv_sub(rcv_scale(b->own.velocity, own_third), rcv_scale(b->foot.velocity, foot_third));
  const double ends = rcv_max(a->distance, b->distance);
  const double handles = rcv_max(rcv_length(rcv_add(rcv_sub(a->own.at, a->foot.at), a_slope)),
                                 rcv_length(rcv_sub(rcv_sub(b->own.at, b->foot.at), b_slope)));
  /* A cubic's handles never weigh more than three quarters. */
  return ends + 0.75 * rcv_max(0, handles - ends);
}

static bool is_bounded(const measurement *self, const station *a, const station *b) {
  const double enough = self->gap->distance + self->precision;
  if (a->segment == b->segment) return paired_bound(a, b) <= enough;
  const station b_with_a = slide_foot(self, b->own, a->segment, a->foot.t);
  if (paired_bound(a, &b_with_a) <= enough) return true;
  const station a_with_b = slide_foot(self, a->own, b->segment, b->foot.t);
  return paired_bound(&a_with_b, b) <= enough;
}

static void measure_between(const measurement *self, const station *a, const station *b,
                            int halvings_left) {
  if (halvings_left == 0 || *self->work < 0 || is_bounded(self, a, b)) return;
  const station middle = station_at(self, (a->own.t + b->own.t) / 2, a, b);
  measure_between(self, a, &middle, halvings_left - 1);
  measure_between(self, &middle, b, halvings_left - 1);
}

void rcv_widen_gap(const rcv_outline *from, size_t from_end, const rcv_segment_index *to,
                   double precision, rcv_gap *gap, int64_t *work) {
  if (from->segments.count == 0) return;
  if (to->segment_count == 0) {
    const rcv_point start = from->segments.items[0].p[0];
    *gap = (rcv_gap){INFINITY, {start, start}};
    return;
  }
  measurement self = {.to = to, .precision = precision, .gap = gap, .from_end = from_end};
  self.work = work;
  station end = {0};
  for (size_t i = 0; i < from->segments.count && *work >= 0; i++) {
    self.curve = rcv_power_cubic_of(&from->segments.items[i]);
    /* Similar outlines run side by side, so the next foot is mostly here or one segment on. */
    station start = station_at(&self, 0, &end, &end);
    const station onward = {.segment = (start.segment + 1) % to->segment_count, .foot.t = 0.5};
    end = station_at(&self, 1, &start, &onward);
    measure_between(&self, &start, &end, MAX_HALVINGS);
  }
}

int64_t rcv_distance_work(const rcv_outline *first, const rcv_outline *second) {
  const double segments = (double)(first->segments.count + second->segments.count);
  return (int64_t)rcv_min(segments * WORK_PER_SEGMENT, MAX_WORK);
}

rcv_status rcv_check_distance_work(int64_t work, rcv_error *error) {
  if (work >= 0) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_LIMIT, "the outlines are too tangled to measure");
}

rcv_status rcv_outline_distance(const rcv_outline *first, const rcv_outline *second,
                                double precision, rcv_gap *gap, rcv_error *error) {
  const rcv_outline *const outlines[] = {first, second};
  rcv_segment_index index = {0};
  int64_t work = rcv_distance_work(first, second);
  bool has_memory = true;
  *gap = (rcv_gap){0};
  RCV_TRY(rcv_outline_check_finished(first, error));
  RCV_TRY(rcv_outline_check_finished(second, error));
  if (!(precision > 0 && isfinite(precision)))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the precision must be a number above 0");
  for (size_t i = 0; i < RCV_COUNT_OF(outlines) && has_memory; i++) {
    has_memory = rcv_segment_index_build(&index, outlines[1 - i]);
    if (has_memory) rcv_widen_gap(outlines[i], i, &index, precision, gap, &work);
  }
  free(index.boxes.items);
  if (!has_memory) return RCV_FAIL_MEMORY(error);
  return rcv_check_distance_work(work, error);
}
