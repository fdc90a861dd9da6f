/* The OtherSubrs of a Type 1 font. They are PostScript procedures, which are known here by their
 * numbers in the Type 1 book and in Adobe technical note 5015. */
#ifndef RCV_LOAD_POSTSCRIPT_TYPE1_TYPE1_OTHERSUBRS_H
#define RCV_LOAD_POSTSCRIPT_TYPE1_TYPE1_OTHERSUBRS_H

#include "load/postscript/type1/type1_font.h"

/* A flex is seven moves: to a reference point, and then along its two curves. */
enum { RCV_FLEX_MOVES = 7 };

/* Each of up to 96 stems takes two numbers, and may be in more than one group. */
enum { RCV_MAX_COUNTER_ARGUMENTS = 4 * RCV_MAX_STEMS };

typedef struct rcv_type1_interpreter {
  rcv_charstring_run *run;
  const rcv_type1_font *font;
  rcv_point side_bearing; /* the point that stems are measured from */
  bool is_flexing;
  size_t flex_count, result_count, counter_count;
  rcv_point flex_step; /* the moves since the last point of the flex */
  rcv_point flex_steps[RCV_FLEX_MOVES];
  double results[RCV_CFF2_MAX_OPERANDS]; /* what `pop` takes, from the last to the first */
  double counter_arguments[RCV_MAX_COUNTER_ARGUMENTS]; /* from the last to the first */
} rcv_type1_interpreter;

/* Records a stem whose edge is measured from the side bearing point, and returns its bit. */
size_t rcv_record_type1_stem(rcv_type1_interpreter *self, bool is_vertical, rcv_stem stem);

void rcv_run_callothersubr(rcv_type1_interpreter *self);

#endif
