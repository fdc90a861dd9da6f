/* The pipeline: the encoding and hints of the font, every glyph through its stages, then the
 * format's files. */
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

/* What a draft points to. Starts zeroed. */
typedef struct materials {
  rcv_type1_encoding encoding;
  rcv_hint_sets hint_sets;
  rcv_glyph_set glyphs;
} materials;

static rcv_status convert(rcv_font *font, const rcv_convert_options *options, materials *own,
                          rcv_output *output, rcv_error *error) {
  rcv_draft draft;
  RCV_TRY(rcv_draft_start(&draft, font, options, error));
  if (draft.format->info.takes_encoding) {
    RCV_TRY(rcv_type1_encoding_make(font, options->encoding, &own->encoding, output, error));
    draft.encoding = &own->encoding;
  }
  RCV_TRY(rcv_draft_add_glyphs(&draft, NULL, &own->hint_sets, &own->glyphs, error));
  RCV_TRY(draft.format->assemble(&draft, output, error));
  RCV_TRY(rcv_add_convert_report(&draft, &own->glyphs, rcv_draft_tolerance(&draft), output, error));
  if (options->strict) RCV_TRY(rcv_fail_on_warnings(output, error));
  return rcv_progress_report(rcv_progress_of(&draft, RCV_STAGE_END), 1, 1, error);
}

rcv_status rcv_convert(rcv_font *font, const rcv_convert_options *options, rcv_output **output,
                       rcv_error *error) {
  *output = NULL;
  rcv_convert_options adopted = default_options;
  RCV_TRY(rcv_options_accept(&adopted, sizeof adopted, options, error));
  const rcv_format_info *format = rcv_format_get_info(adopted.format);
  if (format && format->has_master_folders) adopted.variable = adopted.keep_components = true;
  materials own = {0};
  rcv_output *made = rcv_output_create();
  if (!made) return rcv_output_finish(NULL, RCV_OK, output, error);
  const rcv_status status = convert(font, &adopted, &own, made, error);
  rcv_glyph_set_free(&own.glyphs);
  rcv_hint_sets_free(&own.hint_sets);
  rcv_type1_encoding_free(&own.encoding);
  return rcv_output_finish(made, status, output, error);
}
