/* The pipeline: the encoding and hints of the font, every glyph through its stages, then the
 * format's files. */
#include <recurve/build.h>

#include "base/options.h"
#include "convert/draft.h"
#include "convert/report.h"
#include "convert/warnings.h"
#include "os/parallel.h"
#include "write/progress.h"

static const rcv_convert_options default_options = {.size = sizeof(rcv_convert_options),
                                                    .remove_overlaps = true,
                                                    .hints = true,
                                                    .subroutines = true};

void rcv_convert_options_init(rcv_convert_options *options, size_t size) {
  rcv_options_init(options, size, &default_options, sizeof default_options);
}

uint32_t rcv_thread_count(uint32_t jobs) { return rcv_parallel_worker_count(jobs, SIZE_MAX); }

/* A draft and what it points to. Starts zeroed. */
typedef struct conversion {
  rcv_convert_options options;
  rcv_draft draft;
  rcv_type1_encoding encoding;
  rcv_hint_sets hint_sets;
  rcv_glyph_set glyphs;
  bool has_glyphs; /* its own, and all of them */
} conversion;

static void free_conversion(conversion *self) {
  rcv_glyph_set_free(&self->glyphs);
  rcv_hint_sets_free(&self->hint_sets);
  rcv_type1_encoding_free(&self->encoding);
}

static rcv_status start(conversion *self, rcv_font *font, const rcv_convert_options *given,
                        rcv_output *output, rcv_error *error) {
  rcv_convert_options *options = &self->options;
  *options = default_options;
  RCV_TRY(rcv_options_accept(options, sizeof *options, given, error));
  const rcv_format_info *format = rcv_format_get_info(options->format);
  if (format && format->has_master_folders) options->variable = options->keep_components = true;
  RCV_TRY(rcv_draft_start(&self->draft, font, options, error));
  if (!self->draft.format->info.takes_encoding) return RCV_OK;
  self->draft.encoding = &self->encoding;
  return rcv_type1_encoding_make(font, options->encoding, &self->encoding, output, error);
}

/* Takes the glyphs of a conversion from `first` up to `self`, or else makes them. */
static rcv_status get_glyphs(conversion *self, const conversion *first,
                             const rcv_glyph_set **glyphs, rcv_error *error) {
  for (const conversion *other = first; other < self; other++) {
    *glyphs = &other->glyphs;
    if (other->has_glyphs && rcv_draft_share_glyphs(&self->draft, &other->draft, *glyphs))
      return RCV_OK;
  }
  *glyphs = &self->glyphs;
  RCV_TRY(rcv_draft_add_glyphs(&self->draft, NULL, &self->hint_sets, &self->glyphs, error));
  self->has_glyphs = true;
  return RCV_OK;
}

static rcv_status write_output(conversion *self, const conversion *first, rcv_output *output,
                               rcv_error *error) {
  const rcv_draft *draft = &self->draft;
  const rcv_glyph_set *glyphs;
  RCV_TRY(get_glyphs(self, first, &glyphs, error));
  RCV_TRY(draft->format->assemble(draft, output, error));
  RCV_TRY(rcv_add_convert_report(draft, glyphs, rcv_draft_tolerance(draft), output, error));
  if (self->options.strict) RCV_TRY(rcv_fail_on_warnings(output, error));
  return rcv_progress_report(rcv_progress_of(draft, RCV_STAGE_END), 1, 1, error);
}

static rcv_status convert(conversion *self, const conversion *first, rcv_font *font,
                          const rcv_convert_options *options, rcv_output **output,
                          rcv_error *error) {
  rcv_output *made = rcv_output_create();
  rcv_status status =
      made ? start(self, font, options, made, error) : (rcv_status)RCV_FAIL_MEMORY(error);
  if (status == RCV_OK) status = write_output(self, first, made, error);
  return rcv_output_finish(made, status, output, error);
}

rcv_status rcv_convert(rcv_font *font, const rcv_convert_options *options, rcv_output **output,
                       rcv_error *error) {
  conversion only = {0};
  const rcv_status status = convert(&only, &only, font, options, output, error);
  free_conversion(&only);
  return status;
}

rcv_status rcv_convert_several(rcv_font *font, const rcv_convert_options *const *options,
                               size_t count, rcv_output **outputs, rcv_error *errors) {
  conversion *all = calloc(count, sizeof *all);
  rcv_status first_failure = RCV_OK;
  for (size_t i = 0; i < count; i++) {
    rcv_error *error = errors ? &errors[i] : NULL;
    outputs[i] = NULL;
    const rcv_status status = all ? convert(&all[i], all, font, options[i], &outputs[i], error)
                                  : (rcv_status)RCV_FAIL_MEMORY(error);
    if (first_failure == RCV_OK) first_failure = status;
  }
  for (size_t i = 0; all && i < count; i++) free_conversion(&all[i]);
  free(all);
  return first_failure;
}
