/* The files that hold a set of tables. Each function fills an empty buffer. */
#ifndef RCV_WRITE_SFNT_CONTAINER_CONTAINER_H
#define RCV_WRITE_SFNT_CONTAINER_CONTAINER_H

#include "spec/search_hints.h"
#include "write/progress.h"
#include "write/sfnt/table_set.h"

/* The sfntVersion, which tells the kind of outlines. */
uint32_t rcv_sfnt_flavor(const rcv_table_set *set);

rcv_status rcv_write_opentype(rcv_table_set *set, rcv_buffer *file, rcv_error *error);
rcv_status rcv_write_woff(rcv_table_set *set, rcv_buffer *file, rcv_error *error);
rcv_status rcv_write_woff2(rcv_table_set *set, bool is_quick, rcv_progress progress,
                           rcv_buffer *file, rcv_error *error);

/* Writes the OpenType header and table directory, and sets the checksum adjustment in 'head' for a
 * file of `*file_size` bytes that has the tables after them in the same order. */
rcv_status rcv_write_directory(rcv_table_set *set, rcv_buffer *directory, uint32_t *file_size,
                               rcv_error *error);

/* The checksum that a written directory gives its table `index`. */
uint32_t rcv_directory_checksum(const rcv_buffer *directory, size_t index);

static inline void rcv_pad_to_four(rcv_buffer *file) { rcv_buffer_zeros(file, -file->size & 3); }

#endif
