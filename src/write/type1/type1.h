/* The two files of a Type 1 font. */
#ifndef RCV_WRITE_TYPE1_TYPE1_H
#define RCV_WRITE_TYPE1_TYPE1_H

#include "write/type1/advance.h"

/* These append the font program. */
typedef rcv_status rcv_type1_program_writer(const rcv_draft *draft, rcv_buffer *out,
                                            rcv_error *error);
rcv_type1_program_writer rcv_type1_add_pfb, rcv_type1_add_pfa;

rcv_status rcv_type1_add_metrics(const rcv_draft *draft, rcv_buffer *out, rcv_output *notes,
                                 rcv_error *error);

/* The decimals of angles and of other numbers that are not coordinates. */
enum { RCV_TYPE1_PLACES = 6 };

/* Four whole numbers, each after a space, that enclose the box. */
static inline void rcv_type1_add_box(rcv_buffer *out, rcv_box box) {
  box = rcv_box_on_grid(box);
  const double sides[] = {box.min.x, box.min.y, box.max.x, box.max.y};
  for (size_t i = 0; i < RCV_COUNT_OF(sides); i++) {
    rcv_buffer_u8(out, ' ');
    rcv_buffer_decimal(out, sides[i], 0);
  }
}

/* Both files give the centre of the underline. */
static inline double rcv_type1_underline_position(const rcv_draft *draft) {
  const rcv_font_metadata *metadata = rcv_font_get_metadata(draft->source);
  return rcv_round((metadata->underline_top - metadata->underline_thickness / 2) * draft->scale);
}

#endif
