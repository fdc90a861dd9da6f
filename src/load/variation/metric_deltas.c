#include "load/variation/metric_deltas.h"

enum { MAJOR_VERSION = 0, VALUE_RECORD_SIZE = 6, VALUE_RECORD_COUNT = 8, STORE_OFFSET = 10 };
enum { VALUE_RECORDS = 12 };
enum { VALUE_TAG = 0, DELTA_SET_OUTER_INDEX = 4, DELTA_SET_INNER_INDEX = 6, MIN_RECORD_SIZE = 8 };

static bool has_whole_subtables(const rcv_variation_store *store) {
  rcv_variation_data data;
  for (size_t outer = 0; outer < store->data_count; outer++)
    if (!rcv_variation_data_open(&data, store, outer)) return false;
  return true;
}

rcv_status rcv_metric_deltas_read(rcv_metric_deltas *deltas, rcv_bytes table, rcv_error *error) {
  *deltas = (rcv_metric_deltas){0};
  if (table.size == 0) return RCV_OK;
  rcv_reader mvar = {table, false};
  const size_t count = rcv_read_u16(&mvar, VALUE_RECORD_COUNT);
  const size_t size = rcv_read_u16(&mvar, VALUE_RECORD_SIZE);
  if (rcv_read_u16(&mvar, MAJOR_VERSION) != 1 || (count > 0 && size < MIN_RECORD_SIZE) ||
      !rcv_reader_has(&mvar, VALUE_RECORDS, count * size) ||
      !rcv_variation_store_open(&deltas->store, table, rcv_read_u16(&mvar, STORE_OFFSET)) ||
      !has_whole_subtables(&deltas->store))
    return RCV_FAIL(error, RCV_ERROR_DAMAGED,
                    "table 'MVAR' is damaged: its version, records or deltas are not valid");
  deltas->value_records = (rcv_bytes){table.data + VALUE_RECORDS, count * size};
  deltas->record_size = size;
  return RCV_OK;
}

double rcv_metric_delta(const rcv_metric_deltas *deltas, uint32_t tag,
                        const rcv_position *position) {
  rcv_reader records = {deltas->value_records, false};
  for (size_t at = 0; at < records.bytes.size; at += deltas->record_size) {
    if (rcv_read_u32(&records, at + VALUE_TAG) != tag) continue;
    const rcv_delta_set_index index = {rcv_read_u16(&records, at + DELTA_SET_OUTER_INDEX),
                                       rcv_read_u16(&records, at + DELTA_SET_INNER_INDEX)};
    rcv_delta_tally tally = {0};
    return rcv_variation_store_delta(&deltas->store, index, position, &tally);
  }
  return 0;
}
