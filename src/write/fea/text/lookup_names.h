/* Lookups are named after the feature that they serve, such as `liga_2` and `calt_single_1`. */
#ifndef RCV_WRITE_FEA_TEXT_LOOKUP_NAMES_H
#define RCV_WRITE_FEA_TEXT_LOOKUP_NAMES_H

#include "write/fea/text/printer.h"

typedef struct rcv_lookup_tally {
  rcv_tag_text feature;
  uint32_t counts[2]; /* of the lookups in the feature, and of those that they call */
} rcv_lookup_tally;

/* A zeroed array has given no names. */
typedef RCV_ARRAY(rcv_lookup_tally) rcv_lookup_tallies;

/* Gives `name` a new text. `kind` is NULL for a lookup of the feature itself. */
void rcv_fea_make_name(rcv_fea_job *job, rcv_lookup_tallies *counts, uint32_t feature,
                       const char *kind, rcv_fea_name *name);

typedef struct rcv_part_name {
  char text[sizeof(rcv_fea_name) + 16];
} rcv_part_name;

rcv_part_name rcv_fea_part_name(const rcv_fea_name *name, uint32_t part);

/* Prints "lookup NAME" for each part, between `before` and `after`. */
void rcv_fea_print_references(rcv_fea_printer *printer, const rcv_fea_name *name,
                              const char *before, const char *after);

#endif
