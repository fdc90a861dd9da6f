#include "load/variation/font_variation.h"

#include "load/open_font.h"
#include "load/variation/dropped_names.h"

const rcv_variation *rcv_font_variation(const rcv_font *font) { return &font->variation; }

const rcv_font_axis *rcv_font_get_axis(const rcv_font *font, uint32_t index) {
  return index < font->description.info.axis_count ? &font->variation.axes[index] : NULL;
}

const char *rcv_font_get_instance_name(const rcv_font *font, uint32_t index) {
  return index < font->description.info.instance_count ? font->variation.instances[index].name
                                                       : NULL;
}

bool rcv_font_get_instance_coordinates(const rcv_font *font, uint32_t index, double *coordinates) {
  const rcv_design_space *space = &font->variation.space;
  if (index >= space->instance_count) return false;
  for (uint32_t axis = 0; axis < space->axis_count; axis++)
    coordinates[axis] = rcv_coordinate_value(space->instances[index].coordinates[axis]);
  return true;
}

void rcv_font_vary_panose(const rcv_font *font, uint8_t panose[RCV_PANOSE_SIZE]) {
  rcv_vary_panose(&font->variation, font->description.metadata.weight_class, panose);
}

rcv_bytes rcv_font_static_names(const rcv_font *font, rcv_buffer *storage) {
  if (font->variation.is_varied)
    rcv_prune_names(&font->variation, &font->face, &font->names.table, storage);
  return storage->size > 0 && !storage->failed ? (rcv_bytes){storage->data, storage->size}
                                               : font->names.table.bytes;
}

const rcv_charmap *rcv_font_source_charmap(const rcv_font *font) { return &font->charmap; }

const rcv_charmap *rcv_font_charmap_for_gsub(const rcv_font *font) {
  return font->variation.swaps.suit_cmap ? rcv_font_charmap(font) : &font->charmap;
}

uint32_t rcv_font_name_lender(const rcv_font *font, uint32_t glyph) {
  const uint16_t *lenders = font->variation.swaps.name_lender;
  return lenders ? lenders[glyph] : glyph;
}

uint32_t rcv_font_name_bearer(const rcv_font *font, uint32_t glyph) {
  const uint16_t *bearers = font->variation.swaps.name_bearer;
  return bearers ? bearers[glyph] : glyph;
}
