/* The spline fit works on whole outlines, one for each master, while a varied outline has deltas.
 * This file translates there and back. A region that has no master in the model gets a stand-in:
 * the default outline with that region's delta alone. */
#include "refit/quadratic/varied_quadratic.h"

#include <string.h>

#include "refit/varied/contour.h"

void rcv_varied_quadratics_free(rcv_varied_quadratics *self) {
  rcv_quadratic_refitter_destroy(self->refitter);
  for (size_t i = 0; i < self->sources.count; i++) {
    rcv_outline_free(&self->sources.items[i]);
    rcv_outline_free(&self->results.items[i]);
  }
  free(self->weights.items);
  free(self->bases.items);
  free(self->deltas.items);
  free(self->regions.items);
  free(self->sources.items);
  free(self->results.items);
  free(self->segment_deltas.items);
}

static bool make_room(rcv_varied_quadratics *self, size_t master_count, size_t position_count) {
  if (!self->refitter) self->refitter = rcv_quadratic_refitter_create();
  if (!self->refitter || !RCV_RESERVE(self->weights, position_count * master_count) ||
      !RCV_RESERVE(self->bases, master_count * master_count) ||
      !RCV_RESERVE(self->deltas, master_count * master_count) ||
      !RCV_RESERVE(self->regions, master_count) || !RCV_RESERVE(self->sources, master_count) ||
      !RCV_RESERVE(self->results, master_count) || !RCV_RESERVE(self->segment_deltas, master_count))
    return false;
  for (size_t i = self->sources.count; i < master_count; i = ++self->sources.count)
    self->sources.items[i] = self->results.items[i] = (rcv_outline){0};
  self->mixture =
      (rcv_mixture){master_count, position_count, self->weights.items, self->bases.items};
  return true;
}

/* Adds the weights of the deltas that apply at one of a table's positions. */
static void add_deltas(const rcv_varied_quadratics *self, const rcv_scalar_table *table,
                       size_t position, double *weights) {
  const size_t count = self->mixture.master_count;
  const rcv_model_position *at = &table->positions.items[position];
  for (size_t i = at->first_term; i < at->first_term + at->term_count; i++) {
    const rcv_scalar_term term = table->terms.items[i];
    for (size_t m = 0; m < count; m++)
      weights[m] += term.scalar * self->deltas.items[term.region * count + m];
  }
}

static bool has_master(const rcv_variation_model *model, size_t region) {
  for (size_t m = 1; m < model->master_count; m++)
    if (model->checked.positions.items[m].region == region) return true;
  return false;
}

/* The mixture's masters are the default one, the stand-ins, and then the model's other masters. */
static void weigh_masters(rcv_varied_quadratics *self, const rcv_variation_model *model) {
  const size_t count = self->mixture.master_count, stand_ins = count - model->master_count;
  memset(self->weights.items, 0, self->mixture.position_count * count * sizeof(double));
  memset(self->bases.items, 0, count * count * sizeof(double));
  memset(self->deltas.items, 0, count * count * sizeof(double));
  for (size_t r = 0, m = 1; m <= stand_ins; r++)
    if (!has_master(model, r)) self->regions.items[m++] = r;
  self->weights.items[0] = 1;
  for (size_t m = 1; m < count; m++) {
    double *base = self->bases.items + m * count;
    self->weights.items[m * count + m] = base[0] = 1;
    if (m > stand_ins) {
      self->regions.items[m] = model->checked.positions.items[m - stand_ins].region;
      /* The master's own delta has no weights yet, so it adds nothing. */
      add_deltas(self, &model->checked, m - stand_ins, base);
    }
    double *delta = self->deltas.items + self->regions.items[m] * count;
    for (size_t k = 0; k <= m; k++) delta[k] = (k == m) - base[k];
  }
  for (size_t p = count; p < self->mixture.position_count; p++) {
    self->weights.items[p * count] = 1;
    add_deltas(self, &model->checked, p - stand_ins, self->weights.items + p * count);
  }
}

static rcv_segment segment_in_master(const rcv_varied_quadratics *self,
                                     const rcv_varied_outline *source,
                                     const rcv_variation_model *model, size_t master,
                                     size_t index) {
  const size_t stand_ins = self->mixture.master_count - model->master_count;
  if (master > stand_ins) return rcv_model_segment(model, master - stand_ins, source, index);
  rcv_segment segment = source->base.segments.items[index];
  if (master > 0)
    rcv_segment_add_scaled(&segment,
                           rcv_varied_outline_delta(source, index, self->regions.items[master]), 1);
  return segment;
}

/* Makes the contour each master's whole outline, without the segments that are empty everywhere. */
static bool place_contour(rcv_varied_quadratics *self, const rcv_varied_outline *source,
                          const rcv_variation_model *model, rcv_contour contour) {
  for (size_t m = 0; m < self->mixture.master_count; m++) {
    rcv_outline_clear(&self->sources.items[m]);
    rcv_outline_clear(&self->results.items[m]);
    self->results.items[m].keeps_empty_segments = true;
  }
  for (size_t i = contour.first; i < contour.first + contour.count; i++) {
    if (rcv_varied_segment_is_empty(source, i)) continue;
    for (size_t m = 0; m < self->mixture.master_count; m++)
      if (!RCV_PUSH(self->sources.items[m].segments, segment_in_master(self, source, model, m, i)))
        return false;
  }
  rcv_outline *first = self->sources.items;
  return first->segments.count == 0 ||
         RCV_PUSH(first->contours, (rcv_contour){0, first->segments.count});
}

/* The fit kept each master on its lattice, so this rounding only removes the noise of the sums. It
 * is to half steps, for the sake of implied points. */
static rcv_segment delta_of(const rcv_varied_quadratics *self, size_t region, size_t index,
                            double grid) {
  const size_t count = self->mixture.master_count;
  rcv_segment delta = {.degree = self->results.items->segments.items[index].degree};
  for (size_t m = 0; m < count; m++) {
    const double weight = self->deltas.items[region * count + m];
    if (weight != 0)
      rcv_segment_add_scaled(&delta, &self->results.items[m].segments.items[index], weight);
  }
  for (size_t k = 0; k < RCV_COUNT_OF(delta.p); k++)
    delta.p[k] = rcv_round_to_grid(delta.p[k], grid / 2);
  return delta;
}

static bool add_contour(rcv_varied_quadratics *self, double grid, rcv_varied_outline *result) {
  const rcv_outline *base = self->results.items;
  for (size_t m = 0; m < self->mixture.master_count; m++)
    if (base[m].failure != RCV_OK) return false;
  for (size_t i = 0; i < base->segments.count; i++) {
    for (size_t r = 0; r < result->region_count; r++)
      self->segment_deltas.items[r] = delta_of(self, r, i, grid);
    if (!rcv_varied_outline_add_segment(result, &base->segments.items[i],
                                        self->segment_deltas.items))
      return false;
  }
  return rcv_varied_outline_end_contour(result);
}

rcv_status rcv_draw_varied_quadratics(rcv_varied_quadratics *self, rcv_quadratic_job job,
                                      const rcv_varied_outline *source,
                                      const rcv_variation_model *model, rcv_varied_outline *result,
                                      double *bound, rcv_error *error) {
  const size_t master_count = model->region_count + 1;
  const size_t position_count =
      master_count + rcv_model_position_count(model) - model->master_count;
  if (!make_room(self, master_count, position_count)) return RCV_FAIL_MEMORY(error);
  weigh_masters(self, model);
  job.mixture = &self->mixture;
  job.sources = self->sources.items;
  job.results = self->results.items;
  *bound = 0;
  for (size_t c = 0; c < source->base.contours.count; c++) {
    const rcv_contour contour = source->base.contours.items[c];
    RCV_TRY(rcv_check_placed_segments(contour.count, position_count, error));
    double own_bound;
    if (!place_contour(self, source, model, contour) ||
        !rcv_draw_quadratics(self->refitter, &job, &own_bound) ||
        !add_contour(self, job.grid, result))
      return RCV_FAIL_MEMORY(error);
    if (result->deltas.count > RCV_MAX_SEGMENT_DELTAS)
      return RCV_FAIL(error, RCV_ERROR_LIMIT,
                      "its quadratics times its regions exceed the limit of %d",
                      RCV_MAX_SEGMENT_DELTAS);
    *bound = rcv_max(*bound, own_bound);
  }
  return RCV_OK;
}

/* An error is the default master's plus one sum for each group of regions. Each sum is a weighted
 * sum of the masters' errors, and is longest at a corner of that group's own cells. */
double rcv_varied_quadratics_growth(const rcv_varied_quadratics *self,
                                    const rcv_variation_model *model) {
  double growth = 1;
  for (size_t group = 0, corner = 0; group < model->group_ends.count; group++) {
    double max_sum = 0;
    for (; corner < model->group_ends.items[group]; corner++) {
      double weights[RCV_MAX_GLYPH_REGIONS + 1] = {0}, sum = 0;
      add_deltas(self, &model->corners, corner, weights);
      for (size_t m = 0; m < self->mixture.master_count; m++) sum += fabs(weights[m]);
      max_sum = rcv_max(max_sum, sum);
    }
    growth += max_sum;
  }
  return growth;
}
