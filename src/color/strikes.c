#include "color/strikes.h"

#include "base/stream.h"
#include "color/glyph_records.h"
#include "spec/tags.h"

/* Real fonts have about ten strikes, and tens of index subtables. These bound the search for one
 * glyph; what lies past them is not looked at. */
enum { MAX_STRIKES = 64, MAX_INDEX_SUBTABLES = 16384 };

enum { NUM_STRIKES_AT = 4, STRIKES_AT = 8 }; /* in both sbix and CBLC */
enum { SBIX_FLAGS_AT = 2, SBIX_DRAW_OUTLINES = 2, GLYPH_DATA_OFFSETS_AT = 4, SBIX_HEADER_SIZE = 8 };
enum { BITMAP_SIZE_SIZE = 48, NUM_INDEX_SUBTABLES_AT = 8, PPEM_Y_AT = 45 };
enum { INDEX_RECORD_SIZE = 8, LAST_GLYPH_AT = 2, INDEX_SUBTABLE_AT = 4 };
enum { BEARING_X_AT = 2, BEARING_Y_AT = 3, SMALL_METRICS_SIZE = 5, BIG_METRICS_SIZE = 8 };
enum { PNG_WITH_SMALL_METRICS = 17, PNG_WITH_BIG_METRICS = 18, PNG_WITHOUT_METRICS = 19 };

static size_t count_strikes(rcv_reader *reader) {
  const size_t count = rcv_read_u32(reader, NUM_STRIKES_AT);
  return count < MAX_STRIKES ? count : MAX_STRIKES;
}

static void keep_better(rcv_glyph_image *best, rcv_glyph_image other, double wanted) {
  if (!other.table || other.ppem == 0) return;
  const bool is_nearer = best->ppem < wanted ? other.ppem > best->ppem
                                             : other.ppem >= wanted && other.ppem < best->ppem;
  if (!best->table || is_nearer) *best = other;
}

/* A 'dupe' names another glyph of the strike, which may not be a 'dupe' itself. */
static rcv_glyph_image read_sbix_glyph(rcv_bytes sbix, size_t strike, uint32_t glyph_count,
                                       uint32_t glyph, bool may_be_dupe) {
  rcv_stream data = {{sbix, false}, strike + GLYPH_DATA_OFFSETS_AT + 4 * (size_t)glyph};
  const size_t start = rcv_next_u32(&data), end = rcv_next_u32(&data);
  if (start == end && !data.reader.failed) return (rcv_glyph_image){0};
  rcv_glyph_image image = {.table = RCV_TAG_SBIX, .ppem = rcv_read_u16(&data.reader, strike)};
  data.at = strike + start;
  image.corner.x = (int16_t)rcv_next_u16(&data);
  image.corner.y = (int16_t)rcv_next_u16(&data);
  const uint32_t graphic_type = rcv_next_u32(&data);
  image.is_damaged = glyph >= glyph_count || end <= start + SBIX_HEADER_SIZE;
  if (!image.is_damaged && graphic_type == RCV_TAG('d', 'u', 'p', 'e')) {
    if (may_be_dupe) return read_sbix_glyph(sbix, strike, glyph_count, rcv_next_u16(&data), false);
    image.is_damaged = true;
  }
  if (!image.is_damaged && graphic_type == RCV_TAG('p', 'n', 'g', ' '))
    image.png = rcv_next_bytes(&data, end - start - SBIX_HEADER_SIZE);
  image.is_damaged |= data.reader.failed;
  return image;
}

rcv_glyph_image rcv_find_sbix_image(rcv_bytes sbix, uint32_t glyph_count, uint32_t glyph,
                                    double ppem) {
  rcv_reader reader = {sbix, false};
  rcv_glyph_image best = {0};
  for (size_t i = 0, count = count_strikes(&reader); i < count && !reader.failed; i++) {
    const size_t strike = rcv_read_u32(&reader, STRIKES_AT + 4 * i);
    keep_better(&best, read_sbix_glyph(sbix, strike, glyph_count, glyph, true), ppem);
  }
  best.is_under_outline = rcv_read_u16(&reader, SBIX_FLAGS_AT) & SBIX_DRAW_OUTLINES;
  return best;
}

/* Where an IndexSubtable puts a glyph, from its imageDataOffset. */
typedef struct image_location {
  size_t start, end;
  rcv_bytes metrics; /* that all the subtable's glyphs share, if any */
} image_location;

/* Searches the records that follow a count of them. Returns the glyph's record, or 0. */
static size_t find_listed_glyph(rcv_stream *body, size_t record_size, uint32_t glyph) {
  const uint32_t count = rcv_next_u32(body);
  return rcv_find_glyph_record(&body->reader, (rcv_glyph_records){body->at, count}, record_size, 0,
                               glyph);
}

/* Formats 2 and 5, whose images all have one size. */
static image_location locate_in_even_run(rcv_stream *body, bool is_sparse, uint32_t glyph,
                                         size_t index) {
  const size_t size = rcv_next_u32(body);
  const rcv_bytes metrics = rcv_next_bytes(body, BIG_METRICS_SIZE);
  if (is_sparse) {
    const size_t record = find_listed_glyph(body, 2, glyph);
    if (!record) return (image_location){0};
    index = (record - body->at) / 2;
  }
  return (image_location){index * size, (index + 1) * size, metrics};
}

static image_location locate_in_pairs(rcv_stream *body, uint32_t glyph) {
  enum { PAIR_SIZE = 4, SBIT_OFFSET_AT = 2 };
  const size_t pair = find_listed_glyph(body, PAIR_SIZE, glyph), at = pair + SBIT_OFFSET_AT;
  if (!pair) return (image_location){0};
  return (image_location){.start = rcv_read_u16(&body->reader, at),
                          .end = rcv_read_u16(&body->reader, at + PAIR_SIZE)};
}

/* `index` counts from the subtable's first glyph. */
static image_location locate_image(rcv_stream *body, uint32_t format, uint32_t glyph,
                                   size_t index) {
  rcv_reader *reader = &body->reader;
  switch (format) {
  case 1:
    return (image_location){.start = rcv_read_u32(reader, body->at + 4 * index),
                            .end = rcv_read_u32(reader, body->at + 4 * (index + 1))};
  case 3:
    return (image_location){.start = rcv_read_u16(reader, body->at + 2 * index),
                            .end = rcv_read_u16(reader, body->at + 2 * (index + 1))};
  case 2:
  case 5: return locate_in_even_run(body, format == 5, glyph, index);
  case 4: return locate_in_pairs(body, glyph);
  default: reader->failed = true; return (image_location){0};
  }
}

static rcv_glyph_image read_cbdt_glyph(rcv_stream subtable, rcv_bytes cbdt, uint32_t glyph,
                                       size_t index) {
  const uint32_t index_format = rcv_next_u16(&subtable), image_format = rcv_next_u16(&subtable);
  const size_t image_data = rcv_next_u32(&subtable);
  const image_location location = locate_image(&subtable, index_format, glyph, index);
  if (location.start == location.end && !subtable.reader.failed) return (rcv_glyph_image){0};
  rcv_glyph_image image = {.table = RCV_TAG_CBDT, .is_damaged = subtable.reader.failed};
  if (image.is_damaged || image_format < PNG_WITH_SMALL_METRICS ||
      image_format > PNG_WITHOUT_METRICS)
    return image;
  rcv_stream data = {{cbdt, false}, image_data + location.start};
  rcv_reader metrics = {location.metrics, false};
  if (image_format != PNG_WITHOUT_METRICS)
    metrics.bytes = rcv_next_bytes(
        &data, image_format == PNG_WITH_SMALL_METRICS ? SMALL_METRICS_SIZE : BIG_METRICS_SIZE);
  image.corner = (rcv_point){(int8_t)rcv_read_u8(&metrics, BEARING_X_AT),
                             (int8_t)rcv_read_u8(&metrics, BEARING_Y_AT)};
  image.png = rcv_next_bytes(&data, rcv_next_u32(&data));
  image.is_damaged = metrics.failed || image.png.size == 0;
  return image;
}

static rcv_glyph_image search_strike(rcv_reader *cblc, size_t strike, rcv_bytes cbdt,
                                     uint32_t glyph, size_t *records_left) {
  const size_t list = rcv_read_u32(cblc, strike);
  const size_t count = rcv_read_u32(cblc, strike + NUM_INDEX_SUBTABLES_AT);
  for (size_t i = 0; i<count && * records_left> 0 && !cblc->failed; i++, --*records_left) {
    const size_t record = list + i * INDEX_RECORD_SIZE, first = rcv_read_u16(cblc, record);
    if (glyph < first || glyph > rcv_read_u16(cblc, record + LAST_GLYPH_AT)) continue;
    const size_t subtable = list + rcv_read_u32(cblc, record + INDEX_SUBTABLE_AT);
    return read_cbdt_glyph((rcv_stream){*cblc, subtable}, cbdt, glyph, glyph - first);
  }
  return (rcv_glyph_image){.table = cblc->failed ? RCV_TAG_CBDT : 0, .is_damaged = cblc->failed};
}

rcv_glyph_image rcv_find_cbdt_image(rcv_bytes cblc, rcv_bytes cbdt, uint32_t glyph, double ppem) {
  rcv_glyph_image best = {0};
  size_t records_left = MAX_INDEX_SUBTABLES;
  for (size_t i = 0, count = count_strikes(&(rcv_reader){cblc, false}); i < count; i++) {
    rcv_reader reader = {cblc, false};
    const size_t strike = STRIKES_AT + i * BITMAP_SIZE_SIZE;
    rcv_glyph_image image = search_strike(&reader, strike, cbdt, glyph, &records_left);
    image.ppem = rcv_read_u8(&reader, strike + PPEM_Y_AT);
    keep_better(&best, image, ppem);
  }
  return best;
}
