#include "color/composite.h"

#include <math.h>

/* Not premultiplied. */
typedef struct plain_rgb {
  float of[3];
} plain_rgb;

static float smaller(float a, float b) { return a < b ? a : b; }
static float larger(float a, float b) { return a > b ? a : b; }
static float screen(float source, float backdrop) { return source + backdrop - source * backdrop; }

static float hard_light(float source, float backdrop) {
  return source <= 0.5F ? 2 * source * backdrop : screen(2 * source - 1, backdrop);
}

static float soft_light(float source, float backdrop) {
  if (source <= 0.5F) return backdrop - (1 - 2 * source) * backdrop * (1 - backdrop);
  const float lifted =
      backdrop <= 0.25F ? ((16 * backdrop - 12) * backdrop + 4) * backdrop : sqrtf(backdrop);
  return backdrop + (2 * source - 1) * (lifted - backdrop);
}

static float color_dodge(float source, float backdrop) {
  if (backdrop <= 0) return 0;
  return backdrop >= 1 - source ? 1 : backdrop / (1 - source);
}

static float blend_channel(rcv_composite_mode mode, float top, float under) {
  switch (mode) {
  case RCV_COMPOSITE_SCREEN: return screen(top, under);
  case RCV_COMPOSITE_OVERLAY: return hard_light(under, top);
  case RCV_COMPOSITE_DARKEN: return smaller(top, under);
  case RCV_COMPOSITE_LIGHTEN: return larger(top, under);
  case RCV_COMPOSITE_COLOR_DODGE: return color_dodge(top, under);
  case RCV_COMPOSITE_COLOR_BURN: return 1 - color_dodge(1 - top, 1 - under);
  case RCV_COMPOSITE_HARD_LIGHT: return hard_light(top, under);
  case RCV_COMPOSITE_SOFT_LIGHT: return soft_light(top, under);
  case RCV_COMPOSITE_DIFFERENCE: return fabsf(top - under);
  case RCV_COMPOSITE_EXCLUSION: return top + under - 2 * top * under;
  default: return top * under;
  }
}

static float lowest(plain_rgb c) { return smaller(c.of[0], smaller(c.of[1], c.of[2])); }
static float highest(plain_rgb c) { return larger(c.of[0], larger(c.of[1], c.of[2])); }
static float saturation(plain_rgb c) { return highest(c) - lowest(c); }
static float luminosity(plain_rgb c) { return 0.3F * c.of[0] + 0.59F * c.of[1] + 0.11F * c.of[2]; }

static plain_rgb with_saturation(plain_rgb color, float wanted) {
  const float low = lowest(color), range = saturation(color);
  for (size_t i = 0; i < 3; i++) color.of[i] = range > 0 ? (color.of[i] - low) / range * wanted : 0;
  return color;
}

/* Where a channel would leave 0 to 1, the colour moves toward the grey of that luminosity. */
static plain_rgb with_luminosity(plain_rgb color, float wanted) {
  const float own = luminosity(color), below = own - lowest(color), above = highest(color) - own;
  float share = 1;
  wanted = smaller(wanted, 1);
  if (below > wanted) share = wanted / below;
  if (above > 1 - wanted) share = smaller(share, (1 - wanted) / above);
  for (size_t i = 0; i < 3; i++) color.of[i] = larger(0, wanted + (color.of[i] - own) * share);
  return color;
}

static plain_rgb blend(rcv_composite_mode mode, plain_rgb top, plain_rgb under) {
  switch (mode) {
  case RCV_COMPOSITE_HSL_HUE:
    return with_luminosity(with_saturation(top, saturation(under)), luminosity(under));
  case RCV_COMPOSITE_HSL_SATURATION:
    return with_luminosity(with_saturation(under, saturation(top)), luminosity(under));
  case RCV_COMPOSITE_HSL_COLOR: return with_luminosity(top, luminosity(under));
  case RCV_COMPOSITE_HSL_LUMINOSITY: return with_luminosity(under, luminosity(top));
  default:
    for (size_t i = 0; i < 3; i++) top.of[i] = blend_channel(mode, top.of[i], under.of[i]);
    return top;
  }
}

static plain_rgb unmultiplied(rcv_pixel pixel) {
  plain_rgb color;
  for (size_t i = 0; i < 3; i++) color.of[i] = larger(0, smaller(pixel.rgb[i] / pixel.alpha, 1));
  return color;
}

static rcv_pixel plus(rcv_pixel source, rcv_pixel backdrop) {
  rcv_pixel sum = rcv_pixel_sum(source, 1, backdrop, 1);
  for (size_t i = 0; i < 3; i++) sum.rgb[i] = smaller(sum.rgb[i], 1);
  sum.alpha = smaller(sum.alpha, 1);
  return sum;
}

rcv_pixel rcv_composite(rcv_composite_mode mode, rcv_pixel source, rcv_pixel backdrop) {
  switch (mode) {
  case RCV_COMPOSITE_SRC_IN: return rcv_pixel_sum(source, backdrop.alpha, backdrop, 0);
  case RCV_COMPOSITE_SRC_OUT: return rcv_pixel_sum(source, 1 - backdrop.alpha, backdrop, 0);
  case RCV_COMPOSITE_SRC_ATOP:
    return rcv_pixel_sum(source, backdrop.alpha, backdrop, 1 - source.alpha);
  case RCV_COMPOSITE_PLUS: return plus(source, backdrop);
  default: break;
  }
  const rcv_pixel apart = rcv_pixel_sum(source, 1 - backdrop.alpha, backdrop, 1 - source.alpha);
  const float shared = source.alpha * backdrop.alpha;
  if (mode == RCV_COMPOSITE_XOR || shared <= 0) return apart;
  const plain_rgb mixed = blend(mode, unmultiplied(source), unmultiplied(backdrop));
  return rcv_pixel_sum(apart, 1, (rcv_pixel){{mixed.of[0], mixed.of[1], mixed.of[2]}, 1}, shared);
}
