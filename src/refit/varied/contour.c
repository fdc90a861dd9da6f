#include "refit/varied/contour.h"

void rcv_varied_contour_free(rcv_varied_contour *contour) {
  free(contour->segments.items);
  free(contour->kept.items);
  free(contour->curves.items);
  free(contour->joins.items);
  free(contour->samples.items);
  free(contour->points.items);
  free(contour->misses.items);
  free(contour->wanted.items);
}

static rcv_segment *curves_at(const rcv_varied_contour *contour, size_t position) {
  return contour->curves.items + position * (contour->segments.count + 1);
}

static rcv_join *joins_at(const rcv_varied_contour *contour, size_t position) {
  return contour->joins.items + position * (contour->segments.count + 1);
}

static void place_curves(rcv_varied_contour *contour, double unit) {
  contour->unit = unit;
  for (size_t p = 0; p < rcv_model_position_count(contour->model); p++)
    for (size_t i = 0; i < contour->segments.count; i++) {
      rcv_segment *curve = &curves_at(contour, p)[i];
      *curve = rcv_model_segment(contour->model, p, contour->outline, contour->segments.items[i]);
      for (size_t k = 0; unit != 1 && k < RCV_COUNT_OF(curve->p); k++)
        curve->p[k] = rcv_scale(curve->p[k], unit);
    }
}

static void reverse(size_t *items, size_t count) {
  for (size_t low = 0; 2 * low + 1 < count; low++) {
    const size_t item = items[low];
    items[low] = items[count - 1 - low];
    items[count - 1 - low] = item;
  }
}

void rcv_varied_contour_start_at(rcv_varied_contour *contour, size_t first) {
  if (first == 0) return;
  reverse(contour->segments.items, first);
  reverse(contour->segments.items + first, contour->segments.count - first);
  reverse(contour->segments.items, contour->segments.count);
  place_curves(contour, contour->unit);
}

static bool reserve(rcv_varied_contour *contour, size_t count) {
  const rcv_variation_model *model = contour->model;
  const size_t placed = rcv_model_position_count(model) * (count + 1);
  return RCV_RESERVE(contour->segments, count) && RCV_RESERVE(contour->kept, count) &&
         RCV_RESERVE(contour->curves, placed) && RCV_RESERVE(contour->joins, placed) &&
         RCV_RESERVE(contour->samples, placed) && RCV_RESERVE(contour->misses, count) &&
         RCV_RESERVE(contour->points, (count + 1) * (model->region_count + 1)) &&
         RCV_RESERVE(contour->wanted, model->master_count);
}

rcv_status rcv_check_placed_segments(size_t segment_count, size_t position_count,
                                     rcv_error *error) {
  if (segment_count * position_count > RCV_MAX_PLACED_SEGMENTS)
    return RCV_FAIL(error, RCV_ERROR_LIMIT,
                    "a contour's segments times the positions to check exceed the limit of %d",
                    RCV_MAX_PLACED_SEGMENTS);
  return RCV_OK;
}

rcv_status rcv_varied_contour_load(rcv_varied_contour *contour, size_t index, rcv_fit fit,
                                   rcv_error *error) {
  const rcv_variation_model *model = contour->model;
  const rcv_contour range = contour->outline->base.contours.items[index];
  RCV_TRY(rcv_check_placed_segments(range.count, rcv_model_position_count(model), error));
  if (!reserve(contour, range.count)) return RCV_FAIL_MEMORY(error);
  contour->segments.count = contour->kept.count = 0;
  for (size_t i = range.first; i < range.first + range.count; i++)
    if (!rcv_varied_segment_is_empty(contour->outline, i))
      contour->segments.items[contour->segments.count++] = i;
  if (contour->segments.count == 0) return RCV_OK;
  place_curves(contour, 1);
  const rcv_segment *masters[RCV_MAX_GLYPH_REGIONS + 1];
  for (size_t m = 0; m < model->master_count; m++) masters[m] = curves_at(contour, m);
  size_t *kept = contour->kept.items;
  contour->kept.count =
      rcv_find_kept_joins(fit, masters, model->master_count, contour->segments.count, kept);
  const size_t first = contour->kept.count > 0 ? kept[0] : 0;
  for (size_t i = 0; i < contour->kept.count; i++) kept[i] -= first;
  rcv_varied_contour_start_at(contour, first);
  return RCV_OK;
}

/* Sets the join's place at each position from its varied point, and returns the largest miss. */
static double spread_join(rcv_varied_contour *contour, size_t join) {
  double max_square = 0;
  for (size_t p = 0; p < rcv_model_position_count(contour->model); p++) {
    const rcv_point at =
        rcv_model_value(contour->model, p, rcv_varied_contour_point(contour, join));
    const rcv_point miss = rcv_sub(at, curves_at(contour, p)[join].p[0]);
    joins_at(contour, p)[join].at = at;
    max_square = rcv_max(max_square, rcv_dot(miss, miss));
  }
  return sqrt(max_square);
}

/* Starts the join's varied point as the source's, and returns whether that is on the grid. */
static bool copy_join(rcv_varied_contour *contour, size_t join) {
  rcv_point *varied = rcv_varied_contour_point(contour, join);
  bool is_whole = true;
  for (size_t term = 0; term <= contour->model->region_count; term++) {
    varied[term] = rcv_varied_contour_term(contour, join, term).p[0];
    is_whole &= rcv_is_whole(varied[term]);
  }
  return is_whole;
}

/* A master that lies on the grid gets the point that it would get alone. */
static double round_join(rcv_varied_contour *contour, size_t join) {
  const rcv_variation_model *model = contour->model;
  for (size_t m = 0; m < model->master_count; m++)
    contour->wanted.items[m] = model->checked.positions.items[m].is_on_grid
                                   ? joins_at(contour, m)[join].at
                                   : curves_at(contour, m)[join].p[0];
  rcv_model_solve(model, contour->wanted.items, 1, rcv_varied_contour_point(contour, join));
  return spread_join(contour, join);
}

static double keep_fractions(rcv_varied_contour *contour, size_t join) {
  rcv_point *varied = rcv_varied_contour_point(contour, join);
  copy_join(contour, join);
  for (size_t term = 0; term <= contour->model->region_count; term++)
    varied[term] = rcv_round_to_grid(varied[term], RCV_FINEST_GRID * contour->unit);
  return spread_join(contour, join);
}

void rcv_varied_contour_place_joins(rcv_varied_contour *contour, double unit, double tolerance) {
  const rcv_variation_model *model = contour->model;
  const size_t count = contour->segments.count, terms = model->region_count + 1;
  if (unit != contour->unit) place_curves(contour, unit);
  for (size_t p = 0; p < rcv_model_position_count(model); p++) {
    const rcv_segment *curves = curves_at(contour, p);
    for (size_t before = count - 1, i = 0; i < count; before = i++)
      rcv_join_classify(unit, &curves[before], &curves[i], &joins_at(contour, p)[i]);
  }
  /* This leaves room for the handles next to a join to be rounded to the finest grid. */
  const double max_miss = (tolerance - (double)terms * RCV_FINEST_GRID) * unit;
  for (size_t i = 0; i < count; i++) {
    double *miss = &contour->misses.items[i];
    *miss = copy_join(contour, i) ? spread_join(contour, i) : round_join(contour, i);
    if (*miss > max_miss) *miss = keep_fractions(contour, i);
  }
  for (size_t p = 0; p < rcv_model_position_count(model); p++)
    joins_at(contour, p)[count] = joins_at(contour, p)[0];
  for (size_t term = 0; term < terms; term++)
    rcv_varied_contour_point(contour, count)[term] = rcv_varied_contour_point(contour, 0)[term];
}

void rcv_varied_contour_sample(rcv_varied_contour *contour, const rcv_refit_kernels *kernels,
                               size_t from, size_t to) {
  for (size_t p = 0; p < rcv_model_position_count(contour->model); p++) {
    const size_t row = p * (contour->segments.count + 1);
    for (size_t i = row + from; i < row + to; i++)
      kernels->sample(&contour->curves.items[i], &contour->samples.items[i]);
  }
}
