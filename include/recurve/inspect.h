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
  bool show_hints;       /* the zones and stems of the cubics */
  bool show_coordinates; /* of the points on the curves */
} rcv_inspect_options;

typedef enum rcv_hint_kind {
  RCV_HINT_BOTTOM_ZONE = 0,
  RCV_HINT_TOP_ZONE = 1,
  RCV_HINT_HORIZONTAL_STEM = 2,
  RCV_HINT_VERTICAL_STEM = 3,
  RCV_HINT_BOTTOM_EDGE = 4, /* These two are ghost stems, which hint one horizontal edge. */
  RCV_HINT_TOP_EDGE = 5
} rcv_hint_kind;

/* From `low` to `high`: in x for a vertical stem, and in y for the others. */
typedef struct rcv_hint_span {
  rcv_hint_kind kind;
  double low, high;
} rcv_hint_span;

/* What rcv_inspect draws, in font units. What it points to belongs to it. */
typedef struct rcv_glyph_report {
  const rcv_outline *source, *refit;
  double advance, tolerance;
  double error;               /* the largest distance between the outlines */
  const rcv_hint_span *hints; /* the font's zones, then the glyph's stems; none for quadratics */
  size_t hint_count;
} rcv_glyph_report;

RCV_API void rcv_inspect_options_init(rcv_inspect_options *options, size_t size);

/* The curves are those that rcv_convert writes to OpenType, or with quadratics to TrueType. The
 * caller destroys `*output`. */
RCV_API rcv_status rcv_inspect(rcv_font *font, uint32_t glyph, const rcv_inspect_options *options,
                               rcv_output **output, rcv_error *error);

/* It refuses `variable`, and ignores the options of the picture. The font must outlive the report.
 */
RCV_API rcv_status rcv_glyph_report_create(rcv_font *font, uint32_t glyph,
                                           const rcv_inspect_options *options,
                                           rcv_glyph_report **report, rcv_error *error);
RCV_API void rcv_glyph_report_destroy(rcv_glyph_report *report);

RCV_END_DECLS
#endif
