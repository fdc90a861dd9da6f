/* Where two arcs meet. An arc is a segment that turns back in neither x nor y. */
#ifndef RCV_OUTLINE_OVERLAP_MEETING_H
#define RCV_OUTLINE_OVERLAP_MEETING_H

#include "curve/segment.h"

enum { RCV_MAX_CUTS = 18 }; /* two cubics cross nine times at most, and each is cut there */

typedef struct rcv_arc_cut {
  uint32_t arc; /* 0 for the first arc, 1 for the second */
  double t;
  rcv_point point;
} rcv_arc_cut;

typedef struct rcv_meeting {
  rcv_arc_cut cuts[RCV_MAX_CUTS];
  uint32_t cut_count;
  uint32_t shared_ends; /* that are exactly equal */
  bool needs_weld;      /* two ends are within reach of each other, or the arcs coincide */
} rcv_meeting;

/* Points within `reach` count as one. An end that lies on the other arc cuts it; crossings are
 * sought only where there is no such end, so the pieces must be met again. The search spends
 * `*work`, and is incomplete if that goes below 0. */
void rcv_arcs_meet(const rcv_segment *a, const rcv_segment *b, double reach, int64_t *work,
                   rcv_meeting *meeting);

/* For arcs with the same two ends. */
bool rcv_arcs_coincide(const rcv_segment *a, const rcv_segment *b, double reach);

#endif
