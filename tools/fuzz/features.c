/* The input is a TrueType or OpenType font file. Its layout tables are made into a feature file,
 * kerning and anchors, as an instance's and as a master's; no outline is converted. */
#include "write/fea/features.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check(const rcv_features *features, uint32_t glyph_count) {
  for (size_t i = 0; i < features->text.size; i++)
    if (features->text.data[i] != '\n' &&
        (features->text.data[i] < ' ' || features->text.data[i] > '~'))
      abort();
  for (size_t i = 0; i < features->anchors.count; i++)
    if (features->anchors.items[i].glyph >= glyph_count) abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const rcv_position position = {3, {12000, -8000, RCV_F2DOT14_ONE}};
  rcv_font *font;
  if (rcv_font_open_memory(data, size, NULL, &font, NULL) != RCV_OK) return 0;
  for (int is_master = 0; is_master < 2; is_master++) {
    const rcv_feature_options options = {&position, is_master};
    rcv_features features;
    rcv_notes notes = {0};
    if (rcv_features_make(font, &options, &features, &notes, NULL) == RCV_OK)
      check(&features, rcv_font_get_info(font)->glyph_count);
    rcv_features_free(&features);
    rcv_notes_free(&notes);
  }
  rcv_font_destroy(font);
  return 0;
}
