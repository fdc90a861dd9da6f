#include "preview/sheet/sheet_glyph.h"

rcv_status rcv_measure_sheet_glyph(rcv_sheet_worker *worker, rcv_selected_glyph *glyph,
                                   rcv_error *error) {
  rcv_outline *outline = &worker->outline;
  RCV_TRY(rcv_glyph_reader_load(worker->reader, glyph->id, outline, &glyph->advance, error));
  glyph->is_grey = true;
  bool has_ink = false;
  for (uint32_t i = 0, count = rcv_layer_count(worker->layers, glyph->id); i < count; i++) {
    rcv_layer layer;
    RCV_TRY(rcv_get_layer(worker->layers, glyph->id, i, &layer, error));
    if (i > 0 || layer.glyph != glyph->id)
      RCV_TRY(rcv_glyph_reader_load(worker->reader, layer.glyph, outline, NULL, error));
    if (outline->contours.count == 0) continue;
    const rcv_box bounds = rcv_outline_bounds(outline);
    glyph->ink = has_ink ? rcv_box_union(glyph->ink, bounds) : bounds;
    glyph->is_grey &= rcv_color_is_grey(layer.color);
    has_ink = true;
  }
  return RCV_OK;
}

rcv_status rcv_fill_sheet_glyph(rcv_sheet_worker *worker, uint32_t glyph, rcv_scene *scene,
                                const rcv_transform *place, rcv_error *error) {
  for (uint32_t i = 0, count = rcv_layer_count(worker->layers, glyph); i < count; i++) {
    rcv_layer layer;
    RCV_TRY(rcv_get_layer(worker->layers, glyph, i, &layer, error));
    RCV_TRY(rcv_glyph_reader_load(worker->reader, layer.glyph, &worker->outline, NULL, error));
    rcv_scene_fill(scene, &worker->outline, place, layer.color);
  }
  return RCV_OK;
}
