#include "base/options.h"
#include "diff/difference.h"
#include "diff/full.h"
#include "os/parallel.h"
#include "outline/comparison.h"
#include "refit/refit.h"
#include "spec/tags.h"

enum { BATCH_GLYPHS = 32, MAX_TOLERANCE = 1000 /* thousandths of an em */ };

/* Distances are good to the finer of these: in ems, and as a part of the tolerance. */
static const double USUAL_PRECISION = 1e-6, PRECISION_IN_TOLERANCES = 0.01;
static const double FINEST_PRECISION = 1e-9; /* ems; a font's own numbers are coarser */

static const rcv_diff_options defaults = {.size = sizeof defaults};

typedef struct worker {
  rcv_glyph_reader *readers[2];
  rcv_outline outlines[2];
  rcv_comparer *comparer;
} worker;

typedef struct diff_job {
  rcv_diff *diff;
  rcv_comparison_settings settings;
  worker *workers;
} diff_job;

void rcv_diff_options_init(rcv_diff_options *options, size_t size) {
  rcv_options_init(options, size, &defaults, sizeof defaults);
}

static double em_of(const rcv_font *font) { return rcv_font_get_info(font)->units_per_em; }

rcv_status rcv_diff_blame_font(size_t font, rcv_status status, rcv_error *error) {
  if (status != RCV_OK) rcv_error_add_context(error, "%s font", font == 0 ? "first" : "second");
  return status;
}

rcv_status rcv_diff_load_glyph(const rcv_diff *diff, rcv_glyph_reader *reader,
                               const rcv_glyph_diff *glyph, size_t font, rcv_outline *outline,
                               double *advance, rcv_error *error) {
  rcv_outline_clear(outline);
  *advance = 0;
  if (!rcv_glyph_diff_has(glyph, font)) return RCV_OK;
  RCV_TRY(rcv_diff_blame_font(
      font, rcv_glyph_reader_load(reader, glyph->glyphs[font], outline, advance, error), error));
  const double scale = em_of(diff->fonts[0]) / em_of(diff->fonts[font]);
  if (scale != 1) rcv_outline_transform(outline, &(rcv_transform){.xx = scale, .yy = scale});
  *advance *= scale;
  return RCV_OK;
}

/* ---- Measuring ---- */

static rcv_comparison_settings choose_settings(const rcv_diff *diff, double thousandths) {
  const double em = em_of(diff->fonts[0]), other_em = em_of(diff->fonts[1]);
  /* Either font may have been rounded to its own grid from the other. */
  const double rounding = rcv_max(rcv_tolerance_in_units(0, em), em / other_em);
  const double tolerance = thousandths > 0 ? rcv_tolerance_in_units(thousandths, em) : rounding;
  const double precision = rcv_min(USUAL_PRECISION * em, PRECISION_IN_TOLERANCES * tolerance);
  return (rcv_comparison_settings){tolerance, rcv_max(precision, FINEST_PRECISION * em),
                                   rcv_min(tolerance, rounding)};
}

static double advance_gap(const rcv_glyph_diff *glyph) {
  return fabs(glyph->advances[0] - glyph->advances[1]);
}

/* `hmtx` has no signs. A negative advance stands there as 65,536 units more, or else as 0. */
static bool stands_for_negative(const rcv_diff *diff, const rcv_glyph_diff *glyph, size_t font) {
  const double negative = glyph->advances[1 - font], stored = glyph->advances[font];
  const double wrap = (UINT16_MAX + 1.0) * em_of(diff->fonts[0]) / em_of(diff->fonts[font]);
  return negative < 0 && rcv_font_table(diff->fonts[font], RCV_TAG_HMTX).size > 0 &&
         (stored == 0 || fabs(stored - wrap - negative) <= diff->report.tolerance);
}

static bool is_pair(const rcv_glyph_diff *glyph) {
  return rcv_glyph_diff_has(glyph, 0) && rcv_glyph_diff_has(glyph, 1);
}

static rcv_status measure_glyph(void *context, uint32_t worker_index, size_t item,
                                rcv_error *error) {
  const diff_job *job = context;
  worker *self = &job->workers[worker_index];
  rcv_glyph_diff *glyph = &job->diff->glyphs.items[item];
  for (size_t i = 0; i < 2; i++)
    RCV_TRY(rcv_diff_load_glyph(job->diff, self->readers[i], glyph, i, &self->outlines[i],
                                &glyph->advances[i], error));
  glyph->differs = true;
  if (!is_pair(glyph)) return RCV_OK;

  rcv_comparison found;
  const rcv_status status =
      rcv_compare_outlines(self->comparer, self->outlines, &job->settings, &found, error);
  if (status != RCV_OK) {
    rcv_error_add_context(error, "glyph %u (%s)", glyph->glyphs[0],
                          rcv_font_get_glyph_name(job->diff->fonts[0], glyph->glyphs[0]));
    return status;
  }
  for (size_t i = 0; i < 2; i++)
    if (stands_for_negative(job->diff, glyph, i)) glyph->advances[i] = glyph->advances[1 - i];
  glyph->distance = found.gap.distance;
  for (size_t i = 0; i < 2; i++) glyph->places[i] = found.gap.ends[i];
  glyph->fill_place = found.fill_place;
  glyph->outline_differs = found.is_too_far;
  glyph->fill_differs = found.fill_differs;
  glyph->advance_differs = advance_gap(glyph) > job->settings.tolerance + job->settings.precision;
  glyph->differs = glyph->outline_differs || glyph->fill_differs || glyph->advance_differs;
  return RCV_OK;
}

static rcv_status start_worker(const rcv_diff *diff, worker *self, rcv_error *error) {
  for (size_t i = 0; i < 2; i++)
    RCV_TRY(rcv_diff_blame_font(
        i, rcv_glyph_reader_create(diff->fonts[i], &self->readers[i], error), error));
  self->comparer = rcv_comparer_create();
  return self->comparer ? RCV_OK : RCV_FAIL_MEMORY(error);
}

static void stop_worker(worker *self) {
  for (size_t i = 0; i < 2; i++) {
    rcv_glyph_reader_destroy(self->readers[i]);
    rcv_outline_free(&self->outlines[i]);
  }
  rcv_comparer_destroy(self->comparer);
}

static rcv_status measure_glyphs(rcv_diff *diff, const rcv_diff_options *options,
                                 rcv_error *error) {
  const size_t batches = (diff->glyphs.count + BATCH_GLYPHS - 1) / BATCH_GLYPHS;
  const uint32_t count = rcv_parallel_worker_count(options->jobs, batches);
  diff_job job = {diff, choose_settings(diff, options->tolerance), calloc(count, sizeof(worker))};
  if (!job.workers) return RCV_FAIL_MEMORY(error);
  diff->report.tolerance = job.settings.tolerance;
  diff->precision = job.settings.precision;
  rcv_status status = RCV_OK;
  for (uint32_t i = 0; i < count && status == RCV_OK; i++)
    status = start_worker(diff, &job.workers[i], error);
  const rcv_parallel_job loop = {
      diff->glyphs.count,       BATCH_GLYPHS, count, &job, measure_glyph, options->progress,
      options->progress_context};
  if (status == RCV_OK) status = rcv_parallel_run(&loop, error);
  for (uint32_t i = 0; i < count; i++) stop_worker(&job.workers[i]);
  free(job.workers);
  return status;
}

/* ---- Reporting ---- */

static int rank(const rcv_glyph_diff *glyph) {
  if (is_pair(glyph)) return glyph->differs ? 0 : 3;
  return glyph->pairing == RCV_ONLY_IN_FIRST ? 1 : 2;
}

double rcv_glyph_diff_severity(const rcv_glyph_diff *glyph) {
  return is_pair(glyph) ? rcv_max(glyph->distance, advance_gap(glyph)) : 0;
}

static int worst_first(const void *first, const void *second) {
  const rcv_glyph_diff *a = first, *b = second;
  if (rank(a) != rank(b)) return rank(a) - rank(b);
  if (rcv_glyph_diff_severity(a) != rcv_glyph_diff_severity(b))
    return rcv_glyph_diff_severity(a) > rcv_glyph_diff_severity(b) ? -1 : 1;
  const size_t font = rcv_glyph_diff_has(a, 0) ? 0 : 1;
  return (int)a->glyphs[font] - (int)b->glyphs[font];
}

static void summarize(rcv_diff *diff) {
  rcv_diff_report *report = &diff->report;
  report->units_per_em = rcv_font_get_info(diff->fonts[0])->units_per_em;
  qsort(diff->glyphs.items, diff->glyphs.count, sizeof *diff->glyphs.items, worst_first);
  for (size_t i = 0; i < diff->glyphs.count; i++) {
    const rcv_glyph_diff *glyph = &diff->glyphs.items[i];
    report->largest_distance = rcv_max(report->largest_distance, glyph->distance);
    report->paired += is_pair(glyph);
    report->only_in[0] += glyph->pairing == RCV_ONLY_IN_FIRST;
    report->only_in[1] += glyph->pairing == RCV_ONLY_IN_SECOND;
    report->outlines_differing += glyph->outline_differs;
    report->fills_differing += glyph->fill_differs;
    report->advances_differing += glyph->advance_differs;
    report->glyphs_differing += glyph->differs;
  }
}

rcv_status rcv_diff_create(rcv_font *first, rcv_font *second, const rcv_diff_options *options,
                           rcv_diff **diff, rcv_error *error) {
  *diff = NULL;
  rcv_diff_options chosen = defaults;
  RCV_TRY(rcv_options_accept(&chosen, sizeof chosen, options, error));
  if (!(chosen.tolerance >= 0 && chosen.tolerance <= MAX_TOLERANCE))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "the tolerance must be from 0 to %d thousandths of an em", MAX_TOLERANCE);
  rcv_diff *made = calloc(1, sizeof *made);
  if (!made) return RCV_FAIL_MEMORY(error);
  made->fonts[0] = first;
  made->fonts[1] = second;
  rcv_status status = rcv_diff_pair_glyphs(made, error);
  if (status == RCV_OK) status = measure_glyphs(made, &chosen, error);
  if (status == RCV_OK && chosen.full) status = rcv_diff_aspects(made, chosen.tolerance > 0, error);
  if (status != RCV_OK) {
    rcv_diff_destroy(made);
    return status;
  }
  summarize(made);
  *diff = made;
  return RCV_OK;
}

void rcv_diff_destroy(rcv_diff *diff) {
  if (!diff) return;
  rcv_findings_free(&diff->findings);
  free(diff->glyphs.items);
  free(diff->positions);
  rcv_byte_set_free(&diff->position_texts);
  free(diff);
}

const rcv_diff_report *rcv_diff_get_report(const rcv_diff *diff) { return &diff->report; }

const rcv_glyph_diff *rcv_diff_get_glyph(const rcv_diff *diff, size_t index) {
  return index < diff->glyphs.count ? &diff->glyphs.items[index] : NULL;
}

uint32_t rcv_diff_count_differences(const rcv_diff *diff, rcv_aspect aspect) {
  return rcv_aspect_name(aspect) ? diff->findings.counts[aspect] : 0;
}

const rcv_finding *rcv_diff_get_finding(const rcv_diff *diff, size_t index) {
  return index < diff->findings.kept.count ? &diff->findings.kept.items[index].finding : NULL;
}

const char *rcv_diff_get_omission(const rcv_diff *diff, size_t index) {
  return index < diff->findings.omissions.count ? diff->findings.omissions.items[index] : NULL;
}
