/* Builds `gvar`, glyph by glyph: start one, fill in its deltas, and end it. */
#ifndef RCV_WRITE_GLYF_GVAR_BUILDER_H
#define RCV_WRITE_GLYF_GVAR_BUILDER_H

#include "base/byte_set.h"
#include "spec/position.h"
#include "write/glyf/tuple_packing.h"

/* Zero it, and set `axis_count`. */
typedef struct rcv_gvar_builder {
  size_t axis_count;
  rcv_byte_set peaks; /* the shared tuples */
  rcv_buffer data;
  RCV_ARRAY(uint32_t) offsets;

  /* The glyph in hand. */
  rcv_tuple_points points;
  size_t tuple_count;
  RCV_ARRAY(rcv_region_axis) regions;
  RCV_ARRAY(rcv_point) deltas;

  /* Scratch memory. */
  RCV_ARRAY(bool) is_listed;
  rcv_buffer headers, serialized, other_packing, best;
} rcv_gvar_builder;

void rcv_gvar_builder_free(rcv_gvar_builder *builder);

void rcv_gvar_start_glyph(rcv_gvar_builder *builder, rcv_tuple_points points);

/* The glyph's deltas for a region, which start at zero and must stay whole numbers. They are valid
 * until the next call, and NULL when memory runs out. */
rcv_point *rcv_gvar_deltas(rcv_gvar_builder *builder, const rcv_region_axis *region);

rcv_status rcv_gvar_end_glyph(rcv_gvar_builder *builder, rcv_error *error);

/* Fills an empty buffer, after the last glyph. */
rcv_status rcv_gvar_write(rcv_gvar_builder *builder, rcv_buffer *table, rcv_error *error);

#endif
