/* What overlap removal and contour direction share. */
#ifndef RCV_OUTLINE_OVERLAP_REMOVER_H
#define RCV_OUTLINE_OVERLAP_REMOVER_H

#include "outline/outline.h"
#include "outline/overlap/boundary.h"
#include "outline/segment_index.h"
#include <recurve/overlap.h>

typedef struct rcv_contour_facts {
  rcv_box box;      /* of the control points */
  double area;      /* signed */
  uint32_t group;   /* toward the contour that stands for those that turn together */
  int8_t direction; /* -1 if it is to be reversed */
} rcv_contour_facts;

struct rcv_overlap_remover {
  RCV_ARRAY(rcv_contour_facts) facts;
  double reach; /* suits the size of the surveyed outline */
  rcv_graph graph;
  rcv_boundary boundary;
  rcv_outline result;
  rcv_segment_index source_index, result_index;
};

/* Starts on an outline: fills in the facts and the reach, and gives the graph its work. False when
 * memory runs out. */
bool rcv_remover_survey(rcv_overlap_remover *remover, const rcv_outline *outline);

/* The winding number of all the other contours at the start of one. */
int rcv_remover_winding_around(rcv_overlap_remover *remover, const rcv_outline *outline,
                               size_t contour);

/* Surveys the outline, and sets each contour's direction as rcv_orient_contours would turn it.
 * False when memory runs out. */
bool rcv_remover_choose_directions(rcv_overlap_remover *remover, const rcv_outline *outline);

/* Reverses the contours whose facts say so. */
void rcv_remover_turn_contours(const rcv_overlap_remover *remover, rcv_outline *outline);

#endif
