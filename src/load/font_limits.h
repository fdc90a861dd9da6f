/* Past these a font is refused. Each lies well above what real fonts reach. */
#ifndef RCV_LOAD_FONT_LIMITS_H
#define RCV_LOAD_FONT_LIMITS_H

#include "spec/position.h" /* RCV_MAX_AXES */

enum {
  RCV_MAX_FONT_BYTES = 1 << 30,     /* the largest pan-CJK collections are about 200 MB */
  RCV_MAX_UNPACKED_BYTES = 1 << 28, /* of a WOFF or WOFF2 */
  RCV_MAX_AFM_BYTES = 1 << 28,
  RCV_MAX_FACES = 1024,
  RCV_MAX_GLYPHS = 65535,
  RCV_MAX_GLYPH_POINTS = 32767, /* components included; FreeType holds no more */
  RCV_MIN_UNITS_PER_EM = 16,
  RCV_MAX_UNITS_PER_EM = 16384
};

#endif
