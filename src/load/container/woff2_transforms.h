/* Undoing WOFF2's transformations of `glyf`, `loca` and `hmtx`. */
#ifndef RCV_LOAD_CONTAINER_WOFF2_TRANSFORMS_H
#define RCV_LOAD_CONTAINER_WOFF2_TRANSFORMS_H

#include "base/array.h"
#include "base/buffer.h"
#include "base/reader.h"

/* Starts zeroed. */
typedef struct rcv_woff2_outlines {
  rcv_buffer glyf, loca;
  bool has_long_offsets;
  RCV_ARRAY(int16_t) x_mins; /* one for each glyph */
} rcv_woff2_outlines;

void rcv_woff2_outlines_free(rcv_woff2_outlines *outlines);

rcv_status rcv_woff2_restore_glyf(rcv_bytes transformed, rcv_woff2_outlines *outlines,
                                  rcv_error *error);

/* Appends the table. A side bearing that was left out is its glyph's xMin. */
rcv_status rcv_woff2_restore_hmtx(rcv_bytes transformed, size_t number_of_h_metrics,
                                  const rcv_woff2_outlines *outlines, rcv_buffer *hmtx,
                                  rcv_error *error);

#endif
