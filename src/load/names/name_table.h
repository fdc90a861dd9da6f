/* The records of the 'name' table, and their text in UTF-8. */
#ifndef RCV_LOAD_NAMES_NAME_TABLE_H
#define RCV_LOAD_NAMES_NAME_TABLE_H

#include "base/buffer.h"
#include "base/notes.h"
#include "base/reader.h"
#include "spec/encodings/platforms.h"

enum { RCV_NAME_HEADER_SIZE = 6, RCV_NAME_RECORD_SIZE = 12, RCV_NAME_STORAGE_OFFSET_AT = 4 };
enum { RCV_NAME_RECORD_NAME_ID = 6 };

typedef struct rcv_name_record {
  rcv_platform_ids ids;
  uint16_t name_id;
  size_t offset, length; /* within the table's storage */
  rcv_bytes bytes;       /* without data if they lie outside the table */
} rcv_name_record;

/* The number of records that lie within the table. */
size_t rcv_name_count(rcv_bytes table);
rcv_name_record rcv_name_record_at(rcv_bytes table, size_t index);

/* Appends the text without a terminator. False, with nothing appended, if it cannot be read. */
bool rcv_name_decode(const rcv_name_record *record, rcv_buffer *text);

/* A table with an index by name id, since a font may have thousands of named instances. */
typedef struct rcv_name_table {
  rcv_bytes bytes;
  RCV_ARRAY(uint32_t) keys; /* a name id above a record's index, in ascending order */
} rcv_name_table;

/* Adds a note if one of the standard names is there only in a form that cannot be read. */
rcv_status rcv_name_table_open(rcv_name_table *table, rcv_bytes bytes, rcv_notes *notes,
                               rcv_error *error);
void rcv_name_table_free(rcv_name_table *table);

/* Appends the best text that has this id, in English if there is one. Returns the index of its
 * record, or SIZE_MAX. */
size_t rcv_name_find(const rcv_name_table *table, uint32_t name_id, rcv_buffer *text);

/* Appends a character in UTF-8, unless it is U+0000. */
void rcv_add_character(rcv_buffer *text, uint32_t code_point);

#endif
