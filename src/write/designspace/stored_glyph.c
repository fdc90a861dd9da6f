#include "write/designspace/stored_glyph.h"

#include <stdalign.h>
#include <string.h>

/* The arrays follow it, in the order of their counts. */
typedef struct stored_counts {
  size_t segments, contours, deltas, region_axes, components;
  size_t axis_count, region_count;
} stored_counts;

/* Every array is padded, so that the next one and the next glyph are aligned. */
static size_t padded(size_t size) {
  return (size + alignof(max_align_t) - 1) / alignof(max_align_t) * alignof(max_align_t);
}

static void store(rcv_buffer *encoded, const void *items, size_t size) {
  if (size > 0) rcv_buffer_bytes(encoded, items, size);
  if (padded(size) > size) rcv_buffer_zeros(encoded, padded(size) - size);
}

rcv_status rcv_store_glyph(const rcv_draft *draft, const rcv_glyph *glyph, rcv_buffer *encoded,
                           rcv_error *error) {
  (void)draft;
  const rcv_varied_outline *varied = glyph->offsets ? glyph->offsets : glyph->varied;
  const stored_counts counts = {.segments = varied->base.segments.count,
                                .contours = varied->base.contours.count,
                                .deltas = varied->deltas.count,
                                .region_axes = varied->regions.count,
                                .components = glyph->component_count,
                                .axis_count = varied->axis_count,
                                .region_count = varied->region_count};
  store(encoded, &counts, sizeof counts);
  store(encoded, varied->base.segments.items, counts.segments * sizeof(rcv_segment));
  store(encoded, varied->base.contours.items, counts.contours * sizeof(rcv_contour));
  store(encoded, varied->deltas.items, counts.deltas * sizeof(rcv_segment));
  store(encoded, varied->regions.items, counts.region_axes * sizeof(rcv_region_axis));
  store(encoded, glyph->masters[0].components, counts.components * sizeof(rcv_component));
  return rcv_buffer_status(encoded, error);
}

static void *take(const uint8_t **at, size_t size) {
  const uint8_t *items = *at;
  *at += padded(size);
  return (void *)items;
}

#define TAKE_ARRAY(array, at, item_count)                                                          \
  ((array).items = take((at), (item_count) * sizeof *(array).items), (array).count = (item_count))

rcv_stored_glyph rcv_stored_glyph_of(const rcv_draft *draft, uint32_t glyph) {
  const uint8_t *at = draft->glyphs[glyph].bytes.data;
  const stored_counts *counts = take(&at, sizeof *counts);
  rcv_stored_glyph stored = {.varied = {.base.open_first = counts->segments,
                                        .axis_count = counts->axis_count,
                                        .region_count = counts->region_count},
                             .component_count = counts->components};
  TAKE_ARRAY(stored.varied.base.segments, &at, counts->segments);
  TAKE_ARRAY(stored.varied.base.contours, &at, counts->contours);
  TAKE_ARRAY(stored.varied.deltas, &at, counts->deltas);
  TAKE_ARRAY(stored.varied.regions, &at, counts->region_axes);
  stored.components = take(&at, counts->components * sizeof(rcv_component));
  return stored;
}
