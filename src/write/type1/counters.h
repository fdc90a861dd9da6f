/* Type 2 counter masks in the two forms that Type 1 has: hstem3 and vstem3, and the list that
 * OtherSubrs 12 and 13 take (Adobe technical note 5015). */
#ifndef RCV_WRITE_TYPE1_COUNTERS_H
#define RCV_WRITE_TYPE1_COUNTERS_H

#include "hint/hints.h"

/* Whether the `active` stems of one direction (NULL for all) are a counter group that hstem3 or
 * vstem3 can declare. */
bool rcv_type1_is_stem3(const rcv_glyph_hints *hints, const uint8_t *active, bool is_vertical);

/* Groups that would not fit are left out, those of the lowest priority first. */
typedef struct rcv_counter_list {
  size_t count;
  double values[4 * RCV_MAX_STEMS];
} rcv_counter_list;

/* Lists the counter groups that hstem3 and vstem3 cannot declare. The list is empty if there are
 * none. */
void rcv_type1_list_counters(const rcv_glyph_hints *hints, double side_bearing,
                             rcv_counter_list *list);

#endif
