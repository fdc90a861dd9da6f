#include "write/designspace/master_glyphs.h"

#include "write/designspace/stored_glyph.h"
#include "write/numbers.h"
#include "write/ufo/ufo.h"

/* Where a glyph has no master of its own it is interpolated, and whole numbers would miss the
 * tolerance. These decimals leave its points within 1/10,000 unit. */
enum { MIN_PLACES = 4 };

void rcv_master_glyphs_free(rcv_master_glyphs *glyphs) {
  free(glyphs->encoded);
  rcv_buffer_free(&glyphs->text);
  rcv_contour_starts_free(&glyphs->starts);
  rcv_outline_free(&glyphs->placed);
  rcv_outline_free(&glyphs->restarted);
  rcv_glyph_reader_destroy(glyphs->reader);
}

static void add_drawing(rcv_master_glyphs *self, const rcv_font *font,
                        const rcv_stored_glyph *stored) {
  const int exact = rcv_exact_places(&stored->varied.base);
  const int places = exact > MIN_PLACES ? exact : MIN_PLACES;
  if (stored->component_count == 0) rcv_ufo_add_contours(&self->restarted, places, &self->text);
  for (size_t i = 0; i < stored->component_count; i++) {
    rcv_component component = stored->components[i];
    if (i < self->placed.segments.count)
      component.transform.shift = self->placed.segments.items[i].p[0];
    rcv_ufo_add_component(font, &component, places, &self->text);
  }
}

static rcv_status encode_glyph(rcv_master_glyphs *self, const rcv_draft *draft, uint32_t glyph,
                               const rcv_position *position, rcv_error *error) {
  rcv_encoded_glyph *encoded = &self->encoded[glyph];
  *encoded = draft->glyphs[glyph];
  RCV_TRY(rcv_glyph_reader_load(self->reader, glyph, &self->placed, &encoded->advance, error));
  encoded->bounds = rcv_outline_bounds(&self->placed);
  const rcv_stored_glyph stored = rcv_stored_glyph_of(draft, glyph);
  RCV_TRY(rcv_varied_outline_place(&stored.varied, position, &self->placed, error));
  if (stored.component_count == 0 &&
      !rcv_contour_starts_apply(&self->starts, glyph, &self->placed, &self->restarted))
    return RCV_FAIL_MEMORY(error);
  const size_t start = self->text.size;
  add_drawing(self, draft->source, &stored);
  encoded->bytes.size = self->text.size - start;
  return RCV_OK;
}

rcv_status rcv_master_glyphs_encode(rcv_master_glyphs *glyphs, const rcv_draft *draft,
                                    const rcv_master_plan *plan, size_t master, rcv_error *error) {
  const rcv_position *position = &plan->model.masters.items[master];
  if (!glyphs->encoded) glyphs->encoded = calloc(draft->glyph_count, sizeof *glyphs->encoded);
  /* A blank glyph's bytes must still point somewhere. */
  if (!glyphs->encoded || !rcv_buffer_reserve(&glyphs->text, 1)) return RCV_FAIL_MEMORY(error);
  if (!glyphs->reader) RCV_TRY(rcv_glyph_reader_create(draft->source, &glyphs->reader, error));
  if (!glyphs->starts.of_glyphs)
    RCV_TRY(rcv_contour_starts_choose(&glyphs->starts, draft, plan, error));
  rcv_glyph_reader_set_position(glyphs->reader, position);
  glyphs->text.size = 0;
  for (uint32_t glyph = 0; glyph < draft->glyph_count; glyph++) {
    glyphs->encoded[glyph] = (rcv_encoded_glyph){0};
    if (rcv_index_set_has(&plan->of_glyphs[glyph], master))
      RCV_TRY(encode_glyph(glyphs, draft, glyph, position, error));
  }
  RCV_TRY(rcv_buffer_status(&glyphs->text, error));
  /* The text moved as it grew. */
  const uint8_t *at = glyphs->text.data;
  for (rcv_encoded_glyph *glyph = glyphs->encoded; glyph < glyphs->encoded + draft->glyph_count;
       glyph++) {
    if (glyph->bytes.data) glyph->bytes.data = at;
    at += glyph->bytes.size;
  }
  return RCV_OK;
}
