/* The parts of rcv_resolve_layout. Positions are from the table's start, and 0 means none. */
#ifndef RCV_WRITE_SFNT_RESOLVER_H
#define RCV_WRITE_SFNT_RESOLVER_H

#include "base/output.h"
#include "layout/lookups.h"
#include "write/sfnt/table_set.h"

typedef struct rcv_resolver {
  rcv_table_set *tables;
  uint32_t tag;
  rcv_layout table;
  rcv_layout *store_table; /* holds the item variation store */
  size_t store;
  bool keeps_variations;
  bool keeps_points; /* so references to TrueType points stay too */
  bool names_points; /* an anchor or a baseline did, and has become plain */
} rcv_resolver;

static inline uint16_t rcv_resolver_read(rcv_resolver *resolver, size_t at) {
  return rcv_read_u16(&resolver->table.reader, at);
}

static inline void rcv_resolver_write(rcv_resolver *resolver, size_t at, uint16_t value) {
  rcv_table_set_write(resolver->tables, resolver->tag, at, value);
}

/* Steps through an array of 16-bit offsets, each part of a record. */
typedef struct rcv_offsets {
  rcv_layout *table;
  size_t base, at, stride, left;
} rcv_offsets;

/* The records follow their count, which is at `base + count_field`; each ends with its offset. */
rcv_offsets rcv_offsets_open(rcv_layout *table, size_t base, size_t count_field, size_t stride);

/* Where the next offset that is not null leads; 0 at the end, or once the table has failed. */
size_t rcv_offsets_next(rcv_offsets *offsets);

/* These fail the table if what they measure does not lie within it. */
size_t rcv_coverage_size(rcv_layout *table, size_t coverage);
size_t rcv_classes_size(rcv_layout *table, size_t classes);

/* Whether a device table refers to variations that are to be applied. */
bool rcv_is_variation(rcv_resolver *resolver, size_t device);

/* The bits of `value` with the delta of such a device table added. */
uint16_t rcv_varied_value(rcv_resolver *resolver, uint16_t value, size_t device);

/* Applies and unlinks the device table whose offset from `base` is at `device_at`, if it refers to
 * variations. Returns whether the value is left without a device table. */
bool rcv_resolve_value(rcv_resolver *resolver, size_t value_at, size_t base, size_t device_at);

void rcv_resolve_gpos_lookup(rcv_resolver *resolver, size_t lookup);
void rcv_resolve_gpos(rcv_resolver *resolver);
void rcv_resolve_base(rcv_resolver *resolver);
void rcv_resolve_colr(rcv_resolver *resolver);
void rcv_resolve_jstf(rcv_resolver *resolver);
void rcv_resolve_math(rcv_resolver *resolver);
rcv_status rcv_resolve_gdef(rcv_resolver *resolver, rcv_font *font, rcv_output *notes,
                            rcv_error *error);

/* For GSUB and GPOS. Feature variations come last, since they may move the table's contents. */
void rcv_check_lists(rcv_resolver *resolver);
rcv_status rcv_resolve_features(rcv_resolver *resolver, rcv_error *error);

#endif
