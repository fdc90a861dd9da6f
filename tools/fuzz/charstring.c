/* The input is read as a CFF or CFF2 table, as a PFM file, and as Type 1 programs of equal length.
 * Each glyph's hints are then carried over to its reversed outline and written in both formats. */
#include "write/type1/charstring.h"
#include "hint/transfer.h"
#include "load/postscript/reader.h"
#include "load/postscript/type1/pfm.h"
#include "write/cff/cff.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { GLYPH_COUNT = 4, FARTHEST_POINT = 1 << 24 };

/* The writers take only what the refit lets through. */
static bool is_in_range(const rcv_outline *outline) {
  for (size_t i = 0; i < outline->segments.count; i++)
    for (size_t k = 0; k <= outline->segments.items[i].degree; k++) {
      const rcv_point p = outline->segments.items[i].p[k];
      if (!(fabs(p.x) + fabs(p.y) < FARTHEST_POINT)) return false;
    }
  return true;
}

static void write_glyph(const rcv_hinted_outline *source) {
  rcv_outline written = {0};
  rcv_hint_transfer transfer = {0};
  rcv_buffer bytes = {0};
  rcv_outline_append(&written, &source->outline, NULL);
  for (size_t c = 0; c < written.contours.count; c += 2) rcv_outline_reverse_contour(&written, c);
  const rcv_glyph_master master = {.outline = &written, .bounds = rcv_outline_bounds(&written)};
  rcv_glyph glyph = {.masters = &master, .master_count = 1};
  if (rcv_transfer_hints(&transfer, source, &written, &glyph.hints, NULL) == RCV_OK) {
    (void)rcv_cff_encode_glyph(NULL, &glyph, &bytes, NULL);
    (void)rcv_type1_add_charstring(&glyph, 0, &bytes, NULL);
  }
  rcv_buffer_free(&bytes);
  rcv_hint_transfer_free(&transfer);
  rcv_outline_free(&written);
}

static void read_glyphs(const rcv_postscript_font *font) {
  static const rcv_position position = {2, {8192, -4096}};
  rcv_postscript_reader reader = {0};
  rcv_hinted_outline source = {0};
  (void)rcv_postscript_private_hints(font, 0, &position);
  for (uint32_t glyph = 0; glyph < GLYPH_COUNT; glyph++) {
    if (rcv_postscript_reader_load(&reader, font, glyph, &position, &source.outline, NULL) !=
        RCV_OK)
      continue;
    source.hints = reader.hints;
    source.stem_matrix = *reader.matrix;
    if (source.hints && is_in_range(&source.outline)) write_glyph(&source);
  }
  rcv_outline_free(&source.outline);
  rcv_postscript_reader_free(&reader);
}

static void cut_into_programs(rcv_bytes input, rcv_type1_programs *programs) {
  rcv_buffer_bytes(&programs->bytes, input.data, input.size);
  for (size_t i = 1; i <= GLYPH_COUNT; i++)
    if (!RCV_PUSH(programs->ends, programs->bytes.size * i / GLYPH_COUNT)) return;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const rcv_bytes input = {data, size};
  rcv_postscript_font font = {
      .type1 = {.matrix = {.xx = 1, .yy = 1}, .master_count = 2, .weight_vector = {0.75, 0.25}}};
  if (rcv_cff_font_open(&font.cff, input, 0, 1000, NULL) == RCV_OK) read_glyphs(&font);
  font.is_type1 = true;
  cut_into_programs(input, &font.type1.charstrings);
  cut_into_programs(input, &font.type1.subroutines);
  for (size_t id = 1; id <= RCV_LAST_STANDARD_ENCODING_STRING; id++)
    font.type1.standard_glyphs.by_string[id] = id % GLYPH_COUNT;
  read_glyphs(&font);
  rcv_postscript_font_free(&font);
  rcv_pfm pfm;
  if (rcv_pfm_open(&pfm, input))
    for (size_t i = 0; i < pfm.pair_count; i++) (void)rcv_pfm_get_pair(&pfm, i);
  return 0;
}
