/* The quick way to the non-zero fill, which serves nearly all glyphs. */
#ifndef RCV_RASTER_WINDINGS_H
#define RCV_RASTER_WINDINGS_H

#include "raster/kernels.h"

/* Appends chords to `line` that cancel its buried parts, so that its signed area is the coverage.
 * The batch holds the whole outline. If the crossings are too many or too close to tell apart,
 * `*is_done` is false and the line is as it was. */
rcv_status rcv_cancel_buried_chords(const rcv_raster_kernels *kernels, rcv_piece_batch *batch,
                                    rcv_polyline *line, bool *is_done, rcv_error *error);

#endif
