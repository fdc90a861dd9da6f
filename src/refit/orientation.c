/* The chosen orientation is the one that makes the three vectors largest, in dictionary order. */
#include "refit/orientation.h"

enum { VECTOR_COUNT = 3 };

typedef struct oriented_run {
  rcv_run_orientation orientation;
  rcv_point vectors[VECTOR_COUNT];
} oriented_run;

static oriented_run orient_as_travelled(const rcv_point vectors[VECTOR_COUNT], bool is_reversed) {
  oriented_run run = {.orientation = {{1, 1}, false, is_reversed}};
  rcv_run_orientation *chosen = &run.orientation;
  /* Earlier vectors have the last word. */
  for (size_t i = VECTOR_COUNT; i-- > 0;) {
    if (vectors[i].x != 0) chosen->signs.x = copysign(1, vectors[i].x);
    if (vectors[i].y != 0) chosen->signs.y = copysign(1, vectors[i].y);
  }
  for (size_t i = VECTOR_COUNT; i-- > 0;) {
    const double x = vectors[i].x * chosen->signs.x, y = vectors[i].y * chosen->signs.y;
    if (x != y) chosen->swaps_axes = y > x;
  }
  for (size_t i = 0; i < VECTOR_COUNT; i++) run.vectors[i] = rcv_orient(chosen, vectors[i]);
  return run;
}

/* Where a run is its own mirror image, the ties are broken alike for a glyph's left and right. */
static bool comes_first(const oriented_run *a, const oriented_run *b) {
  for (size_t i = 0; i < VECTOR_COUNT; i++) {
    if (a->vectors[i].x != b->vectors[i].x) return a->vectors[i].x > b->vectors[i].x;
    if (a->vectors[i].y != b->vectors[i].y) return a->vectors[i].y > b->vectors[i].y;
  }
  if (a->orientation.swaps_axes != b->orientation.swaps_axes) return b->orientation.swaps_axes;
  return a->orientation.signs.y >= b->orientation.signs.y;
}

rcv_run_orientation rcv_break_orientation_tie(const rcv_point ahead[3]) {
  const rcv_point back[] = {rcv_scale(ahead[0], -1), rcv_scale(ahead[2], -1),
                            rcv_scale(ahead[1], -1)};
  const oriented_run forward = orient_as_travelled(ahead, false);
  const oriented_run backward = orient_as_travelled(back, true);
  return comes_first(&forward, &backward) ? forward.orientation : backward.orientation;
}

bool rcv_run_is_symmetric(const rcv_segment *curves, size_t count, double slack) {
  const rcv_segment *last = &curves[count - 1];
  const rcv_point twice_middle = rcv_add(curves->p[0], rcv_segment_end(last));
  /* The mirror stands square to this. The handles keep it from vanishing where the run is a loop.
   */
  const rcv_point across = rcv_add(rcv_sub(rcv_segment_end(last), curves->p[0]),
                                   rcv_sub(last->p[last->degree - 1], curves->p[1]));
  const double limit = slack * rcv_length(across);
  bool is_mirrored = true, is_turned = true;
  for (size_t i = 0; 2 * i < count && (is_mirrored || is_turned); i++) {
    const rcv_segment *near = &curves[i], *far = &curves[count - 1 - i];
    if (near->degree != far->degree) return false;
    for (uint32_t k = 1; k <= near->degree; k++) {
      const rcv_point a = near->p[k], b = far->p[far->degree - k];
      const rcv_point off_middle = rcv_sub(rcv_add(a, b), twice_middle);
      is_mirrored &= fabs(rcv_dot(off_middle, across)) <= limit &&
                     fabs(rcv_cross(rcv_sub(b, a), across)) <= limit;
      is_turned &= rcv_dot(off_middle, off_middle) <= slack * slack;
    }
  }
  return is_mirrored || is_turned;
}
