/* The public refit of several outlines. They become the masters of one varied outline, side by side
 * along one axis. Each region ends at its neighbours' peaks, so the masters are the only corners.
 */
#include "refit/varied/varied_refit.h"

enum { MASTER_SPACING = RCV_F2DOT14_ONE / RCV_MAX_COMPATIBLE_OUTLINES };

typedef struct compatible_refit {
  const rcv_outline *const *sources;
  size_t count;
  rcv_varied_outline source, result;
  rcv_variation_model model;
  rcv_varied_refitter *refitter;
  rcv_outline placed[RCV_MAX_COMPATIBLE_OUTLINES];
} compatible_refit;

static int16_t coordinate_of(size_t master) { return (int16_t)(master * MASTER_SPACING); }

static rcv_status add_regions(compatible_refit *self, rcv_error *error) {
  rcv_varied_outline_start(&self->source, 1);
  for (size_t m = 1; m < self->count; m++) {
    const rcv_region_axis axis = {coordinate_of(m - 1), coordinate_of(m), coordinate_of(m + 1)};
    size_t region;
    RCV_TRY(rcv_varied_outline_add_region(&self->source, &axis, &region, error));
  }
  return RCV_OK;
}

/* A master that ends at its start has no closing line, though another may need one. */
static rcv_segment segment_or_closing_line(const rcv_outline *outline, size_t contour,
                                           size_t index) {
  const rcv_contour range = outline->contours.items[contour];
  const rcv_segment *segments = outline->segments.items + range.first;
  const rcv_point start = segments->p[0];
  return index < range.count ? segments[index] : (rcv_segment){{start, start, start, start}, 1};
}

static rcv_status add_segment(compatible_refit *self, size_t contour, size_t index,
                              rcv_error *error) {
  static const char *const kinds[] = {[1] = "line", [2] = "quadratic", [3] = "cubic"};
  const rcv_segment base = segment_or_closing_line(self->sources[0], contour, index);
  rcv_segment deltas[RCV_MAX_COMPATIBLE_OUTLINES];
  for (size_t m = 1; m < self->count; m++) {
    rcv_segment *delta = &deltas[m - 1];
    *delta = segment_or_closing_line(self->sources[m], contour, index);
    if (delta->degree != base.degree)
      return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                      "segment %zu of contour %zu is a %s in outline 0, but a %s in outline %zu",
                      index, contour, kinds[base.degree], kinds[delta->degree], m);
    rcv_segment_add_scaled(delta, &base, -1);
  }
  return rcv_varied_outline_add_segment(&self->source, &base, deltas) ? RCV_OK
                                                                      : RCV_FAIL_MEMORY(error);
}

static size_t segment_count(const compatible_refit *self, size_t master, size_t contour) {
  return self->sources[master]->contours.items[contour].count;
}

static rcv_status add_contour(compatible_refit *self, size_t contour, rcv_error *error) {
  size_t shortest = 0, longest = 0;
  for (size_t m = 1; m < self->count; m++) {
    if (segment_count(self, m, contour) < segment_count(self, shortest, contour)) shortest = m;
    if (segment_count(self, m, contour) > segment_count(self, longest, contour)) longest = m;
  }
  const size_t min = segment_count(self, shortest, contour),
               max = segment_count(self, longest, contour);
  if (max > min + 1 ||
      (max > min && segment_or_closing_line(self->sources[longest], contour, min).degree != 1))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "contour %zu has %zu segments in outline %zu, but %zu in outline %zu", contour,
                    min, shortest, max, longest);
  for (size_t i = 0; i < max; i++) RCV_TRY(add_segment(self, contour, i, error));
  return rcv_varied_outline_end_contour(&self->source) ? RCV_OK : RCV_FAIL_MEMORY(error);
}

static rcv_status gather_sources(compatible_refit *self, rcv_error *error) {
  const size_t contour_count = self->sources[0]->contours.count;
  for (size_t m = 0; m < self->count; m++) {
    RCV_TRY(rcv_outline_check_finished(self->sources[m], error));
    if (self->sources[m]->contours.count != contour_count)
      return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                      "outline 0 has %zu contours, but outline %zu has %zu", contour_count, m,
                      self->sources[m]->contours.count);
  }
  RCV_TRY(add_regions(self, error));
  for (size_t c = 0; c < contour_count; c++) RCV_TRY(add_contour(self, c, error));
  rcv_varied_outline_drop_empty_closing_lines(&self->source);
  return RCV_OK;
}

static rcv_status refit_all(compatible_refit *self, const rcv_refit_settings *settings,
                            rcv_varied_bounds *bounds, rcv_error *error) {
  RCV_TRY(gather_sources(self, error));
  RCV_TRY(rcv_variation_model_build(&self->model, &self->source, (rcv_position_list){0}, error));
  self->refitter = rcv_varied_refitter_create(settings);
  if (!self->refitter) return RCV_FAIL_MEMORY(error);
  RCV_TRY(rcv_refit_varied_outline(self->refitter, &self->source, &self->model, 0, &self->result,
                                   bounds, error));
  for (size_t m = 0; m < self->count; m++) {
    const rcv_position position = {1, {coordinate_of(m)}};
    RCV_TRY(rcv_varied_outline_place(&self->result, &position, &self->placed[m], error));
  }
  return RCV_OK;
}

rcv_status rcv_refit_compatible(const rcv_outline *const sources[], size_t count,
                                const rcv_refit_options *options, rcv_outline *const results[],
                                double *bound, rcv_error *error) {
  rcv_refit_settings settings;
  RCV_TRY(rcv_refit_settings_from(options, &settings, error));
  if (count == 0 || count > RCV_MAX_COMPATIBLE_OUTLINES)
    return RCV_FAIL(error, count == 0 ? RCV_ERROR_ARGUMENT : RCV_ERROR_LIMIT,
                    "there must be from 1 to %d outlines", RCV_MAX_COMPATIBLE_OUTLINES);
  compatible_refit self = {.sources = sources, .count = count};
  rcv_varied_bounds bounds = {0, 0};
  const rcv_status status = refit_all(&self, &settings, &bounds, error);
  if (status == RCV_OK && bound) *bound = bounds.everywhere;
  for (size_t m = 0; m < count; m++) {
    if (status == RCV_OK) rcv_outline_swap_drawings(results[m], &self.placed[m]);
    rcv_outline_free(&self.placed[m]);
  }
  rcv_varied_refitter_destroy(self.refitter);
  rcv_variation_model_free(&self.model);
  rcv_varied_outline_free(&self.source);
  rcv_varied_outline_free(&self.result);
  return status;
}
