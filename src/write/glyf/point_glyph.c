#include "write/glyf/point_glyph.h"

#include <string.h>

#include "load/font_limits.h"
#include "write/glyf/description.h"

/* The arrays follow in the order of rcv_point_glyph, and then padding to this struct's alignment.
 */
typedef struct record_header {
  uint32_t contour_count, point_count, region_count, axis_count;
  bool has_overlaps;
} record_header;

/* Whether the point at which a contour's segment `index` starts can be left out in all masters. */
static bool is_implied(const rcv_glyph *glyph, rcv_contour contour, size_t index) {
  const rcv_segment *segments = glyph->masters[0].outline->segments.items;
  const size_t after = contour.first + index;
  const size_t before = index > 0 ? after - 1 : contour.first + contour.count - 1;
  if (before == after || !rcv_join_is_implied(&segments[before], &segments[after])) return false;
  for (size_t region = 0; glyph->varied && region < glyph->varied->region_count; region++)
    if (!rcv_join_is_implied(rcv_varied_outline_delta(glyph->varied, before, region),
                             rcv_varied_outline_delta(glyph->varied, after, region)))
      return false;
  return true;
}

static size_t count_points(const rcv_glyph *glyph, rcv_contour contour) {
  const rcv_segment *segments = glyph->masters[0].outline->segments.items + contour.first;
  size_t count = 0;
  for (size_t i = 0; i < contour.count; i++)
    count += (size_t)!is_implied(glyph, contour, i) + (segments[i].degree == 2);
  return count;
}

/* `next` is the point's place among the default points; its deltas follow `stride` apart. */
static rcv_status store(const rcv_glyph *glyph, size_t segment, bool is_on_curve,
                        rcv_stored_point *next, size_t stride, rcv_error *error) {
  const size_t k = is_on_curve ? 0 : 1;
  RCV_TRY(rcv_store_point(glyph->masters[0].outline->segments.items[segment].p[k], is_on_curve,
                          next, error));
  for (size_t region = 0; glyph->varied && region < glyph->varied->region_count; region++)
    RCV_TRY(rcv_store_point(rcv_varied_outline_delta(glyph->varied, segment, region)->p[k],
                            is_on_curve, next + (region + 1) * stride, error));
  return RCV_OK;
}

/* A contour starts on the curve if it can, since some readers handle nothing else. */
static rcv_status store_contour(const rcv_glyph *glyph, rcv_contour contour,
                                rcv_stored_point **next, size_t stride, rcv_error *error) {
  size_t start = 0;
  while (start < contour.count && is_implied(glyph, contour, start)) start++;
  for (size_t step = 0; step < contour.count; step++) {
    const size_t index = (start + step) % contour.count, segment = contour.first + index;
    if (!is_implied(glyph, contour, index))
      RCV_TRY(store(glyph, segment, true, (*next)++, stride, error));
    if (glyph->masters[0].outline->segments.items[segment].degree == 2)
      RCV_TRY(store(glyph, segment, false, (*next)++, stride, error));
  }
  return RCV_OK;
}

static rcv_status fill_record(const rcv_glyph *glyph, record_header *header, rcv_error *error) {
  uint32_t *ends = (uint32_t *)(header + 1);
  rcv_stored_point *points = (rcv_stored_point *)(ends + header->contour_count), *next = points;
  for (size_t c = 0; c < header->contour_count; c++) {
    RCV_TRY(store_contour(glyph, glyph->masters[0].outline->contours.items[c], &next,
                          header->point_count, error));
    ends[c] = (uint32_t)(next - points);
  }
  if (glyph->varied && header->region_count > 0)
    memcpy(points + (header->region_count + (size_t)1) * header->point_count,
           glyph->varied->regions.items,
           (size_t)header->region_count * header->axis_count * sizeof(rcv_region_axis));
  return RCV_OK;
}

rcv_status rcv_glyf_encode_glyph(const rcv_draft *draft, const rcv_glyph *glyph,
                                 rcv_buffer *encoded, rcv_error *error) {
  (void)draft;
  const rcv_outline *outline = glyph->masters[0].outline;
  size_t points = 0;
  for (size_t c = 0; c < outline->contours.count; c++)
    points += count_points(glyph, outline->contours.items[c]);
  if (points > RCV_MAX_GLYPH_POINTS)
    return RCV_FAIL(error, RCV_ERROR_LIMIT,
                    "it needs %zu TrueType points, and the limit is %d; raise the tolerance",
                    points, RCV_MAX_GLYPH_POINTS);
  const size_t regions = glyph->varied ? glyph->varied->region_count : 0;
  const size_t axes = glyph->varied ? glyph->varied->axis_count : 0;
  size_t size = sizeof(record_header) + outline->contours.count * sizeof(uint32_t) +
                (regions + 1) * points * sizeof(rcv_stored_point) +
                regions * axes * sizeof(rcv_region_axis);
  size += -size % _Alignof(record_header);
  record_header *header = (void *)rcv_buffer_reserve(encoded, size);
  if (!header) return RCV_FAIL_MEMORY(error);
  *header = (record_header){(uint32_t)outline->contours.count, (uint32_t)points, (uint32_t)regions,
                            (uint32_t)axes, glyph->has_overlaps};
  encoded->size += size;
  return fill_record(glyph, header, error);
}

rcv_point_glyph rcv_point_glyph_open(const rcv_encoded_glyph *encoded) {
  const record_header *header = (const void *)encoded->bytes.data;
  rcv_point_glyph glyph = {.contour_count = header->contour_count,
                           .point_count = header->point_count,
                           .region_count = header->region_count,
                           .axis_count = header->axis_count,
                           .has_overlaps = header->has_overlaps,
                           .contour_ends = (const uint32_t *)(header + 1)};
  glyph.points = (const rcv_stored_point *)(glyph.contour_ends + glyph.contour_count);
  glyph.deltas = glyph.points + glyph.point_count;
  glyph.regions = (const rcv_region_axis *)(glyph.deltas + glyph.region_count * glyph.point_count);
  return glyph;
}

const rcv_stored_point *rcv_point_glyph_deltas(const rcv_point_glyph *glyph,
                                               const rcv_region_axis *region) {
  for (size_t i = 0; i < glyph->region_count; i++)
    if (memcmp(rcv_point_glyph_region(glyph, i), region, glyph->axis_count * sizeof *region) == 0)
      return glyph->deltas + i * glyph->point_count;
  return NULL;
}
