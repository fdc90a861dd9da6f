/* Random cubic contours, and what TrueType asks of their refit. */
#ifndef TESTS_REFIT_QUADRATIC_CONTOURS_H
#define TESTS_REFIT_QUADRATIC_CONTOURS_H

#include "support/random_outlines.h"

enum { MAX_SEGMENTS = 8 };

/* The on-curve points of a contour, with the two handles at each. */
typedef struct sketch {
  uint32_t count, degrees[MAX_SEGMENTS];
  rcv_point at[MAX_SEGMENTS], before[MAX_SEGMENTS], after[MAX_SEGMENTS];
} sketch;

/* Most joins are smooth, some are corners, and some handles have no length. */
static inline sketch random_sketch(test_random *random) {
  const test_family kind = (test_family)random_below(random, FAMILY_COUNT);
  const bool is_mixed = random_below(random, 2);
  sketch made = {.count = 2 + random_below(random, MAX_SEGMENTS - 1)};
  const double step = 2 * M_PI / made.count;
  for (uint32_t i = 0; i < made.count; i++) {
    const uint32_t join = random_below(random, 8);
    const rcv_point at = made.at[i] = random_point(random, kind, step * i);
    const rcv_point handle =
        kind == ROUND ? rcv_scale(random_point(random, kind, step * i + M_PI / 2), step / 3)
                      : random_point(random, kind, 0);
    made.after[i] = join == 0 ? at : rcv_add(at, handle);
    made.before[i] = join == 1 ? random_point(random, kind, step * (i - 0.3)) : rcv_sub(at, handle);
    made.degrees[i] = is_mixed && i > 0 ? 1 + random_below(random, 3) : 3;
  }
  return made;
}

static inline rcv_point placed(rcv_point p, double size, bool is_whole) {
  p = rcv_scale(p, size);
  return is_whole ? (rcv_point){round(p.x), round(p.y)} : p;
}

static inline void draw_sketch(const sketch *shape, double size, bool is_whole,
                               rcv_outline *outline) {
  rcv_outline_clear(outline);
  rcv_outline_move_to(outline, placed(shape->at[0], size, is_whole));
  for (uint32_t i = 0; i < shape->count; i++) {
    const uint32_t next = (i + 1) % shape->count, degree = shape->degrees[i];
    rcv_segment segment = {.degree = degree};
    segment.p[1] = placed(shape->after[i], size, is_whole);
    segment.p[2] = placed(shape->before[next], size, is_whole);
    segment.p[degree] = placed(shape->at[next], size, is_whole);
    rcv_outline_add_segment(outline, &segment);
  }
  assert_ok(rcv_outline_finish(outline, NULL));
}

static inline bool is_multiple(rcv_point p, double grid) {
  return fmod(p.x, grid) == 0 && fmod(p.y, grid) == 0;
}

static inline bool is_midway(const rcv_segment *before, const rcv_segment *after) {
  return before->degree == 2 && after->degree == 2 &&
         before->p[1].x + after->p[1].x == 2 * after->p[0].x &&
         before->p[1].y + after->p[1].y == 2 * after->p[0].y;
}

/* `terms` are one contour in every master, or its default and deltas. After the first, their
 * segments lie `stride` apart. A join is on the grid in all of them, or midway in all of them. */
static inline void assert_storable(const rcv_segment *const terms[], size_t term_count,
                                   size_t stride, size_t count, double grid) {
  for (size_t i = 0; i < count; i++) {
    bool is_stored = true, is_implied = true;
    for (size_t t = 0; t < term_count; t++) {
      const size_t step = t > 0 ? stride : 1;
      const rcv_segment *after = &terms[t][i * step],
                        *before = &terms[t][(i + count - 1) % count * step];
      assert_in_range(after->degree, 1, 2);
      assert_int_equal(after->degree, terms[0][i].degree);
      assert_true(rcv_same_point(before->p[before->degree], after->p[0]));
      assert_true(after->degree == 1 || is_multiple(after->p[1], grid));
      is_stored &= is_multiple(after->p[0], grid);
      is_implied &= is_midway(before, after);
    }
    assert_true(is_stored || is_implied);
  }
}

#endif
