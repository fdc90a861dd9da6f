/* The input is a TrueType or OpenType font file. Every lookup of its GSUB and GPOS is sampled. */
#include "layout/samples/samples.h"
#include "load/font.h"
#include "spec/tags.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  rcv_font *font;
  if (rcv_font_open_memory(data, size, NULL, &font, NULL) != RCV_OK) return 0;
  for (int is_gpos = 0; is_gpos < 2; is_gpos++) {
    rcv_sampler sampler;
    rcv_sampler_start(&sampler, rcv_font_table(font, is_gpos ? RCV_TAG_GPOS : RCV_TAG_GSUB),
                      is_gpos, rcv_font_table(font, RCV_TAG_GDEF),
                      rcv_font_get_info(font)->glyph_count);
    for (size_t i = 0; i < sampler.lookup_count; i++) rcv_sampler_get(&sampler, i);
    rcv_sampler_free(&sampler);
  }
  rcv_font_destroy(font);
  return 0;
}
