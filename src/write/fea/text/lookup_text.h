/* Lookup blocks, each after those that it calls. */
#ifndef RCV_WRITE_FEA_TEXT_LOOKUP_TEXT_H
#define RCV_WRITE_FEA_TEXT_LOOKUP_TEXT_H

#include "write/fea/text/lookup_names.h"

/* A lookup that applies another one some glyphs further on. */
typedef struct rcv_relay {
  uint32_t call;
  rcv_glyph_filter filter;
  rcv_fea_name name;
} rcv_relay;

/* The caller sets the first three fields, zeroes the others, and frees the arrays. */
typedef struct rcv_lookup_writer {
  rcv_fea_printer *printer;
  rcv_fea_table *table;
  rcv_lookup_tallies *name_counts;
  RCV_ARRAY(rcv_relay) relays;
  rcv_id_array glyphs;
  bool lost_recursion, splits_ligatures_unsafely;
} rcv_lookup_writer;

/* Writes what is left of a feature's lookup, and gives it its `name`. */
void rcv_fea_write_lookup(rcv_lookup_writer *writer, uint16_t index);

#endif
