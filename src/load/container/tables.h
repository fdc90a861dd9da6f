/* The table directory of an sfnt. FreeType passes over a table that runs off the end of the file,
 * so lengths are checked here. */
#ifndef RCV_LOAD_CONTAINER_TABLES_H
#define RCV_LOAD_CONTAINER_TABLES_H

#include "base/array.h"
#include "base/buffer.h"
#include "base/reader.h"

typedef struct rcv_table {
  uint32_t tag;
  rcv_bytes bytes;
} rcv_table;

/* By ascending tag, without the empty ones. They point into the file. */
typedef RCV_ARRAY(rcv_table) rcv_tables;

/* 1 unless the file is a collection. */
uint32_t rcv_count_faces(rcv_bytes file);

/* Fails if the face's directory or one of its tables runs past the end of the file. */
rcv_status rcv_tables_check(rcv_bytes sfnt, uint32_t face_index, rcv_error *error);

/* Fills an empty list. The caller frees its items, also on failure. */
rcv_status rcv_tables_list(rcv_tables *tables, rcv_bytes sfnt, uint32_t face_index,
                           rcv_error *error);

/* Empty if there is no such table. */
rcv_bytes rcv_tables_find(const rcv_tables *tables, uint32_t tag);

static inline bool rcv_tables_have(const rcv_tables *tables, uint32_t tag) {
  return rcv_tables_find(tables, tag).size > 0;
}

/* Fills the empty `copy` with the file, in which the face's CBDT and CBLC tables have no tag. */
void rcv_hide_color_bitmaps(rcv_bytes sfnt, uint32_t face_index, rcv_buffer *copy);

typedef struct rcv_tag_text {
  char text[5];
} rcv_tag_text;

/* A tag as printable text, without its trailing spaces. */
rcv_tag_text rcv_tag_name(uint32_t tag);

/* Fails with "table 'TAG' is damaged: CAUSE". */
static inline rcv_status rcv_fail_table(uint32_t tag, const char *cause, rcv_error *error) {
  return RCV_FAIL(error, RCV_ERROR_DAMAGED, "table '%s' is damaged: %s", rcv_tag_name(tag).text,
                  cause);
}

static inline rcv_status rcv_fail_cut_short(const char *where, rcv_error *error) {
  return RCV_FAIL(error, RCV_ERROR_DAMAGED, "the file is cut short in %s", where);
}

#endif
