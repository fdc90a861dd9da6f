/* All that can be refused is checked before the font changes. The subset comes before freezing,
 * whose time then follows the glyphs kept. */
#include <recurve/tailor.h>

#include "base/options.h"
#include "load/edits.h"
#include "load/reopen.h"
#include "os/text_file.h"
#include "tailor/freeze.h"
#include "tailor/rename.h"
#include "tailor/subset.h"

enum { MAX_TEXT_FILE_BYTES = 1 << 28 };

static const rcv_tailor_options default_options = {.size = sizeof(rcv_tailor_options)};

void rcv_tailor_options_init(rcv_tailor_options *options, size_t size) {
  rcv_options_init(options, size, &default_options, sizeof default_options);
}

rcv_status rcv_tailor_options_check(const rcv_tailor_options *given, rcv_error *error) {
  rcv_tailor_options options = default_options;
  RCV_TRY(rcv_options_accept(&options, sizeof options, given, error));
  rcv_frozen_features features;
  if (options.freeze) RCV_TRY(rcv_read_feature_tags(options.freeze, &features, error));
  if (options.family) RCV_TRY(rcv_check_family_name(options.family, error));
  return rcv_check_wanted(&options, error);
}

static rcv_status tailor(rcv_font *font, const rcv_tailor_options *options,
                         rcv_wanted_glyphs *selection, rcv_error *error) {
  rcv_frozen_features features;
  if (options->freeze) {
    RCV_TRY(rcv_read_feature_tags(options->freeze, &features, error));
    RCV_TRY(rcv_check_features(font, &features, error));
  }
  if (rcv_options_select(options)) RCV_TRY(rcv_find_wanted(font, options, selection, error));
  /* Renaming can still be refused, so it makes the first change. */
  if (options->family) RCV_TRY(rcv_rename(font, options->family, error));
  if (rcv_options_select(options)) RCV_TRY(rcv_subset(font, selection, error));
  if (options->freeze) RCV_TRY(rcv_freeze(font, &features, error));
  return rcv_font_finish_edits(font, error);
}

rcv_status rcv_font_tailor(rcv_font *font, const rcv_tailor_options *given, rcv_error *error) {
  rcv_tailor_options options = default_options;
  RCV_TRY(rcv_options_accept(&options, sizeof options, given, error));
  RCV_TRY(rcv_tailor_options_check(&options, error));
  if (!rcv_options_select(&options) && !options.freeze && !options.family) return RCV_OK;
  if (rcv_font_is_edited(font))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the font is tailored already; open it again");
  rcv_wanted_glyphs selection = {0};
  const rcv_status status = tailor(font, &options, &selection, error);
  rcv_wanted_free(&selection);
  return status;
}

rcv_status rcv_read_text_file(const char *path, char **text, rcv_error *error) {
  rcv_buffer read = {0};
  const rcv_status status =
      rcv_text_file_read(path, MAX_TEXT_FILE_BYTES, RCV_STRAY_BYTES_FAIL, &read, error);
  if (status != RCV_OK) rcv_buffer_free(&read);
  *text = status == RCV_OK ? (char *)read.data : NULL;
  return status;
}
