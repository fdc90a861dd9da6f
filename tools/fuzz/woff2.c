/* The input is a transformed `glyf` table, and serves as a transformed `hmtx` too. Inside a WOFF2
 * file these lie behind Brotli, where the font target's changes would seldom reach them. */
#include "load/container/woff2_transforms.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const rcv_bytes input = {data, size};
  rcv_woff2_outlines outlines = {0};
  rcv_buffer hmtx = {0};
  if (rcv_woff2_restore_glyf(input, &outlines, NULL) == RCV_OK) {
    const size_t glyph_count = outlines.x_mins.count;
    if (outlines.loca.size != (glyph_count + 1) * (outlines.has_long_offsets ? 4 : 2)) abort();
    rcv_woff2_restore_hmtx(input, (glyph_count + 1) / 2, &outlines, &hmtx, NULL);
  }
  rcv_buffer_free(&hmtx);
  rcv_woff2_outlines_free(&outlines);
  return 0;
}
