/* The input is a font file of any kind. It is converted to OpenType and to TrueType, a variable
 * font both whole and away from its default, and what is written must open again. It is then
 * converted once more, as a renamed subset with its last feature frozen. */
#include <recurve/convert.h>
#include <recurve/tailor.h>
#include <stdlib.h>

enum { MAX_GLYPHS = 400 }; /* more would slow the search and reach no other code */
enum { MAX_AXES = 64 };    /* the library refuses more */

static void convert_to(rcv_font *font, rcv_format format, bool stays_variable) {
  rcv_convert_options options;
  rcv_convert_options_init(&options, sizeof options);
  options.jobs = 1;
  options.variable = stays_variable;
  options.format = format;
  /* A TrueType source keeps its bytecode; any other would only exercise libttfautohint. */
  options.hints = format == RCV_FORMAT_OTF || rcv_font_get_info(font)->kind == RCV_FONT_TRUETYPE;
  rcv_output *output;
  if (rcv_convert(font, &options, &output, NULL) != RCV_OK) return;
  const rcv_output_part *file = rcv_output_get_part(output, 0);
  rcv_font *written;
  if (rcv_font_open_memory(file->data, file->size, NULL, &written, NULL) != RCV_OK) abort();
  if (rcv_font_get_info(written)->glyph_count != rcv_font_get_info(font)->glyph_count) abort();
  rcv_font_destroy(written);
  rcv_output_destroy(output);
}

static void convert(rcv_font *font, bool stays_variable) {
  convert_to(font, RCV_FORMAT_OTF, stays_variable);
  convert_to(font, RCV_FORMAT_TTF, stays_variable);
}

static bool tailor(rcv_font *font, bool subsets) {
  rcv_tailor_options options;
  rcv_tailor_options_init(&options, sizeof options);
  options.unicodes = subsets ? "20-6F,600-" : NULL;
  options.family = "F\xC3\xBCzz";
  for (uint32_t i = 0; rcv_font_get_tag(font, RCV_TAGS_OF_FEATURES, i); i++)
    options.freeze = rcv_font_get_tag(font, RCV_TAGS_OF_FEATURES, i);
  return rcv_font_tailor(font, &options, NULL) == RCV_OK;
}

/* Sources cannot be opened again, so only the sanitizers judge them. */
static void write_sources(rcv_font *font, rcv_format format) {
  rcv_convert_options options;
  rcv_convert_options_init(&options, sizeof options);
  options.jobs = 1;
  options.format = format;
  options.keep_components = true;
  rcv_output *output;
  if (rcv_convert(font, &options, &output, NULL) == RCV_OK) rcv_output_destroy(output);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  rcv_font *font;
  if (rcv_font_open_memory(data, size, NULL, &font, NULL) != RCV_OK) return 0;
  const rcv_font_info *info = rcv_font_get_info(font);
  if (info->axis_count > 0 && info->glyph_count <= MAX_GLYPHS) convert(font, true);
  if (info->glyph_count <= MAX_GLYPHS)
    write_sources(font, info->axis_count > 0 ? RCV_FORMAT_DESIGNSPACE : RCV_FORMAT_UFO);
  rcv_font_options options;
  rcv_font_options_init(&options, sizeof options);
  options.instance = rcv_font_get_instance_name(font, info->instance_count - 1);
  double coordinates[MAX_AXES];
  for (uint32_t i = 0; i < info->axis_count; i++) {
    const rcv_font_axis *axis = rcv_font_get_axis(font, i);
    coordinates[i] = (axis->minimum + 3 * axis->maximum) / 4;
  }
  options.coordinate_count = info->axis_count;
  /* The file's size chooses between a named instance and a place between the masters. */
  if (size % 2 == 0 || !options.instance) options.coordinates = coordinates;
  if (info->axis_count > 0) (void)rcv_font_set_position(font, &options, NULL);
  if (info->glyph_count <= MAX_GLYPHS) convert(font, false);
  if (info->glyph_count <= MAX_GLYPHS && tailor(font, size % 4 < 2)) convert(font, false);
  rcv_font_destroy(font);
  return 0;
}
