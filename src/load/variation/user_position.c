#include "load/variation/user_position.h"

#include <math.h>

#include "load/container/tables.h"

enum { MAX_DECIMALS = 4 };

typedef struct axis_search {
  const rcv_design_space *space;
  rcv_axis_maps maps; /* without the store of version 2, so that normalizing cannot fail */
  int32_t *coordinates;
  uint32_t axis;
} axis_search;

static int16_t try_coordinate(const axis_search *search, int64_t coordinate) {
  rcv_position position;
  search->coordinates[search->axis] = (int32_t)coordinate;
  (void)rcv_normalize(search->space, &search->maps, search->coordinates, &position, NULL);
  return position.coordinates[search->axis];
}

/* The maps never fall, so bisection finds the lowest coordinate that reaches `wanted`. */
static int64_t find_lowest(const axis_search *search, int wanted) {
  const rcv_design_axis *axis = &search->space->axes[search->axis];
  int64_t low = axis->minimum, high = axis->maximum;
  while (low < high) {
    const int64_t middle = low + (high - low) / 2;
    if (try_coordinate(search, middle) < wanted)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static int32_t find_roundest(const axis_search *search, int16_t wanted) {
  const rcv_design_axis *axis = &search->space->axes[search->axis];
  if (wanted == 0) return axis->default_value;
  if (wanted == RCV_F2DOT14_ONE) return axis->maximum;
  if (wanted == -RCV_F2DOT14_ONE) return axis->minimum;
  const int64_t low = find_lowest(search, wanted), high = find_lowest(search, wanted + 1);
  /* Compilers round a master's place in their own ways, so 700 may lie a step from its peak. */
  const int64_t whole = llround((double)low / RCV_FIXED_ONE) * RCV_FIXED_ONE;
  if (whole > axis->minimum && whole < axis->maximum && whole != axis->default_value &&
      abs(try_coordinate(search, whole) - wanted) <= 1)
    return (int32_t)whole;
  for (int decimals = 1; decimals <= MAX_DECIMALS; decimals++) {
    const double step = RCV_FIXED_ONE / pow(10, decimals);
    const int64_t rounded = llround(round((double)(low + high) / 2 / step) * step);
    if (rounded >= low && rounded < high) return (int32_t)rounded;
  }
  return (int32_t)low;
}

void rcv_denormalize(const rcv_design_space *space, const rcv_axis_maps *maps,
                     const rcv_position *position, int32_t *coordinates) {
  axis_search search = {space, *maps, coordinates, 0};
  search.maps.store = (rcv_variation_store){0};
  for (uint32_t i = 0; i < space->axis_count; i++) coordinates[i] = space->axes[i].default_value;
  for (; search.axis < space->axis_count; search.axis++)
    coordinates[search.axis] =
        find_roundest(&search, rcv_position_coordinate(position, search.axis));
}

void rcv_buffer_variations(rcv_buffer *text, const rcv_design_space *space,
                           const int32_t *coordinates) {
  const size_t start = text->size;
  for (uint32_t i = 0; i < space->axis_count; i++) {
    if (coordinates[i] == space->axes[i].default_value) continue;
    rcv_buffer_printf(text, "%s%s=", text->size > start ? "," : "",
                      rcv_tag_name(space->axes[i].tag).text);
    rcv_buffer_coordinate(text, coordinates[i]);
  }
}
