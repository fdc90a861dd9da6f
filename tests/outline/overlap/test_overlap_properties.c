/* Random shapes on a coarse grid, where coincidences are common, held against a plain polygon. */
#include "outline/outline.h"
#include "outline/svg_path.h"
#include "support/testing.h"
#include <recurve/overlap.h>

enum { SHAPES = 300, GRID = 5, PROBES = 60, CHORDS = 48 };
static const double STEP = 100;
static const double CLEARANCE = 1; /* above the error of CHORDS chords on this grid */

typedef RCV_ARRAY(rcv_box) polygon; /* each box is a chord, from min to max */

static void flatten(const rcv_outline *outline, polygon *chords) {
  chords->count = 0;
  for (size_t i = 0; i < outline->segments.count; i++) {
    const rcv_segment *segment = &outline->segments.items[i];
    const int count = segment->degree == 1 ? 1 : CHORDS;
    rcv_point from = segment->p[0];
    for (int k = 1; k <= count; k++) {
      const rcv_point to = rcv_segment_point(segment, (double)k / count);
      assert_true(RCV_PUSH(*chords, (rcv_box){from, to}));
      from = to;
    }
  }
}

/* Counted upward, unlike the library's. False if the point is too near an edge to tell. */
static bool winding_at(const polygon *chords, rcv_point p, int *winding) {
  *winding = 0;
  for (const rcv_box *c = chords->items; c < chords->items + chords->count; c++) {
    if (p.x < rcv_min(c->min.x, c->max.x) - CLEARANCE) continue;
    if (p.x > rcv_max(c->min.x, c->max.x) + CLEARANCE) continue;
    const rcv_point along = rcv_sub(c->max, c->min), to_p = rcv_sub(p, c->min);
    const double t = rcv_max(0, rcv_min(1, rcv_dot(to_p, along) / rcv_dot(along, along)));
    if (rcv_distance(p, rcv_lerp(c->min, c->max, t)) < CLEARANCE) return false;
    if ((c->min.x > p.x) != (c->max.x > p.x) && along.y * to_p.x / along.x > to_p.y)
      *winding += along.x < 0 ? 1 : -1;
  }
  return true;
}

static rcv_point grid_point(test_random *random) {
  const double x = STEP * random_below(random, GRID);
  return (rcv_point){x, STEP * random_below(random, GRID)};
}

static void draw_scribble(test_random *random, uint32_t most_degree, rcv_outline *outline) {
  rcv_outline_move_to(outline, grid_point(random));
  for (uint32_t i = 2 + random_below(random, 4); i > 0; i--) {
    rcv_segment segment = {.degree = 1 + random_below(random, most_degree)};
    for (uint32_t k = 1; k <= segment.degree; k++) segment.p[k] = grid_point(random);
    rcv_outline_add_segment(outline, &segment);
  }
}

/* A box, or the oval that touches its sides. */
static void draw_box(test_random *random, bool is_round, rcv_outline *outline) {
  const rcv_point a = grid_point(random), b = grid_point(random);
  const rcv_point corners[] = {a, {b.x, a.y}, b, {a.x, b.y}, a};
  rcv_outline_move_to(outline, is_round ? rcv_lerp(corners[3], a, 0.5) : corners[3]);
  for (size_t i = 0; i < 4; i++) {
    if (is_round)
      rcv_outline_quad_to(outline, corners[i], rcv_lerp(corners[i], corners[i + 1], 0.5));
    else
      rcv_outline_line_to(outline, corners[i]);
  }
}

/* The first contour again, in other pieces and perhaps of another degree or direction. */
static void draw_twin(test_random *random, rcv_outline *outline) {
  assert_ok(rcv_outline_finish(outline, NULL));
  if (outline->contours.count == 0) return;
  rcv_outline_move_to(outline, outline->segments.items[0].p[0]);
  for (size_t i = 0; i < outline->contours.items[0].count; i++) {
    rcv_segment segment = outline->segments.items[i];
    if (random_below(random, 2)) segment = rcv_segment_elevated(&segment);
    const double t = (1 + random_below(random, 5)) / 5.0;
    const rcv_segment parts[] = {rcv_segment_part(&segment, 0, t),
                                 rcv_segment_part(&segment, t, 1)};
    for (size_t k = 0; k < 2; k++) rcv_outline_add_segment(outline, &parts[k]);
  }
  assert_ok(rcv_outline_finish(outline, NULL));
  if (random_below(random, 2)) rcv_outline_reverse_contour(outline, outline->contours.count - 1);
}

typedef enum family { POLYGONS, QUADRATICS, CUBICS, OVALS, TWINS, TURNED, NUDGED } family;

static void draw_shape(test_random *random, family kind, rcv_outline *outline) {
  rcv_outline_clear(outline);
  for (uint32_t i = 1 + random_below(random, 4); i > 0; i--) {
    if (kind == OVALS || (kind > OVALS && random_below(random, 2)))
      draw_box(random, random_below(random, 3) > 0, outline);
    else
      draw_scribble(random, kind < OVALS ? (uint32_t)kind + 1 : 3, outline);
  }
  if (kind >= TWINS) draw_twin(random, outline);
  assert_ok(rcv_outline_finish(outline, NULL));
  if (kind == TURNED) /* coincidences that hold only to the last bits */
    rcv_outline_transform(outline, &(rcv_transform){0.8, -0.6, 0.6, 0.8, {STEP, -STEP}});
  if (kind == NUDGED && outline->contours.count > 0) { /* near misses of every size */
    const double size = pow(10, random_between(random, -8, 0));
    const double angle = random_between(random, 0, 2 * M_PI);
    for (size_t i = 0; i < outline->contours.items[0].count; i++)
      for (rcv_point *p = outline->segments.items[i].p; p < outline->segments.items[i].p + 4; p++)
        *p = rcv_add(*p, (rcv_point){size * cos(angle), size * sin(angle)});
  }
}

static void fail_with(const rcv_outline *source, const char *fault) {
  rcv_buffer path = {0};
  rcv_svg_path_add_outline(&path, source, 12);
  rcv_buffer_u8(&path, 0);
  fail_msg("%s: %s", fault, (const char *)path.data);
}

static void check_family(family kind) {
  test_random random = {kind + 1};
  rcv_overlap_remover *remover = rcv_overlap_remover_create();
  rcv_outline source = {0}, united = {0}, oriented = {0};
  polygon before = {0}, after = {0}, turned = {0};
  size_t removed = 0, inked = 0;
  for (int shape = 0; shape < SHAPES; shape++) {
    draw_shape(&random, kind, &source);
    rcv_outline_clear(&united);
    rcv_outline_clear(&oriented);
    rcv_outline_append(&united, &source, NULL);
    rcv_outline_append(&oriented, &source, NULL);
    rcv_overlap_result result;
    assert_ok(rcv_remove_overlaps(remover, &united, &result, NULL));
    assert_ok(rcv_orient_contours(remover, &oriented, NULL));
    if (result == RCV_OVERLAP_KEPT) fail_with(&source, "overlaps were kept");
    removed += result == RCV_OVERLAP_REMOVED;
    flatten(&source, &before);
    flatten(&united, &after);
    flatten(&oriented, &turned);
    for (int i = 0; i < PROBES; i++) {
      const double x = random_between(&random, 0, STEP * (GRID - 1));
      const rcv_point p = {x, random_between(&random, 0, STEP * (GRID - 1))};
      int expected, found;
      if (!winding_at(&before, p, &expected)) continue;
      inked += expected != 0;
      if (winding_at(&after, p, &found) && found != (expected != 0))
        fail_with(&source, "the union is wound wrongly");
      if (winding_at(&turned, p, &found) && (found != 0) != (expected != 0))
        fail_with(&source, "turning changed the fill");
    }
  }
  assert_true(removed > SHAPES / 2 && inked > SHAPES);
  rcv_overlap_remover_destroy(remover);
  rcv_outline_free(&source);
  rcv_outline_free(&united);
  rcv_outline_free(&oriented);
  free(before.items);
  free(after.items);
  free(turned.items);
}

static void the_fill_stays_and_is_wound_once(void **state) { check_family(*(family *)*state); }

int main(void) {
  static family families[] = {POLYGONS, QUADRATICS, CUBICS, OVALS, TWINS, TURNED, NUDGED};
  struct CMUnitTest tests[RCV_COUNT_OF(families)];
  for (size_t i = 0; i < RCV_COUNT_OF(families); i++)
    tests[i] = (struct CMUnitTest)cmocka_unit_test_prestate(the_fill_stays_and_is_wound_once,
                                                            &families[i]);
  return cmocka_run_group_tests(tests, NULL, NULL);
}
