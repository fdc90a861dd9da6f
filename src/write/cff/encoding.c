/* Encoding format 0 gives a code to glyph 1, 2, 3 and so on, and cannot skip a glyph. Since
 * glyph order never changes, all codes past the first gap go into the supplement, which refers
 * to glyphs by name. */
#include "write/cff/encoding.h"

enum { LIST_FORMAT = 0, HAS_SUPPLEMENT = 0x80 };

/* Returns RCV_CODE_COUNT if the glyph has no code. */
static size_t lowest_code(const rcv_type1_encoding *encoding, uint32_t glyph) {
  size_t code = 0;
  while (code < RCV_CODE_COUNT && encoding->glyphs[code] != glyph) code++;
  return code;
}

bool rcv_cff_write_encoding(const rcv_type1_encoding *encoding, const uint16_t *string_ids,
                            rcv_buffer *out) {
  uint8_t list[UINT8_MAX], supplement[RCV_CODE_COUNT];
  size_t listed = 0, further = 0;
  for (; listed < UINT8_MAX; listed++) {
    const size_t code = lowest_code(encoding, (uint32_t)listed + 1);
    if (code == RCV_CODE_COUNT) break;
    list[listed] = (uint8_t)code;
  }
  for (size_t code = 0; code < RCV_CODE_COUNT; code++) {
    const uint32_t glyph = encoding->glyphs[code];
    if (glyph > listed || (glyph > 0 && list[glyph - 1] != code))
      supplement[further++] = (uint8_t)code;
  }
  rcv_buffer_u8(out, further > 0 ? LIST_FORMAT | HAS_SUPPLEMENT : LIST_FORMAT);
  rcv_buffer_u8(out, (uint8_t)listed);
  rcv_buffer_bytes(out, list, listed);
  const size_t first = further > UINT8_MAX;
  if (further > 0) rcv_buffer_u8(out, (uint8_t)(further - first));
  for (size_t i = first; i < further; i++) {
    rcv_buffer_u8(out, supplement[i]);
    rcv_buffer_u16(out, string_ids[encoding->glyphs[supplement[i]]]);
  }
  return first == 0;
}
