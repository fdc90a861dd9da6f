/* The STAT table: names for stretches of a variable font's axes. */
#ifndef RCV_LOAD_VARIATION_STYLE_VALUES_H
#define RCV_LOAD_VARIATION_STYLE_VALUES_H

#include "load/variation/design_space.h"

enum { RCV_STAT_VALUE_COUNT_AT = 12, RCV_STAT_VALUE_LIST_AT = 14 };

/* Damage shows in `table.failed`. An empty table has no axes and no values. */
typedef struct rcv_style_values {
  rcv_reader table;
  size_t axis_count; /* STAT's own design axes, which need not be fvar's */
  size_t list, count;
  uint16_t elided_fallback_name_id; /* the name that is left when all others are elided */
} rcv_style_values;

typedef struct rcv_style_axis {
  uint32_t tag;
  uint16_t name_id, ordering;
} rcv_style_axis;

/* What an axis value says about one axis, in 16.16. Without a range, all three are the same. */
typedef struct rcv_style_setting {
  rcv_style_axis axis;
  int32_t nominal, minimum, maximum;
} rcv_style_setting;

/* An axis value table. Those of an unknown format have no settings. */
typedef struct rcv_style_value {
  uint16_t format, name_id;
  bool is_elidable;     /* such as "Regular", which longer names leave out */
  int32_t linked_value; /* in format 3: the bold of this weight, say */
  size_t setting_count;
  rcv_style_setting settings[RCV_MAX_AXES];
} rcv_style_value;

rcv_style_values rcv_style_values_open(rcv_bytes stat);
rcv_style_axis rcv_style_axis_read(rcv_style_values *values, size_t index);
void rcv_style_value_read(rcv_style_values *values, size_t index, rcv_style_value *value);

typedef struct rcv_style_match {
  bool applies;
  uint64_t exact_axes; /* a bit for each of the space's axes that stands at the nominal value */
  uint16_t ordering;   /* the lowest of its axes' */
} rcv_style_match;

/* How a value fits some user coordinates. An axis that the space lacks holds everywhere. */
rcv_style_match rcv_style_value_match(const rcv_style_value *value, const rcv_design_space *space,
                                      const int32_t *coordinates);

#endif
