/* The parts of a full comparison. Each adds to the sides' findings. */
#ifndef RCV_DIFF_ASPECTS_H
#define RCV_DIFF_ASPECTS_H

#include "diff/sides.h"

void rcv_compare_characters(rcv_sides *sides);
void rcv_compare_line_metrics(rcv_sides *sides);
void rcv_compare_vertical_metrics(rcv_sides *sides);

/* Substitutions and all kinds of positioning. */
void rcv_compare_layout(rcv_sides *sides);

#endif
