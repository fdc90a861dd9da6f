/* Makes a font's characters select the glyphs that its position swaps in. */
#include "load/face.h"
#include "load/variation/font_variation.h"
#include "spec/tags.h"

static rcv_status find_swaps(rcv_font *font, rcv_error *error) {
  bool *is_encoded = calloc(font->info.glyph_count, sizeof *is_encoded);
  if (!is_encoded) return RCV_FAIL_MEMORY(error);
  const rcv_mappings *mappings = &font->charmap.mappings;
  for (size_t i = 0; i < mappings->count; i++) is_encoded[mappings->items[i].glyph] = true;
  const rcv_swap_source source = {.gsub = rcv_font_table(font, RCV_TAG_GSUB),
                                  .gdef = rcv_font_table(font, RCV_TAG_GDEF),
                                  .position = &font->variation.position,
                                  .glyph_count = font->info.glyph_count,
                                  .is_encoded = is_encoded};
  const rcv_status status = rcv_swaps_find(&font->variation.swaps, &source, error);
  free(is_encoded);
  return status;
}

/* Fills the empty lists of `swapped`. Returns false if memory runs out. */
static bool add_swapped(rcv_charmap *swapped, const rcv_charmap *source,
                        const uint16_t *replacement) {
  for (size_t i = 0; i < source->mappings.count; i++) {
    if (!RCV_PUSH(swapped->mappings, source->mappings.items[i])) return false;
    swapped->mappings.items[i].glyph = replacement[source->mappings.items[i].glyph];
  }
  for (size_t i = 0; i < source->sequences.count; i++) {
    if (!RCV_PUSH(swapped->sequences, source->sequences.items[i])) return false;
    swapped->sequences.items[i].glyph = replacement[source->sequences.items[i].glyph];
  }
  return true;
}

rcv_status rcv_font_swap_glyphs(rcv_font *font, rcv_error *error) {
  rcv_variation *variation = &font->variation;
  if (variation->space.axis_count == 0 || !rcv_gsub_varies(rcv_font_table(font, RCV_TAG_GSUB)))
    return RCV_OK;
  RCV_TRY(find_swaps(font, error));
  if (!variation->swaps.replacement) return RCV_OK;
  variation->source_charmap = font->charmap;
  font->charmap.mappings = (rcv_mappings){0};
  font->charmap.sequences = (rcv_variation_sequences){0};
  return add_swapped(&font->charmap, &variation->source_charmap, variation->swaps.replacement)
             ? RCV_OK
             : RCV_FAIL_MEMORY(error);
}

const rcv_charmap *rcv_font_source_charmap(const rcv_font *font) {
  return font->variation.swaps.replacement ? &font->variation.source_charmap : &font->charmap;
}

const rcv_charmap *rcv_font_charmap_for_gsub(const rcv_font *font) {
  return font->variation.swaps.suit_cmap ? &font->charmap : rcv_font_source_charmap(font);
}

uint32_t rcv_font_name_lender(const rcv_font *font, uint32_t glyph) {
  const uint16_t *lenders = font->variation.swaps.name_lender;
  return lenders ? lenders[glyph] : glyph;
}

uint32_t rcv_font_name_bearer(const rcv_font *font, uint32_t glyph) {
  const uint16_t *bearers = font->variation.swaps.name_bearer;
  return bearers ? bearers[glyph] : glyph;
}
