/* The pipeline: the encoding and hints of the font, every glyph through its stages, then the
 * format's files. */
#include "base/options.h"
#include "convert/report.h"
#include "convert/warnings.h"
#include "os/parallel.h"
#include "write/formats.h"
#include "write/progress.h"

static const rcv_convert_options default_options = {.size = sizeof(rcv_convert_options),
                                                    .remove_overlaps = true,
                                                    .hints = true,
                                                    .subroutines = true};

void rcv_convert_options_init(rcv_convert_options *options, size_t size) {
  rcv_options_init(options, size, &default_options, sizeof default_options);
}

uint32_t rcv_thread_count(uint32_t jobs) { return rcv_parallel_worker_count(jobs, SIZE_MAX); }

static rcv_status check_options(const rcv_convert_options *options, rcv_error *error) {
  if (!rcv_find_format(options->format))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "there is no format %d", (int)options->format);
  if ((unsigned)options->fit > RCV_FIT_EXACT)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "there is no fit %d", (int)options->fit);
  if (!isfinite(options->tolerance) || options->tolerance < 0)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "the tolerance must be a positive number, or 0 for the default");
  return RCV_OK;
}

/* Only a CID-keyed font holds several Private DICTs, and it has no glyph names and no encoding.
 * Without a cmap beside it, only those tell its characters. */
static bool may_be_cid_keyed(const rcv_draft *draft) {
  const bool needs_names =
      !draft->format->is_sfnt && rcv_font_get_info(draft->source)->character_count > 0;
  return draft->format->holds_cff && !draft->options->encoding && !needs_names &&
         rcv_font_is_keyed_by_number(draft->source);
}

/* What a draft points to. Starts zeroed. */
typedef struct materials {
  rcv_type1_encoding encoding;
  rcv_hint_sets hint_sets;
  rcv_glyph_set glyphs;
} materials;

static rcv_status convert(rcv_font *font, const rcv_convert_options *options, materials *own,
                          rcv_output *output, rcv_error *error) {
  RCV_TRY(check_options(options, error));
  const rcv_format_row *format = rcv_find_format(options->format);
  const rcv_font_info *info = rcv_font_get_info(font);
  const uint32_t em = format->units_per_em ? format->units_per_em : info->units_per_em;
  rcv_draft draft = {.source = font,
                     .options = options,
                     .format = format,
                     .glyph_count = info->glyph_count,
                     .units_per_em = em,
                     .scale = (double)em / info->units_per_em};
  if (format->info.takes_encoding) {
    RCV_TRY(rcv_type1_encoding_make(font, options->encoding, &own->encoding, output, error));
    draft.encoding = &own->encoding;
  }
  if (options->hints && format->hinting != RCV_HINTING_NONE) {
    RCV_TRY(rcv_hint_sets_choose(&own->hint_sets, font, em, may_be_cid_keyed(&draft), error));
    draft.hint_sets = &own->hint_sets;
    draft.hints = own->hint_sets.list.items;
  }
  const rcv_shape_settings settings = {
      .scale = draft.scale,
      .refit = {.fit = options->fit, .tolerance = rcv_tolerance_in_units(options->tolerance, em)},
      .remove_overlaps = options->remove_overlaps,
      .keeps_hints = draft.hints && format->hinting == RCV_HINTING_OF_GLYPHS};
  rcv_glyph_set *glyphs = &own->glyphs;
  RCV_TRY(rcv_glyph_set_build(glyphs, &draft, &settings, error));
  draft.glyphs = glyphs->encoded;
  draft.bounds = glyphs->bounds;
  RCV_TRY(format->assemble(&draft, output, error));
  RCV_TRY(rcv_add_convert_report(&draft, glyphs, settings.refit.tolerance, output, error));
  if (options->strict) RCV_TRY(rcv_fail_on_warnings(output, error));
  return rcv_progress_report(rcv_progress_of(&draft, RCV_STAGE_END), 1, 1, error);
}

rcv_status rcv_convert(rcv_font *font, const rcv_convert_options *options, rcv_output **output,
                       rcv_error *error) {
  *output = NULL;
  rcv_convert_options adopted = default_options;
  RCV_TRY(rcv_options_accept(&adopted, sizeof adopted, options, error));
  materials own = {0};
  rcv_output *made = rcv_output_create();
  if (!made) return rcv_output_finish(NULL, RCV_OK, output, error);
  const rcv_status status = convert(font, &adopted, &own, made, error);
  rcv_glyph_set_free(&own.glyphs);
  rcv_hint_sets_free(&own.hint_sets);
  rcv_type1_encoding_free(&own.encoding);
  return rcv_output_finish(made, status, output, error);
}
