#include "preview/render_options.h"

#include <math.h>

#include "base/options.h"

#define LARGEST_LENGTH 1e9

static const rcv_render_options defaults = {.size = sizeof defaults,
                                            .font_size = 256,
                                            .stretch = 1,
                                            .zoom = 1,
                                            .margin = {16, 16, 16, 16},
                                            .foreground = {0, 0, 0, 255},
                                            .background = {255, 255, 255, 255}};

void rcv_render_options_init(rcv_render_options *options, size_t size) {
  rcv_options_init(options, size, &defaults, sizeof defaults);
}

static bool is_size(double value) { return value > 0 && value <= LARGEST_LENGTH; }

static rcv_status check_options(const rcv_render_options *options, rcv_error *error) {
  if (options->waterfall_count > RCV_MAX_WATERFALL_SIZES ||
      (options->waterfall_count && !options->waterfall))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "a waterfall needs a list of at most %d sizes",
                    RCV_MAX_WATERFALL_SIZES);
  bool are_sizes = is_size(options->font_size) && is_size(options->stretch);
  for (size_t i = 0; i < options->waterfall_count; i++) are_sizes &= is_size(options->waterfall[i]);
  if (!are_sizes)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "a font size must be above 0, and the limit is %.0f",
                    LARGEST_LENGTH);
  for (size_t side = 0; side < RCV_SIDE_COUNT; side++)
    if (!(options->margin[side] >= 0))
      return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "a margin cannot be negative: it would clip ink");
  if (!(fabs(options->line_space) <= LARGEST_LENGTH))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the line space is past the limit of %.0f pixels",
                    LARGEST_LENGTH);
  return RCV_OK;
}

static rcv_status check_lines(const rcv_render_options *options, rcv_error *error) {
  if (options->width != 0 && !is_size(options->width))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the width must be above 0, and the limit is %.0f",
                    LARGEST_LENGTH);
  if (options->width > 0 && options->glyphs)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "a list of glyphs has no line breaks, so it cannot be wrapped to a width");
  if ((unsigned)options->align > RCV_TEXT_ALIGN_JUSTIFY)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "there is no alignment %d", (int)options->align);
  if (options->align == RCV_TEXT_ALIGN_JUSTIFY && options->width == 0)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "text can be justified only to a width; give one");
  return RCV_OK;
}

rcv_status rcv_render_options_accept(rcv_render_options *options, const rcv_render_options *given,
                                     rcv_error *error) {
  *options = defaults;
  RCV_TRY(rcv_options_accept(options, sizeof *options, given, error));
  RCV_TRY(check_options(options, error));
  return check_lines(options, error);
}
