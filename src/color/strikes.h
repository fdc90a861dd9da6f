/* Finding a glyph's image among the strikes of sbix, or of CBLC and CBDT. */
#ifndef RCV_COLOR_STRIKES_H
#define RCV_COLOR_STRIKES_H

#include <recurve/font.h>

#include "base/reader.h"

typedef struct rcv_glyph_image {
  uint32_t table; /* the tag of the table that holds it; 0 if the glyph has no image */
  uint32_t ppem;
  rcv_bytes png; /* empty if the image is damaged, or of another format */
  bool is_damaged;
  /* In the strike's pixels, y up. It is CBDT's top left corner, from the glyph's origin, or sbix's
   * bottom left one, from that of the box around the glyph's outline. */
  rcv_point corner;
  bool is_under_outline; /* the outline is drawn too */
} rcv_glyph_image;

/* Takes the smallest strike with at least `ppem` pixels to the em that has the glyph, or else the
 * largest. */
rcv_glyph_image rcv_find_sbix_image(rcv_bytes sbix, uint32_t glyph_count, uint32_t glyph,
                                    double ppem);
rcv_glyph_image rcv_find_cbdt_image(rcv_bytes cblc, rcv_bytes cbdt, uint32_t glyph, double ppem);

#endif
