/* The numbers in GPOS and GDEF: value records, anchors and their device tables. */
#ifndef RCV_LAYOUT_VALUES_H
#define RCV_LAYOUT_VALUES_H

#include "layout/lookups.h"

#define RCV_NO_VARIATION_INDEX UINT32_MAX

/* A length as it is stored. Two that are equal are equal at every position of a variable font. */
typedef struct rcv_layout_length {
  int16_t at_default;
  uint32_t variation_index; /* the outer index above the inner one */
  size_t device;            /* a table of corrections for pixel sizes that are not all 0, or 0 */
} rcv_layout_length;

/* The fields of a value record, in the order of their bits in a valueFormat. */
typedef enum rcv_value_field {
  RCV_X_PLACEMENT,
  RCV_Y_PLACEMENT,
  RCV_X_ADVANCE,
  RCV_Y_ADVANCE,
  RCV_VALUE_FIELD_COUNT
} rcv_value_field;

typedef struct rcv_value_record {
  rcv_layout_length fields[RCV_VALUE_FIELD_COUNT];
} rcv_value_record;

/* An anchor that names a contour point gives the coordinates that it also holds. A null
 * offset gives the origin. */
typedef struct rcv_layout_anchor {
  rcv_layout_length x, y;
} rcv_layout_anchor;

static inline size_t rcv_value_record_size(unsigned format) {
  return 2 * (size_t)__builtin_popcount(format);
}

/* `device` is a Device or VariationIndex table, or 0. */
rcv_layout_length rcv_layout_read_length(rcv_layout *table, int16_t at_default, size_t device);

/* `base` is where the record's offsets count from. */
rcv_layout_length rcv_layout_read_field(rcv_layout *table, uint16_t format, size_t record,
                                        size_t base, rcv_value_field field);
rcv_value_record rcv_layout_read_value(rcv_layout *table, uint16_t format, size_t record,
                                       size_t base);
rcv_layout_anchor rcv_layout_read_anchor(rcv_layout *table, size_t anchor);

/* The length at the position of `gdef`, whose variation store holds the deltas. */
int rcv_layout_length_at(rcv_layout *gdef, rcv_layout_length length);

static inline bool rcv_layout_lengths_equal(rcv_layout_length a, rcv_layout_length b) {
  return a.at_default == b.at_default && a.variation_index == b.variation_index &&
         a.device == b.device;
}

static inline bool rcv_layout_length_is_zero(rcv_layout_length length) {
  return length.at_default == 0 && length.variation_index == RCV_NO_VARIATION_INDEX &&
         !length.device;
}

/* A Device table's sizes run from `*start_size` to `*end_size`. */
void rcv_device_sizes(rcv_layout *table, size_t device, uint32_t *start_size, uint32_t *end_size);
int rcv_device_correction(rcv_layout *table, size_t device, uint32_t size);

#endif
