/* Comparing what two outlines show. */
#ifndef RCV_OUTLINE_COMPARISON_H
#define RCV_OUTLINE_COMPARISON_H

#include "outline/distance.h"

/* In the outlines' units. */
typedef struct rcv_comparison_settings {
  double tolerance;
  double precision; /* of the distance */
  double speck;     /* a hole or short contour thinner than this, on average, may vanish */
} rcv_comparison_settings;

typedef struct rcv_comparison {
  rcv_gap gap;
  bool is_too_far;
  bool fill_differs;    /* one alone has ink somewhere more than the tolerance from both outlines */
  rcv_point fill_place; /* such a place */
} rcv_comparison;

/* Scratch space for one thread; NULL when memory runs out. */
typedef struct rcv_comparer rcv_comparer;
rcv_comparer *rcv_comparer_create(void);
void rcv_comparer_destroy(rcv_comparer *comparer);

/* The distance is between the boundaries of the two fills. That can jump when points move only a
 * little, as a seam opens or closes or a speck vanishes; so where it is too far and yet the fills
 * agree, it is taken from each boundary, specks aside, to the nearest edge of the other outline,
 * buried or not. */
rcv_status rcv_compare_outlines(rcv_comparer *comparer, const rcv_outline outlines[2],
                                const rcv_comparison_settings *settings, rcv_comparison *result,
                                rcv_error *error);

#endif
