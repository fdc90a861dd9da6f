#include "preview/inspect/glyph_hints.h"

#include "hint/hint_sets.h"
#include "hint/hints.h"

/* The first pair of BlueValues is the baseline's zone, and the others are top zones. */
static void list_zones(const rcv_font_hints *zones, rcv_hint_span *spans, size_t *count) {
  const rcv_hint_values *blues = &zones->blue_values, *others = &zones->other_blues;
  for (size_t i = 0; i + 1 < others->count; i += 2)
    spans[(*count)++] =
        (rcv_hint_span){RCV_HINT_BOTTOM_ZONE, others->values[i], others->values[i + 1]};
  for (size_t i = 0; i + 1 < blues->count; i += 2)
    spans[(*count)++] = (rcv_hint_span){i == 0 ? RCV_HINT_BOTTOM_ZONE : RCV_HINT_TOP_ZONE,
                                        blues->values[i], blues->values[i + 1]};
}

static rcv_hint_span span_of(rcv_stem stem, bool is_vertical) {
  const double end = stem.edge + stem.width;
  const rcv_hint_span span = {is_vertical ? RCV_HINT_VERTICAL_STEM : RCV_HINT_HORIZONTAL_STEM,
                              rcv_min(stem.edge, end), rcv_max(stem.edge, end)};
  if (stem.width == -RCV_TOP_GHOST_WIDTH)
    return (rcv_hint_span){is_vertical ? span.kind : RCV_HINT_TOP_EDGE, stem.edge, stem.edge};
  if (stem.width == -RCV_BOTTOM_GHOST_WIDTH)
    return (rcv_hint_span){is_vertical ? span.kind : RCV_HINT_BOTTOM_EDGE, end, end};
  return span;
}

static rcv_status list_with(const rcv_font_hints *zones, const rcv_shape *shape,
                            rcv_hint_span *spans, size_t *count, rcv_error *error) {
  list_zones(zones, spans, count);
  rcv_hinter *hinter = rcv_hinter_create(zones);
  if (!hinter) return RCV_FAIL_MEMORY(error);
  const rcv_glyph_hints *hints = shape->hints;
  const rcv_status status = hints ? RCV_OK : rcv_hint_glyph(hinter, &shape->fitted, &hints, error);
  for (size_t i = 0;
       status == RCV_OK && hints && i < hints->horizontal_count + hints->vertical_count; i++)
    spans[(*count)++] = span_of(hints->stems[i], i >= hints->horizontal_count);
  rcv_hinter_destroy(hinter);
  return status;
}

rcv_status rcv_list_glyph_hints(rcv_font *font, const rcv_shape *shape,
                                rcv_hint_span spans[RCV_MAX_HINT_SPANS], size_t *count,
                                rcv_error *error) {
  rcv_hint_sets sets = {0};
  *count = 0;
  rcv_status status =
      rcv_hint_sets_choose(&sets, font, rcv_font_get_info(font)->units_per_em, true, error);
  if (status == RCV_OK)
    status = list_with(&sets.list.items[rcv_hint_set_of(&sets, shape->glyph)], shape, spans, count,
                       error);
  rcv_hint_sets_free(&sets);
  return status;
}
