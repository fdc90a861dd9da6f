/* CFF's DICT: operands, then their key (Adobe technical note 5176). */
#ifndef RCV_WRITE_CFF_DICTIONARY_H
#define RCV_WRITE_CFF_DICTIONARY_H

#include "base/buffer.h"

/* Keys from 0xC00 take two bytes. */
typedef enum rcv_cff_key {
  RCV_CFF_VERSION = 0,
  RCV_CFF_NOTICE = 1,
  RCV_CFF_FULL_NAME = 2,
  RCV_CFF_FAMILY_NAME = 3,
  RCV_CFF_WEIGHT = 4,
  RCV_CFF_FONT_BBOX = 5,
  RCV_CFF_BLUE_VALUES = 6,
  RCV_CFF_OTHER_BLUES = 7,
  RCV_CFF_STD_HW = 10,
  RCV_CFF_STD_VW = 11,
  RCV_CFF_CHARSET = 15,
  RCV_CFF_ENCODING = 16,
  RCV_CFF_CHARSTRINGS = 17,
  RCV_CFF_PRIVATE = 18,
  RCV_CFF_SUBRS = 19,
  RCV_CFF_DEFAULT_WIDTH_X = 20,
  RCV_CFF_NOMINAL_WIDTH_X = 21,
  RCV_CFF_COPYRIGHT = 0xC00,
  RCV_CFF_IS_FIXED_PITCH = 0xC01,
  RCV_CFF_ITALIC_ANGLE = 0xC02,
  RCV_CFF_UNDERLINE_POSITION = 0xC03,
  RCV_CFF_UNDERLINE_THICKNESS = 0xC04,
  RCV_CFF_FONT_MATRIX = 0xC07,
  RCV_CFF_BLUE_SCALE = 0xC09,
  RCV_CFF_BLUE_SHIFT = 0xC0A,
  RCV_CFF_BLUE_FUZZ = 0xC0B,
  RCV_CFF_STEM_SNAP_H = 0xC0C,
  RCV_CFF_STEM_SNAP_V = 0xC0D,
  RCV_CFF_LANGUAGE_GROUP = 0xC11,
  RCV_CFF_POSTSCRIPT = 0xC15,
  RCV_CFF_ROS = 0xC1E,
  RCV_CFF_CID_COUNT = 0xC22,
  RCV_CFF_FD_ARRAY = 0xC24,
  RCV_CFF_FD_SELECT = 0xC25,
  RCV_CFF_FONT_NAME = 0xC26
} rcv_cff_key;

/* Always the same length, so that a dictionary can be measured before its offsets are known. */
enum { RCV_CFF_OFFSET_BYTES = 5 };
void rcv_cff_put_offset(rcv_buffer *dictionary, size_t offset);

void rcv_cff_put_key(rcv_buffer *dictionary, rcv_cff_key key);
void rcv_cff_put_numbers(rcv_buffer *dictionary, rcv_cff_key key, const double *values,
                         size_t count);
void rcv_cff_put_number(rcv_buffer *dictionary, rcv_cff_key key, double value);

/* Leaves the entry out if the value is the format's default. */
void rcv_cff_put_unless(rcv_buffer *dictionary, rcv_cff_key key, double value,
                        double default_value);

#endif
