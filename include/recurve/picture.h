/* What all pictures share. */
#ifndef RECURVE_PICTURE_H
#define RECURVE_PICTURE_H

#include "status.h"

typedef enum rcv_picture_format {
  RCV_PICTURE_PNG = 0,
  RCV_PICTURE_SVG = 1,
  RCV_PICTURE_PDF = 2 /* a pixel is a point, 1/72 inch */
} rcv_picture_format;

/* sRGB, not premultiplied; an alpha of 255 is opaque. */
typedef struct rcv_color {
  uint8_t red, green, blue, alpha;
} rcv_color;

#endif
