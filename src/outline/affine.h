/* Arithmetic on affine maps. */
#ifndef RCV_OUTLINE_AFFINE_H
#define RCV_OUTLINE_AFFINE_H

#include "outline/outline.h"

#define RCV_IDENTITY ((rcv_transform){.xx = 1, .yy = 1})

/* The map that applies `inner` and then `outer`. */
static inline rcv_transform rcv_transform_compose(const rcv_transform *outer,
                                                  const rcv_transform *inner) {
  return (rcv_transform){
      outer->xx * inner->xx + outer->xy * inner->yx, outer->xx * inner->xy + outer->xy * inner->yy,
      outer->yx * inner->xx + outer->yy * inner->yx, outer->yx * inner->xy + outer->yy * inner->yy,
      rcv_transform_point(outer, inner->shift)};
}

static inline double rcv_transform_determinant(const rcv_transform *map) {
  return map->xx * map->yy - map->xy * map->yx;
}

/* The determinant must not be 0. */
static inline rcv_transform rcv_transform_invert(const rcv_transform *map) {
  const double det = rcv_transform_determinant(map);
  rcv_transform inverse = {map->yy / det, -map->xy / det, -map->yx / det, map->xx / det, {0, 0}};
  inverse.shift = rcv_scale(rcv_transform_point(&inverse, map->shift), -1);
  return inverse;
}

/* The smallest upright box around the mapped box. */
static inline rcv_box rcv_transform_box(const rcv_transform *map, rcv_box box) {
  const rcv_point first = rcv_transform_point(map, box.min);
  const rcv_box diagonal =
      rcv_box_with_point((rcv_box){first, first}, rcv_transform_point(map, box.max));
  return rcv_box_with_point(
      rcv_box_with_point(diagonal, rcv_transform_point(map, (rcv_point){box.min.x, box.max.y})),
      rcv_transform_point(map, (rcv_point){box.max.x, box.min.y}));
}

#endif
