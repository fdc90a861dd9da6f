/* What rcv_features_make is asked for, and what it gives. */
#ifndef RCV_WRITE_FEA_TYPES_H
#define RCV_WRITE_FEA_TYPES_H

#include "base/buffer.h"
#include "layout/kerning/kerning.h"

/* A zeroed struct asks for the default position, as a static font. */
typedef struct rcv_feature_options {
  const rcv_position *position; /* need not be the font's own; NULL stands for the default */
  /* For a master of a variable font. Feature variations are left out and pairs that vary are kept
   * where they are 0, so that only numbers differ from one position to another. */
  bool is_master;
} rcv_feature_options;

/* GDEF's glyph classes. */
typedef enum rcv_glyph_category {
  RCV_CATEGORY_UNASSIGNED,
  RCV_CATEGORY_BASE,
  RCV_CATEGORY_LIGATURE,
  RCV_CATEGORY_MARK,
  RCV_CATEGORY_COMPONENT
} rcv_glyph_category;

enum { RCV_ANCHOR_NAME_SIZE = 24 };

typedef struct rcv_feature_anchor {
  uint32_t glyph;
  int32_t x, y;
  char name[RCV_ANCHOR_NAME_SIZE]; /* ASCII letters, digits and underscores */
} rcv_feature_anchor;

/* Lengths are in font units. A zeroed struct holds nothing. */
typedef struct rcv_features {
  rcv_buffer text; /* features.fea; empty if none is needed */
  rcv_kerning kerning;
  RCV_ARRAY(rcv_feature_anchor) anchors; /* by glyph, and then by name */
  rcv_glyph_category *categories;        /* for each glyph; NULL if none has one */
  /* The options that ufo2ft's KernFeatureWriter needs, where they are not its defaults. */
  const char *only_kerning_feature;
  bool kerning_stops_at_marks;
  bool has_gdef_block; /* in the text, for the carets; it holds no glyph classes */
} rcv_features;

#endif
