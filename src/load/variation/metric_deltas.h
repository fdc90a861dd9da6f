/* The MVAR table: how the font-wide metrics vary. */
#ifndef RCV_LOAD_VARIATION_METRIC_DELTAS_H
#define RCV_LOAD_VARIATION_METRIC_DELTAS_H

#include "base/error.h"
#include "layout/variation_store.h"

/* Points into the table. A zeroed struct varies nothing. */
typedef struct rcv_metric_deltas {
  rcv_bytes value_records;
  size_t record_size;
  rcv_variation_store store;
} rcv_metric_deltas;

rcv_status rcv_metric_deltas_read(rcv_metric_deltas *deltas, rcv_bytes table, rcv_error *error);

/* The unrounded change, in font units, of the metric with this value tag. */
double rcv_metric_delta(const rcv_metric_deltas *deltas, uint32_t tag,
                        const rcv_position *position);

#endif
