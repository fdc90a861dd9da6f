/* CFF's DICT: operands, then their key (Adobe technical note 5176). */
#ifndef RCV_WRITE_CFF_DICTIONARY_H
#define RCV_WRITE_CFF_DICTIONARY_H

#include "base/buffer.h"
#include "spec/cff_keys.h"

/* An offset is always written at this length, so that a DICT can be measured before its offsets
 * are known. */
enum { RCV_CFF_OFFSET_BYTES = 5 };
void rcv_cff_put_offset(rcv_buffer *dictionary, size_t offset);
void rcv_cff_put_link(rcv_buffer *dictionary, rcv_cff_key key, size_t offset);

/* The FontMatrix that a font without one has is that of this em. */
enum { RCV_CFF_DEFAULT_UNITS_PER_EM = 1000 };
void rcv_cff_put_matrix(rcv_buffer *dictionary, double scale);

void rcv_cff_put_operand(rcv_buffer *dictionary, double value);
void rcv_cff_put_key(rcv_buffer *dictionary, rcv_cff_key key);
void rcv_cff_put_numbers(rcv_buffer *dictionary, rcv_cff_key key, const double *values,
                         size_t count);
void rcv_cff_put_number(rcv_buffer *dictionary, rcv_cff_key key, double value);

/* Leaves the entry out if the value is the format's default. */
void rcv_cff_put_unless(rcv_buffer *dictionary, rcv_cff_key key, double value,
                        double default_value);

#endif
