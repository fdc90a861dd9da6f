/* A variable font's axes and named instances, as the fvar table gives them. User coordinates, such
 * as 700 on the weight axis, are 16.16 numbers here. */
#ifndef RCV_LOAD_VARIATION_DESIGN_SPACE_H
#define RCV_LOAD_VARIATION_DESIGN_SPACE_H

#include "base/buffer.h"
#include "base/reader.h"
#include "spec/position.h"

enum { RCV_FIXED_ONE = 1 << 16, RCV_NO_NAME_ID = 0xFFFF, RCV_AXIS_IS_HIDDEN = 1 };

/* minimum <= default_value <= maximum. */
typedef struct rcv_design_axis {
  uint32_t tag;
  int32_t minimum, default_value, maximum;
  uint16_t flags, name_id;
} rcv_design_axis;

typedef struct rcv_design_instance {
  const int32_t *coordinates; /* one for each axis, within its range */
  uint16_t subfamily_name_id, postscript_name_id;
  bool is_implied; /* the default instance, which the table need not list; it has no name IDs */
} rcv_design_instance;

/* A zeroed struct is a static font's. */
typedef struct rcv_design_space {
  uint32_t axis_count, instance_count;
  rcv_design_axis *axes;
  rcv_design_instance *instances;
  int32_t *coordinates; /* the instances point into this */
} rcv_design_space;

/* An empty table gives no axes. Free the space after a failure too. */
rcv_status rcv_design_space_read(rcv_design_space *space, rcv_bytes table, rcv_error *error);

/* Makes room for axes that come from elsewhere, to be filled in by the caller. */
rcv_status rcv_design_space_reserve_axes(rcv_design_space *space, uint32_t count, rcv_error *error);
void rcv_design_space_free(rcv_design_space *space);

bool rcv_design_space_same_place(const rcv_design_space *space, const int32_t *first,
                                 const int32_t *second);
bool rcv_design_space_is_default(const rcv_design_space *space, const int32_t *coordinates);

/* The index of the first axis with this tag, or -1. */
int rcv_design_space_find_axis(const rcv_design_space *space, uint32_t tag);

/* From a user coordinate to the range -1 to 1, in 16.16, before avar. */
int32_t rcv_design_axis_normalize(const rcv_design_axis *axis, int32_t coordinate);

/* The decimal of the fewest digits that a 16.16 number stands for: 450.6, and not 450.600006. */
double rcv_coordinate_value(int32_t coordinate);
void rcv_buffer_coordinate(rcv_buffer *text, int32_t coordinate);

#endif
