/* Builds an ItemVariationStore, in which equal regions, subtables and rows are stored once. */
#ifndef RCV_LAYOUT_STORE_BUILDER_H
#define RCV_LAYOUT_STORE_BUILDER_H

#include "base/byte_set.h"
#include "layout/variation_store.h"

/* The rows of one ItemVariationData. */
typedef struct rcv_delta_rows {
  RCV_ARRAY(int32_t) deltas;
  uint32_t item_count;
  double max_abs_delta;
} rcv_delta_rows;

typedef struct rcv_region_delta {
  uint16_t region;
  double delta;
} rcv_region_delta;

/* Set `axis_count` and zero the rest. A failure is remembered, and reported on writing. */
typedef struct rcv_store_builder {
  size_t axis_count;
  rcv_byte_set regions;
  rcv_byte_set region_indexes; /* of each subtable, as they are written */
  RCV_ARRAY(rcv_delta_rows) subtables;
  rcv_byte_set items;
  RCV_ARRAY(rcv_delta_set_index) indexes; /* of each of `items` */
  RCV_ARRAY(rcv_region_delta) open_item;  /* by ascending region */
  rcv_buffer key;
  bool lacks_memory, overflows;
} rcv_store_builder;

void rcv_store_builder_free(rcv_store_builder *builder);

/* Returns the outer index of a subtable with these regions as its columns, in their order. This is
 * what CFF2's vsindex names. `regions` holds rcv_region_axis entries, and need not be aligned. */
uint16_t rcv_store_builder_add_columns(rcv_store_builder *builder, rcv_bytes regions);

/* Adds to the open item's delta for a region. The sums are rounded. */
void rcv_store_builder_add_delta(rcv_store_builder *builder, const rcv_region_axis *region,
                                 double delta);

/* Adds all the deltas of another store's item to the open one. A missing item has none. */
void rcv_store_builder_add_item(rcv_store_builder *builder, const rcv_variation_store *store,
                                rcv_delta_set_index index);

/* Ends the open item, which may have no deltas, and returns its place. */
rcv_delta_set_index rcv_store_builder_end_item(rcv_store_builder *builder);

rcv_status rcv_store_builder_write(const rcv_store_builder *builder, rcv_buffer *out,
                                   rcv_error *error);

/* Appends a DeltaSetIndexMap for 1 to 65,535 items. */
void rcv_write_delta_set_map(const rcv_delta_set_index *indexes, size_t count, rcv_buffer *out);

#endif
