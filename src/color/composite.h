/* Combining two layers, as in the W3C's Compositing and Blending, on sRGB values. */
#ifndef RCV_COLOR_COMPOSITE_H
#define RCV_COLOR_COMPOSITE_H

#include <stddef.h>

/* Premultiplied, from 0 to 1. */
typedef struct rcv_pixel {
  float rgb[3], alpha;
} rcv_pixel;

/* The values are those of COLR's CompositeMode. */
typedef enum rcv_composite_mode {
  RCV_COMPOSITE_CLEAR,
  RCV_COMPOSITE_SRC,
  RCV_COMPOSITE_DEST,
  RCV_COMPOSITE_SRC_OVER,
  RCV_COMPOSITE_DEST_OVER,
  RCV_COMPOSITE_SRC_IN,
  RCV_COMPOSITE_DEST_IN,
  RCV_COMPOSITE_SRC_OUT,
  RCV_COMPOSITE_DEST_OUT,
  RCV_COMPOSITE_SRC_ATOP,
  RCV_COMPOSITE_DEST_ATOP,
  RCV_COMPOSITE_XOR,
  RCV_COMPOSITE_PLUS,
  /* The rest are blend modes, whose alpha is that of SRC_OVER. */
  RCV_COMPOSITE_SCREEN,
  RCV_COMPOSITE_OVERLAY,
  RCV_COMPOSITE_DARKEN,
  RCV_COMPOSITE_LIGHTEN,
  RCV_COMPOSITE_COLOR_DODGE,
  RCV_COMPOSITE_COLOR_BURN,
  RCV_COMPOSITE_HARD_LIGHT,
  RCV_COMPOSITE_SOFT_LIGHT,
  RCV_COMPOSITE_DIFFERENCE,
  RCV_COMPOSITE_EXCLUSION,
  RCV_COMPOSITE_MULTIPLY,
  RCV_COMPOSITE_HSL_HUE,
  RCV_COMPOSITE_HSL_SATURATION,
  RCV_COMPOSITE_HSL_COLOR,
  RCV_COMPOSITE_HSL_LUMINOSITY,
  RCV_COMPOSITE_MODE_COUNT
} rcv_composite_mode;

/* `mode` is SRC_IN, SRC_OUT, SRC_ATOP, XOR, PLUS or a blend mode: the modes that a painting has. */
rcv_pixel rcv_composite(rcv_composite_mode mode, rcv_pixel source, rcv_pixel backdrop);

/* Returns a × a_share + b × b_share. */
static inline rcv_pixel rcv_pixel_sum(rcv_pixel a, float a_share, rcv_pixel b, float b_share) {
  return (rcv_pixel){{a.rgb[0] * a_share + b.rgb[0] * b_share,
                      a.rgb[1] * a_share + b.rgb[1] * b_share,
                      a.rgb[2] * a_share + b.rgb[2] * b_share},
                     a.alpha * a_share + b.alpha * b_share};
}

#endif
