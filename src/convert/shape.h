/* The way of one glyph from the font to its written shape: load, scale, union, refit. */
#ifndef RCV_CONVERT_SHAPE_H
#define RCV_CONVERT_SHAPE_H

#include "convert/components.h"
#include "convert/varied_shape.h"
#include "hint/transfer.h"
#include "outline/outline.h"
#include "refit/refit.h"
#include <recurve/overlap.h>

/* A glyph of the font; or, if `outline` is set, a drawing in the font's units that is based on it.
 */
typedef struct rcv_glyph_origin {
  uint32_t glyph;
  const rcv_outline *outline;
  double advance; /* of the drawing */
} rcv_glyph_origin;

typedef struct rcv_shape_settings {
  double scale;             /* from the font's units to those written */
  rcv_refit_settings refit; /* in the units written; the maker sets `keeps_fractions` */
  bool remove_overlaps;
  bool keeps_hints; /* those of a PostScript source */
  /* The glyph keeps its variations. The font is then at its default position, the scale is 1, and
   * the two settings above play no part. */
  bool stays_variable;
  bool is_copied; /* the font's own outlines are written, and the shapes only measure them */
  /* Lets a composite be put together from the finished shapes of its components, which is quicker.
   * It then has no `source`. */
  bool joins_components;
  /* What each written glyph is made from, or NULL where that is the font's of the same number. */
  const rcv_glyph_origin *origins;
  const rcv_component_plan *components; /* NULL where all composites are flattened */
} rcv_shape_settings;

typedef struct rcv_shape {
  uint32_t glyph;     /* the font's, which an error names */
  rcv_outline source; /* what went into the refit: scaled, united, in PostScript direction */
  rcv_outline fitted; /* the same direction, or TrueType's if the curves are quadratics */
  double advance;     /* scaled */
  double bound;       /* on the distance between the two outlines */
  rcv_overlap_result overlap;
  bool had_hints;               /* in the source, if `keeps_hints` is set */
  const rcv_glyph_hints *hints; /* the source's, if they still hold for `fitted`; or NULL */
  size_t loaded_counts[4];      /* the font's own segments, by degree */
  /* NULL unless the glyph stays variable. The outlines above are then its default master, and
   * `bound` is for the checked positions. */
  const rcv_varied_shape *varied;
  /* A composite that is kept has a `source`, but nothing fitted, counted, bounded or `varied`. */
  const rcv_component *components;
  size_t component_count;
  const rcv_varied_outline *offsets; /* as in rcv_glyph */
} rcv_shape;

/* Serves one thread. Create and destroy it on the font's own thread. */
typedef struct rcv_shape_maker rcv_shape_maker;
rcv_status rcv_shape_maker_create(rcv_font *font, const rcv_shape_settings *settings,
                                  rcv_shape_maker **maker, rcv_error *error);
void rcv_shape_maker_destroy(rcv_shape_maker *maker);

/* `*shape` is valid until the maker's next glyph. An error names the glyph. */
rcv_status rcv_make_shape(rcv_shape_maker *maker, uint32_t glyph, rcv_shape **shape,
                          rcv_error *error);

#endif
