#include "convert/shape.h"

#include <string.h>

#include "load/postscript/reader.h"

struct rcv_shape_maker {
  const rcv_font *font;
  rcv_shape_settings settings;
  rcv_glyph_reader *reader;
  rcv_overlap_remover *remover;
  rcv_refitter *refitter;
  rcv_hinted_outline hinted; /* the outline before its contours are turned or united */
  rcv_hint_transfer transfer;
  rcv_shape shape;
};

static rcv_status start_stages(rcv_shape_maker *maker, rcv_font *font, rcv_error *error) {
  RCV_TRY(rcv_glyph_reader_create(font, &maker->reader, error));
  maker->settings.refit.keeps_fractions = rcv_font_get_info(font)->kind != RCV_FONT_TRUETYPE &&
                                          maker->settings.scale == 1 && !rcv_font_is_varied(font);
  maker->refitter = rcv_refitter_create();
  maker->remover = rcv_overlap_remover_create();
  if (!maker->refitter || !maker->remover) return RCV_FAIL_MEMORY(error);
  return rcv_refitter_configure(maker->refitter, &maker->settings.refit, error);
}

rcv_status rcv_shape_maker_create(rcv_font *font, const rcv_shape_settings *settings,
                                  rcv_shape_maker **maker, rcv_error *error) {
  *maker = calloc(1, sizeof **maker);
  if (!*maker) return RCV_FAIL_MEMORY(error);
  (*maker)->font = font;
  (*maker)->settings = *settings;
  const rcv_status status = start_stages(*maker, font, error);
  if (status == RCV_OK) return RCV_OK;
  rcv_shape_maker_destroy(*maker);
  *maker = NULL;
  return status;
}

void rcv_shape_maker_destroy(rcv_shape_maker *maker) {
  if (!maker) return;
  rcv_glyph_reader_destroy(maker->reader);
  rcv_overlap_remover_destroy(maker->remover);
  rcv_refitter_destroy(maker->refitter);
  rcv_outline_free(&maker->hinted.outline);
  rcv_hint_transfer_free(&maker->transfer);
  rcv_outline_free(&maker->shape.source);
  rcv_outline_free(&maker->shape.fitted);
  free(maker);
}

static rcv_status remember_hints(rcv_shape_maker *maker, rcv_shape *shape, rcv_error *error) {
  const rcv_postscript_reader *loaded = rcv_glyph_reader_postscript(maker->reader);
  shape->hints = NULL;
  shape->had_hints =
      maker->settings.keeps_hints && loaded && loaded->hints && shape->source.contours.count > 0;
  if (!shape->had_hints) return RCV_OK;
  const rcv_transform *own = loaded->matrix;
  const double scale = maker->settings.scale;
  rcv_hinted_outline *hinted = &maker->hinted;
  hinted->hints = loaded->hints;
  hinted->stem_matrix = (rcv_transform){own->xx * scale, own->xy * scale, own->yx * scale,
                                        own->yy * scale, rcv_scale(own->shift, scale)};
  rcv_outline_clear(&hinted->outline);
  rcv_outline_append(&hinted->outline, &shape->source, NULL);
  return rcv_outline_finish(&hinted->outline, error);
}

static rcv_status reshape(rcv_shape_maker *maker, rcv_shape *shape, rcv_error *error) {
  const double scale = maker->settings.scale;
  if (scale != 1) rcv_outline_transform(&shape->source, &(rcv_transform){.xx = scale, .yy = scale});
  shape->advance *= scale;
  shape->overlap = RCV_OVERLAP_NONE;
  RCV_TRY(remember_hints(maker, shape, error));
  RCV_TRY(maker->settings.remove_overlaps
              ? rcv_remove_overlaps(maker->remover, &shape->source, &shape->overlap, error)
              : rcv_orient_contours(maker->remover, &shape->source, error));
  rcv_refitter_set_slack(maker->refitter, rcv_glyph_reader_slack(maker->reader) * scale);
  RCV_TRY(rcv_refit_outline(maker->refitter, &shape->source, &shape->fitted, &shape->bound, error));
  if (!shape->had_hints || shape->overlap == RCV_OVERLAP_REMOVED) return RCV_OK;
  return rcv_transfer_hints(&maker->transfer, &maker->hinted, &shape->fitted, &shape->hints, error);
}

rcv_status rcv_make_shape(rcv_shape_maker *maker, uint32_t glyph, rcv_shape **shape,
                          rcv_error *error) {
  rcv_shape *made = *shape = &maker->shape;
  RCV_TRY(rcv_glyph_reader_load(maker->reader, glyph, &made->source, &made->advance, error));
  memset(made->loaded_counts, 0, sizeof made->loaded_counts);
  for (size_t i = 0; i < made->source.segments.count; i++)
    made->loaded_counts[made->source.segments.items[i].degree]++;
  return rcv_blame_glyph(maker->font, glyph, reshape(maker, made, error), error);
}
