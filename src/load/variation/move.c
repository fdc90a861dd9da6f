#include "load/variation/move.h"

#include "spec/tags.h"

static rcv_status find_position(rcv_variation *variation, const rcv_face *face, rcv_error *error) {
  variation->position = (rcv_position){.axis_count = variation->space.axis_count};
  variation->metric_deltas = (rcv_metric_deltas){0};
  if (!variation->is_varied) return RCV_OK;
  rcv_axis_maps maps;
  RCV_TRY(rcv_axis_maps_read(&maps, rcv_face_table(face, RCV_TAG('a', 'v', 'a', 'r')),
                             variation->space.axis_count, error));
  RCV_TRY(
      rcv_normalize(&variation->space, &maps, variation->coordinates, &variation->position, error));
  return rcv_metric_deltas_read(&variation->metric_deltas,
                                rcv_face_table(face, RCV_TAG('M', 'V', 'A', 'R')), error);
}

static rcv_status find_swaps(rcv_variation *variation, const rcv_face *face,
                             const rcv_mappings *mappings, const rcv_unfrozen_font *unfrozen,
                             rcv_error *error) {
  bool *is_encoded = calloc(face->glyph_count, sizeof *is_encoded);
  if (!is_encoded) return RCV_FAIL_MEMORY(error);
  for (size_t i = 0; i < mappings->count; i++) is_encoded[mappings->items[i].glyph] = true;
  const rcv_swap_source source = {.gsub = unfrozen ? unfrozen->gsub
                                                   : rcv_face_table(face, RCV_TAG_GSUB),
                                  .gdef = rcv_face_table(face, RCV_TAG_GDEF),
                                  .position = &variation->position,
                                  .glyph_count = face->glyph_count,
                                  .is_encoded = is_encoded,
                                  .frozen = unfrozen ? &unfrozen->features : NULL};
  const rcv_status status = rcv_swaps_find(&variation->swaps, &source, error);
  free(is_encoded);
  return status;
}

/* Makes the characters select the glyphs that the position swaps in. */
static rcv_status swap_glyphs(rcv_variation *variation, const rcv_face *face,
                              const rcv_charmap *charmap, const rcv_unfrozen_font *unfrozen,
                              rcv_error *error) {
  if (!unfrozen && (variation->space.axis_count == 0 ||
                    !rcv_has_feature_variations(rcv_face_table(face, RCV_TAG_GSUB))))
    return RCV_OK;
  RCV_TRY(find_swaps(variation, face, &charmap->mappings, unfrozen, error));
  if (!variation->swaps.replacement) return RCV_OK;
  return rcv_charmap_swap(&variation->swapped_charmap, charmap, variation->swaps.replacement)
             ? RCV_OK
             : RCV_FAIL_MEMORY(error);
}

static void free_swaps(rcv_variation *variation) {
  rcv_swaps_free(&variation->swaps);
  rcv_charmap_free(&variation->swapped_charmap);
}

rcv_status rcv_variation_move(rcv_variation *variation, const rcv_face *face,
                              const rcv_charmap *charmap, const rcv_unfrozen_font *unfrozen,
                              const rcv_font_options *options, rcv_error *error) {
  rcv_variation moved = *variation; /* shares the axes and instances, which stay as they are */
  moved.swaps = (rcv_swaps){0};
  moved.swapped_charmap = (rcv_charmap){0};
  if (options) RCV_TRY(rcv_variation_choose(&moved, options, error));
  RCV_TRY(find_position(&moved, face, error));
  const rcv_status status = swap_glyphs(&moved, face, charmap, unfrozen, error);
  free_swaps(status == RCV_OK ? variation : &moved);
  RCV_TRY(status);
  *variation = moved;
  for (uint32_t i = 0; i < variation->space.axis_count; i++)
    variation->axes[i].value = rcv_coordinate_value(variation->coordinates[i]);
  return RCV_OK;
}
