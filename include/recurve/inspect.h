/* A picture of one glyph's refit: the source's points and handles beside the new ones. */
#ifndef RECURVE_INSPECT_H
#define RECURVE_INSPECT_H

#include "font.h"
#include "output.h"
#include "picture.h"
#include "refit.h"

RCV_BEGIN_DECLS

/* `fit`, `tolerance` and `remove_overlaps` are those of rcv_convert_options, with their defaults.
 */
typedef struct rcv_inspect_options {
  size_t size;
  rcv_picture_format format;
  rcv_fit fit;
  double tolerance;
  double font_size; /* pixels to the em; 0 makes the glyph fill a picture of the usual size */
  bool remove_overlaps;
  uint32_t reserved; /* was padding in release 1.0, and is ignored */
  rcv_curve_kind outlines;
  /* Draws the points that all masters share, in each of them, as rcv_convert_options.variable
   * writes them. */
  bool variable;
} rcv_inspect_options;

RCV_API void rcv_inspect_options_init(rcv_inspect_options *options, size_t size);

/* The curves are those that rcv_convert writes to OpenType, or with quadratics to TrueType. The
 * caller destroys `*output`. */
RCV_API rcv_status rcv_inspect(rcv_font *font, uint32_t glyph, const rcv_inspect_options *options,
                               rcv_output **output, rcv_error *error);

RCV_END_DECLS
#endif
