/* GSUB's feature variations as rules that swap one glyph for another in a part of the design space.
 * Only the first feature variation that matches applies, but all the rules that match do. */
#ifndef RCV_LAYOUT_SWAP_RULES_H
#define RCV_LAYOUT_SWAP_RULES_H

#include "layout/swaps.h"

/* Over all rules. The most in real fonts is about 100. */
enum { RCV_MAX_RULE_BOXES = 1024 };

/* The positions from `min` to `max`, both included. */
typedef struct rcv_condition_box {
  int16_t min[RCV_MAX_AXES], max[RCV_MAX_AXES];
} rcv_condition_box;

typedef RCV_ARRAY(rcv_condition_box) rcv_condition_boxes;

typedef struct rcv_swap_rule {
  rcv_condition_box conditions; /* the feature variation's own */
  rcv_condition_boxes boxes;    /* where the rule applies */
  uint16_t *replacement;        /* by glyph, as in rcv_swaps; NULL if it swaps nothing */
} rcv_swap_rule;

/* Starts zeroed. */
typedef struct rcv_swap_rules {
  RCV_ARRAY(rcv_swap_rule) list;
  uint32_t feature;      /* the tag of the feature that the swaps are in, or 0 */
  uint32_t lost_feature; /* that of one whose variations the rules do not fully say, or 0 */
} rcv_swap_rules;

/* `space` is all that the axes reach, and the source's position is not read. Free the rules after a
 * failure too. */
rcv_status rcv_swap_rules_find(rcv_swap_rules *rules, const rcv_swap_source *source,
                               const rcv_condition_box *space, rcv_error *error);
void rcv_swap_rules_free(rcv_swap_rules *rules);

#endif
