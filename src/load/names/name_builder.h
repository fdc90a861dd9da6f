/* Puts a 'name' table together from new names and those of a source table. */
#ifndef RCV_LOAD_NAMES_NAME_BUILDER_H
#define RCV_LOAD_NAMES_NAME_BUILDER_H

#include "load/names/name_table.h"
#include "spec/name_ids.h"

typedef struct rcv_built_name {
  uint64_t key; /* platform, encoding, language and name id: the order of the table */
  size_t start, size;
} rcv_built_name;

/* The caller frees `records` and `texts`. A failed allocation sets `texts.failed`. */
typedef struct rcv_name_builder {
  rcv_reader source;
  uint32_t replaced;       /* a bit for each name id */
  const bool *is_replaced; /* for each record of the source, or NULL */
  uint16_t encoding;       /* of the new records, which are for Windows */
  RCV_ARRAY(rcv_built_name) records;
  rcv_buffer texts;
} rcv_name_builder;

/* Whether a record is in an encoding from before Unicode that can be read. */
bool rcv_name_is_older(rcv_platform_ids ids);

/* These are the steps, in order. The first replaces a name in all languages with the parts joined,
 * or with nothing if they are empty. */
void rcv_name_builder_set(rcv_name_builder *table, rcv_name_id id, const char *first,
                          const char *separator, const char *second);

/* Gives one record a new text. If its older encoding might not hold that, a record for Windows is
 * made instead, unless there is one. The caller marks the record in `is_replaced`. */
void rcv_name_builder_replace(rcv_name_builder *table, const rcv_name_record *record,
                              const char *text);

/* Gives each name in an older encoding a record in Unicode. */
void rcv_name_builder_add_unicode(rcv_name_builder *table);
void rcv_name_builder_keep_others(rcv_name_builder *table, bool has_converted);

/* False if the names do not fit the table's 16-bit offsets. */
bool rcv_name_builder_serialize(rcv_name_builder *table, rcv_buffer *name);

#endif
