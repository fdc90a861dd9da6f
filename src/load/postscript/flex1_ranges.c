#include "load/postscript/flex1_ranges.h"

static rcv_point along_diagonals(rcv_point sum) {
  return (rcv_point){sum.x + sum.y, sum.x - sum.y};
}

bool rcv_flex1_ranges_start(rcv_flex1_ranges *ranges, const rcv_flex1_sums *sums) {
  ranges->count = 0;
  for (size_t i = 0; i < sums->count; i++) {
    const rcv_point sum = along_diagonals(sums->items[i]);
    if (!RCV_PUSH(*ranges, (rcv_flex1_range){sum, {sum, sum}})) return false;
  }
  return true;
}

void rcv_flex1_ranges_add_region(rcv_flex1_ranges *ranges, const rcv_flex1_sums *sums) {
  for (size_t i = 0; i < ranges->count && i < sums->count; i++) {
    rcv_flex1_range *range = &ranges->items[i];
    const rcv_point delta = rcv_sub(along_diagonals(sums->items[i]), range->at_default);
    const rcv_box moved = {rcv_add(range->reach.min, delta), rcv_add(range->reach.max, delta)};
    range->reach = rcv_box_union(range->reach, moved);
  }
}

static bool may_change_sign(double min, double max) { return min < max && min <= 0 && max >= 0; }

bool rcv_flex1_may_turn(const rcv_flex1_ranges *ranges) {
  for (size_t i = 0; i < ranges->count; i++) {
    const rcv_box reach = ranges->items[i].reach;
    if (may_change_sign(reach.min.x, reach.max.x) || may_change_sign(reach.min.y, reach.max.y))
      return true;
  }
  return false;
}
