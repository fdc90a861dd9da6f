#ifndef RCV_WRITE_FEA_AUTOMATIC_ANCHOR_ORDER_H
#define RCV_WRITE_FEA_AUTOMATIC_ANCHOR_ORDER_H

#include "write/fea/automatic/anchor_choice.h"

/* Gives the compiler's mark features their places among the lookups, and takes back the anchors
 * that it would apply in the wrong order. The attachments must have their names. */
void rcv_order_anchors(rcv_anchor_plan *plan);

#endif
