/* Reads single glyph descriptions from glyf, by way of loca. */
#ifndef RCV_LOAD_GLYPHS_GLYF_H
#define RCV_LOAD_GLYPHS_GLYF_H

#include "base/stream.h"
#include "load/glyphs/contour_points.h"
#include "spec/glyf.h"

enum {
  RCV_MAX_COMPONENTS = 8192, /* in one glyph, at all depths; enough for a square per component */
  RCV_MAX_COMPONENT_DEPTH = 64
};

typedef struct rcv_glyf {
  rcv_bytes glyf, loca;
  size_t loca_entry_size;
  bool declares_cubics; /* head's glyphDataFormat is 1 */
} rcv_glyf;

rcv_glyf rcv_glyf_open(rcv_bytes head, rcv_bytes loca, rcv_bytes glyf);

/* The offset that loca gives for a glyph, or for the end of the last one. */
size_t rcv_glyf_offset(const rcv_glyf *table, size_t glyph);

/* All zeros for a glyph without a description. */
typedef struct rcv_glyph_description {
  int16_t number_of_contours; /* negative for a composite glyph */
  rcv_box box;                /* as stored, around the points */
  rcv_bytes data;             /* what follows the header */
} rcv_glyph_description;

rcv_status rcv_glyf_describe(const rcv_glyf *table, uint32_t glyph,
                             rcv_glyph_description *description, rcv_error *error);

/* Appends the contours of a simple glyph. */
rcv_status rcv_glyf_read_contours(const rcv_glyf *table, const rcv_glyph_description *description,
                                  rcv_contour_points *contours, rcv_error *error);

typedef struct rcv_glyf_component {
  uint16_t glyph, flags;
  uint16_t parent_point, own_point; /* to be matched, without RCV_ARGS_ARE_XY_VALUES */
  rcv_transform transform;          /* the matrix, and the offset as its shift */
} rcv_glyf_component;

typedef RCV_ARRAY(rcv_glyf_component) rcv_glyf_components;

/* Appends the components of a composite glyph. */
rcv_status rcv_glyf_read_components(const rcv_glyph_description *description,
                                    rcv_glyf_components *components, rcv_error *error);

#endif
