/* The numbers in COLRv1's paints, at the font's position and in its palette. */
#ifndef RCV_COLOR_PAINT_VALUES_H
#define RCV_COLOR_PAINT_VALUES_H

#include "color/colr_table.h"
#include "color/painting.h"
#include "layout/variation_store.h"

/* Serves one thread. Damage is left in `reader.failed` and `tally.failed`. */
typedef struct rcv_paint_values {
  rcv_reader reader;
  rcv_palette palette;
  const rcv_position *position;
  rcv_variation_store store; /* empty at the default position */
  rcv_delta_set_map map;
  bool is_store_damaged;
  double *scalars;
  rcv_delta_tally tally;
} rcv_paint_values;

/* The caller frees `values->scalars`, also after a failure. */
rcv_status rcv_paint_values_open(rcv_paint_values *values, rcv_bytes colr, rcv_palette palette,
                                 const rcv_position *position, rcv_error *error);

/* The target of the 24-bit offset at `field` in the paint. A null offset is damage. */
size_t rcv_paint_follow(rcv_paint_values *values, size_t paint, size_t field);

/* Each takes the offset of a paint of that kind, or of a ClipBox. */
rcv_color rcv_read_solid(rcv_paint_values *values, size_t paint);
rcv_transform rcv_read_paint_transform(rcv_paint_values *values, size_t paint);
rcv_box rcv_read_clip_box(rcv_paint_values *values, size_t clip_box);

/* Gives the geometry, `extend` and `stop_count`, which is then the number that rcv_read_color_stop
 * can read. */
rcv_gradient rcv_read_gradient(rcv_paint_values *values, size_t paint);
rcv_color_stop rcv_read_color_stop(rcv_paint_values *values, size_t paint, uint16_t index);

#endif
