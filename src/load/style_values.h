/* The STAT table: names for stretches of a variable font's axes. */
#ifndef RCV_LOAD_STYLE_VALUES_H
#define RCV_LOAD_STYLE_VALUES_H

#include "load/font.h"

enum { RCV_STAT_VALUE_COUNT_AT = 12, RCV_STAT_VALUE_LIST_AT = 14 };

/* Damage shows in `table.failed`. A font without the table has no values. */
typedef struct rcv_style_values {
  const rcv_font *font;
  rcv_reader table;
  size_t list, count;
} rcv_style_values;

typedef struct rcv_style_value {
  uint64_t exact_axes; /* a bit for each of the font's axes that stands at the nominal value */
  bool applies;        /* at the font's position */
  bool is_elidable;    /* such as "Regular", which longer names leave out */
  uint16_t name_id, order;
} rcv_style_value;

rcv_style_values rcv_style_values_open(const rcv_font *font);
rcv_style_value rcv_style_value_read(rcv_style_values *values, size_t index);

#endif
