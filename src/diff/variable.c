/* Compares two variable fonts at many positions, and keeps the whole diff of the worst. */
#include "base/options.h"
#include "diff/difference.h"
#include "diff/positions.h"

typedef struct tour {
  rcv_font *fonts[2];
  rcv_diff_options options; /* the caller's */
  rcv_byte_set texts;
  rcv_position_diff *results;
  size_t count, done;
  bool is_cut_short;
} tour;

/* The worst position is measured twice, and counts for one more. */
static bool report_progress(void *context, size_t done, size_t total) {
  const tour *self = context;
  return self->options.progress(self->options.progress_context, self->done * total + done,
                                (self->count + 1) * total);
}

static rcv_status compare_at(tour *self, const char *variations, rcv_diff **diff,
                             rcv_error *error) {
  rcv_font_options position;
  rcv_font_options_init(&position, sizeof position);
  position.variations = *variations ? variations : NULL;
  rcv_diff_options options = self->options;
  options.progress = options.progress ? report_progress : NULL;
  options.progress_context = self;
  rcv_status status = RCV_OK;
  for (size_t i = 0; i < 2 && status == RCV_OK; i++)
    status = rcv_diff_blame_font(i, rcv_font_set_position(self->fonts[i], &position, error), error);
  if (status == RCV_OK)
    status = rcv_diff_create(self->fonts[0], self->fonts[1], &options, diff, error);
  if (status != RCV_OK && *variations) rcv_error_add_context(error, "at %s", variations);
  self->done++;
  return status;
}

static bool differs(const rcv_position_diff *result) {
  return result->glyphs_differing > 0 || result->aspects_differing > 0;
}

/* Ties go to the position that was listed first, whose text lies first. */
static int worst_first(const void *first, const void *second) {
  const rcv_position_diff *a = first, *b = second;
  if (differs(a) != differs(b)) return differs(a) ? -1 : 1;
  if (a->largest_difference != b->largest_difference)
    return a->largest_difference > b->largest_difference ? -1 : 1;
  return (a->variations > b->variations) - (a->variations < b->variations);
}

static rcv_position_diff summarize(const rcv_diff *diff, const char *variations) {
  rcv_position_diff result = {.variations = variations,
                              .glyph = RCV_NO_GLYPH,
                              .glyphs_differing = diff->report.glyphs_differing,
                              .aspects_differing = diff->report.aspects_differing};
  for (size_t i = 0; i < diff->glyphs.count; i++) {
    const rcv_glyph_diff *glyph = &diff->glyphs.items[i];
    if (rcv_glyph_diff_severity(glyph) <= result.largest_difference) continue;
    result.largest_difference = rcv_glyph_diff_severity(glyph);
    result.glyph = glyph->glyphs[0];
  }
  return result;
}

static rcv_status travel(tour *self, rcv_diff **worst, rcv_error *error) {
  RCV_TRY(rcv_choose_diff_positions(self->fonts, &self->texts, error));
  self->count = rcv_byte_set_count(&self->texts);
  self->results = calloc(self->count, sizeof *self->results);
  if (!self->results) return RCV_FAIL_MEMORY(error);
  for (size_t i = 0; i < self->count; i++) {
    const char *variations = (const char *)rcv_byte_set_item(&self->texts, i).data;
    rcv_diff *diff;
    RCV_TRY(compare_at(self, variations, &diff, error));
    self->results[i] = summarize(diff, variations);
    self->is_cut_short |= diff->report.is_cut_short;
    rcv_diff_destroy(diff);
  }
  qsort(self->results, self->count, sizeof *self->results, worst_first);
  return compare_at(self, self->results[0].variations, worst, error);
}

rcv_status rcv_diff_create_variable(rcv_font *first, rcv_font *second,
                                    const rcv_diff_options *options, rcv_diff **diff,
                                    rcv_error *error) {
  *diff = NULL;
  tour self = {.fonts = {first, second}};
  rcv_diff_options_init(&self.options, sizeof self.options);
  RCV_TRY(rcv_options_accept(&self.options, sizeof self.options, options, error));
  const rcv_status status = travel(&self, diff, error);
  if (status != RCV_OK) {
    rcv_byte_set_free(&self.texts);
    free(self.results);
    return status;
  }
  rcv_diff_report *report = &(*diff)->report;
  (*diff)->position_texts = self.texts;
  (*diff)->positions = self.results;
  report->is_cut_short |= self.is_cut_short;
  report->position_count = (uint32_t)self.count;
  for (size_t i = 0; i < self.count; i++) report->positions_differing += differs(&self.results[i]);
  return RCV_OK;
}

const rcv_position_diff *rcv_diff_get_position(const rcv_diff *diff, size_t index) {
  return index < diff->report.position_count ? &diff->positions[index] : NULL;
}
