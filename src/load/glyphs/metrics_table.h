/* The advances and side bearings of one direction: hmtx with HVAR, or vmtx with VVAR. */
#ifndef RCV_LOAD_GLYPHS_METRICS_TABLE_H
#define RCV_LOAD_GLYPHS_METRICS_TABLE_H

#include "base/error.h"
#include "layout/variation_store.h"

/* A zeroed struct stands for a font without the table. */
typedef struct rcv_metrics_table {
  rcv_bytes records;
  size_t long_metric_count; /* numberOfHMetrics or numOfLongVerMetrics */

  uint32_t variations_tag; /* HVAR or VVAR, or 0 if the font has none */
  bool has_damaged_variations;
  rcv_variation_store store;
  rcv_delta_set_map advance_mapping;
  rcv_delta_set_map top_bearing_mapping, origin_mapping; /* only in VVAR */
} rcv_metrics_table;

/* HVAR and VVAR may be empty. Damage to them is reported when a delta is asked for. */
rcv_metrics_table rcv_metrics_table_horizontal(rcv_bytes hhea, rcv_bytes hmtx, rcv_bytes hvar);
rcv_metrics_table rcv_metrics_table_vertical(rcv_bytes vhea, rcv_bytes vmtx, rcv_bytes vvar);

/* The number of glyphs, from the first on, whose metrics are whole in a table cut short. */
size_t rcv_metrics_table_whole_count(const rcv_metrics_table *table);

/* The stored advance. Where the table is cut short, the last one that it holds. */
uint16_t rcv_metrics_table_advance(const rcv_metrics_table *table, uint32_t glyph);

/* The stored left or top side bearing, or `fallback` where the table is cut short. */
double rcv_metrics_table_bearing(const rcv_metrics_table *table, uint32_t glyph, double fallback);

/* The unrounded advance at a position, by HVAR or VVAR; the stored one if the font has neither. */
rcv_status rcv_metrics_table_varied_advance(const rcv_metrics_table *table, uint32_t glyph,
                                            const rcv_position *position, double *advance,
                                            rcv_error *error);

/* Adds the glyph's delta from the table's `top_bearing_mapping` or `origin_mapping`, if it has one.
 */
rcv_status rcv_metrics_table_add_delta(const rcv_metrics_table *table,
                                       const rcv_delta_set_map *mapping, uint32_t glyph,
                                       const rcv_position *position, double *value,
                                       rcv_error *error);

#endif
