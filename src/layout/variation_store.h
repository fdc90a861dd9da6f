/* Reads an ItemVariationStore and a DeltaSetIndexMap in place. Nothing here allocates or changes
 * its arguments, so threads may share them. */
#ifndef RCV_LAYOUT_VARIATION_STORE_H
#define RCV_LAYOUT_VARIATION_STORE_H

#include "base/reader.h"
#include "spec/position.h"

/* A zeroed struct is a store without deltas. */
typedef struct rcv_variation_store {
  rcv_bytes bytes;        /* from the store's start to the end of its table */
  const uint8_t *regions; /* the variationRegions array */
  uint16_t axis_count, region_count, data_count;
  /* The owner may point this at what rcv_variation_store_scalars gave, to save the work of finding
   * them for each delta. The store then answers for that position, whichever it is passed. */
  const double *scalars;
} rcv_variation_store;

/* Opens the store at `offset` in `table`; offset 0 means none. Returns false, and leaves the store
 * empty, if its header or regions are damaged or it has more than RCV_MAX_AXES axes. */
bool rcv_variation_store_open(rcv_variation_store *store, rcv_bytes table, size_t offset);

/* `region` and `axis` must be below the store's counts. */
rcv_region_axis rcv_variation_store_region(const rcv_variation_store *store, size_t region,
                                           size_t axis);

/* 0 for a region that the store lacks. A reader that is given no position applies no region, so the
 * default position gets none, not even one that ignores all axes. */
double rcv_variation_store_scalar(const rcv_variation_store *store, size_t region,
                                  const rcv_position *position);

/* Fills in one scalar for each of the store's regions. */
void rcv_variation_store_scalars(const rcv_variation_store *store, const rcv_position *position,
                                 double *scalars);

/* An ItemVariationData: a row of deltas for each item, and a column for each of some regions. */
typedef struct rcv_variation_data {
  uint16_t item_count, region_index_count, word_delta_count;
  bool has_long_words;
  const uint8_t *region_indexes, *delta_sets;
} rcv_variation_data;

/* Returns false, and leaves `data` empty, if there is no such subtable or it is cut short. */
bool rcv_variation_data_open(rcv_variation_data *data, const rcv_variation_store *store,
                             size_t outer);

/* `item` and `column` must be below item_count and region_index_count. */
uint16_t rcv_variation_data_region(const rcv_variation_data *data, size_t column);
int32_t rcv_variation_data_delta(const rcv_variation_data *data, size_t item, size_t column);

/* Fills in the region of a column, with zeros for the axes that it ignores or that the store lacks.
 * Returns false if there is no such region. */
bool rcv_variation_data_axes(const rcv_variation_data *data, const rcv_variation_store *store,
                             size_t column, rcv_region_axis axes[RCV_MAX_AXES]);

/* Fills in one scalar for each column, which is what CFF2's blend operator multiplies by. */
void rcv_variation_data_scalars(const rcv_variation_data *data, const rcv_variation_store *store,
                                const rcv_position *position, double *scalars);

typedef struct rcv_delta_set_index {
  uint16_t outer, inner;
} rcv_delta_set_index;

/* A count of the columns and axes read, for callers that cap their work, and whether any were
 * damaged. */
typedef struct rcv_delta_tally {
  size_t steps;
  bool failed;
} rcv_delta_tally;

/* The unrounded change of an item at `position`. An index past the store's items, such as
 * NO_VARIATION_INDEX, gives 0. So does a damaged subtable, which sets `tally->failed`. */
double rcv_variation_store_delta(const rcv_variation_store *store, rcv_delta_set_index index,
                                 const rcv_position *position, rcv_delta_tally *tally);

/* A zeroed struct is the implicit map, where an item's number is its own index. */
typedef struct rcv_delta_set_map {
  const uint8_t *map_data;
  uint32_t map_count;
  uint8_t entry_size, inner_bit_count;
} rcv_delta_set_map;

/* Opens the map at `offset` in `table`; offset 0 means none. Returns false if it is damaged. */
bool rcv_delta_set_map_open(rcv_delta_set_map *map, rcv_bytes table, size_t offset);

/* Items past the map's end share its last entry. */
rcv_delta_set_index rcv_delta_set_map_find(const rcv_delta_set_map *map, uint32_t item);

#endif
