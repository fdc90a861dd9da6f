#include "outline/outline.h"
#include "outline/svg_path.h"
#include "support/testing.h"
#include <recurve/overlap.h>

static void expect_path(const rcv_outline *outline, const char *expected) {
  rcv_buffer path = {0};
  rcv_svg_path_add_outline(&path, outline, 4);
  rcv_buffer_u8(&path, 0);
  assert_string_equal((const char *)path.data, expected);
  rcv_buffer_free(&path);
}

static void expect_union(void **state, const char *path, rcv_overlap_result expected_result,
                         const char *expected) {
  rcv_outline outline = {0};
  draw_path(&outline, path);
  rcv_overlap_result result;
  assert_ok(rcv_remove_overlaps(*state, &outline, &result, NULL));
  expect_path(&outline, expected);
  assert_int_equal(result, expected_result);
  rcv_outline_free(&outline);
}

static void expect_oriented(void **state, const char *path, const char *expected) {
  rcv_outline outline = {0};
  draw_path(&outline, path);
  assert_ok(rcv_orient_contours(*state, &outline, NULL));
  expect_path(&outline, expected);
  rcv_outline_free(&outline);
}

#define SQUARE "M0 0L9 0L9 9L0 9Z"
#define CLOCKWISE_SQUARE "M0 0L0 9L9 9L9 0Z"
#define COUNTER "M1 1L1 8L8 8L8 1Z"
#define REVERSED_COUNTER "M1 1L8 1L8 8L1 8Z"

static void separate_contours_only_turn(void **state) {
  static const char *const cases[][2] = {
      {"", ""},
      {CLOCKWISE_SQUARE, SQUARE},
      {SQUARE COUNTER, SQUARE COUNTER},
      {CLOCKWISE_SQUARE REVERSED_COUNTER, SQUARE COUNTER},
      /* A mirrored part beside the rest, and one with a hole inside the counter. */
      {CLOCKWISE_SQUARE "M10 0L12 0Q12 2 10 2Z", SQUARE "M10 0L12 0Q12 2 10 2Z"},
      {CLOCKWISE_SQUARE REVERSED_COUNTER "M2 2L7 2L2 7ZM3 3L3 4L4 3Z",
       SQUARE COUNTER "M2 2L7 2L2 7ZM3 3L3 4L4 3Z"},
      /* A mirrored part within the box of a slanted one. */
      {"M0 0L9 9L9 0ZM1 4L4 7L1 7Z", "M0 0L9 0L9 9ZM1 4L4 7L1 7Z"},
  };
  for (size_t i = 0; i < RCV_COUNT_OF(cases); i++) {
    expect_oriented(state, cases[i][0], cases[i][1]);
    expect_union(state, cases[i][0], RCV_OVERLAP_NONE, cases[i][1]);
  }
}

static void contours_that_cancel_turn_together(void **state) {
  expect_oriented(state, CLOCKWISE_SQUARE "M12 4L12 6L7 5Z", SQUARE "M12 4L7 5L12 6Z");
}

static void crossing_contours_unite(void **state) {
  expect_union(state, SQUARE "M5 5L12 5L12 12L5 12Z", RCV_OVERLAP_REMOVED,
               "M0 0L9 0L9 5L12 5L12 12L5 12L5 9L0 9Z");
}

/* The parabola y = x(8 - x)/2 is at height 6 where x is 2 and 6. */
static void pieces_keep_their_degree(void **state) {
  expect_union(state, "M8 0Q4 16 0 0ZM-1 6L9 6L9 9L-1 9Z", RCV_OVERLAP_REMOVED,
               "M8 0Q7 4 6 6L9 6L9 9L-1 9L-1 6L2 6Q1 4 0 0Z");
  expect_union(state, "M8 0C8 8 0 8 0 0ZM4 -1L4 9L-1 9L-1 -1Z", RCV_OVERLAP_REMOVED,
               "M8 0C8 4 6 6 4 6L4 9L-1 9L-1 -1L4 -1L4 0Z");
}

static void coincident_edges_count_once(void **state) {
  expect_union(state, SQUARE SQUARE, RCV_OVERLAP_REMOVED, SQUARE);
  expect_union(state, SQUARE CLOCKWISE_SQUARE, RCV_OVERLAP_REMOVED, "");
  expect_union(state, SQUARE "M9 0L12 0L12 9L9 9Z", RCV_OVERLAP_REMOVED, "M0 0L12 0L12 9L0 9Z");
  expect_union(state, "M8 0Q4 16 0 0ZM8 0Q7 4 6 6Q3 12 0 0Z", RCV_OVERLAP_REMOVED,
               "M8 0Q4 16 0 0Z");
}

static void what_encloses_nothing_new_goes(void **state) {
  expect_union(state, SQUARE REVERSED_COUNTER, RCV_OVERLAP_REMOVED, SQUARE);
  expect_union(state, SQUARE "M20 0L30 5Z", RCV_OVERLAP_REMOVED, SQUARE);
  expect_union(state, "M0 0L9 0L9 14L9 9L0 9Z", RCV_OVERLAP_REMOVED, SQUARE);
}

static void contours_that_only_touch_are_left_alone(void **state) {
  static const char *const paths[] = {SQUARE "M9 9L12 9L12 12Z", SQUARE "M9 4L12 2L12 6Z",
                                      SQUARE "M13 8Q5 4 13 0Z", "M0 0L5 -4L9 0Q5 0 5 5Q5 0 0 0Z"};
  for (size_t i = 0; i < RCV_COUNT_OF(paths); i++)
    expect_union(state, paths[i], RCV_OVERLAP_NONE, paths[i]);
}

static void a_bow_tie_becomes_two_triangles(void **state) {
  expect_union(state, "M0 0L0 4L4 0L4 4Z", RCV_OVERLAP_REMOVED, "M0 0L2 2L0 4ZM2 2L4 0L4 4Z");
}

static void draw_hatching(rcv_outline *outline, int bars) {
  for (int i = 0; i < 2 * bars; i++) {
    const double low = i - i % 2, length = 2 * bars - 1;
    const rcv_point corners[] = {{low, 0}, {low + 1, 0}, {low + 1, length}, {low, length}};
    for (size_t k = 0; k < 4; k++) {
      const rcv_point p = i % 2 ? (rcv_point){corners[3 - k].y, corners[3 - k].x} : corners[k];
      (k == 0 ? rcv_outline_move_to : rcv_outline_line_to)(outline, p);
    }
  }
  assert_ok(rcv_outline_finish(outline, NULL));
}

static void hatching_becomes_a_square_with_holes(void **state) {
  rcv_outline outline = {0};
  draw_hatching(&outline, 40);
  rcv_overlap_result result;
  assert_ok(rcv_remove_overlaps(*state, &outline, &result, NULL));
  assert_int_equal(result, RCV_OVERLAP_REMOVED);
  assert_int_equal(outline.contours.count, 1 + 39 * 39);
  assert_int_equal(outline.segments.count, 4 * outline.contours.count);
  double area = 0;
  for (size_t c = 0; c < outline.contours.count; c++) area += rcv_outline_contour_area(&outline, c);
  assert_near(area, 79 * 79 - 39 * 39, 1e-9);
  rcv_outline_free(&outline);
}

static void what_is_too_tangled_or_too_large_is_kept(void **state) {
  rcv_outline outline = {0};
  draw_hatching(&outline, 600);
  for (int pass = 0; pass < 2; pass++) {
    const size_t count = outline.segments.count;
    rcv_overlap_result result;
    assert_ok(rcv_remove_overlaps(*state, &outline, &result, NULL));
    assert_int_equal(result, RCV_OVERLAP_KEPT);
    assert_int_equal(outline.segments.count, count);
    rcv_outline_clear(&outline);
    draw_hatching(&outline, 2);
    rcv_outline_transform(&outline, &(rcv_transform){.xx = 1e200, .yy = 1e200});
  }
  rcv_outline_free(&outline);
}

/* A bar overlaps the bowl on the left; the curves on the right take no part. */
static void segments_that_are_not_cut_keep_every_bit(void **state) {
  rcv_outline source = {0}, outline = {0};
  draw_path(&source, "M0 0C50 -30 130 70 70 90Q30 110 10 70Q-20 30 0 0ZM-30 20L5 20L5 40L-30 40Z");
  rcv_outline_transform(&source, &(rcv_transform){0.977, 0.013, -0.21, 1.003, {0.1, 0.7}});
  rcv_outline_append(&outline, &source, NULL);
  rcv_overlap_result result;
  assert_ok(rcv_remove_overlaps(*state, &outline, &result, NULL));
  assert_int_equal(result, RCV_OVERLAP_REMOVED);
  for (size_t i = 0; i < 2; i++) {
    const rcv_segment *before = &source.segments.items[i], *after = &outline.segments.items[i];
    assert_int_equal(after->degree, before->degree);
    assert_memory_equal(after->p, before->p, (before->degree + 1) * sizeof(rcv_point));
  }
  rcv_outline_free(&source);
  rcv_outline_free(&outline);
}

/* A contour and its twin, cut differently and about one welding distance apart all the way. */
static void curves_that_nearly_coincide_unite(void **state) {
  rcv_outline outline = {0};
  draw_path(&outline, "M0 400C0 300 300 200 400 400C300 0 100 100 0 100Z");
  rcv_outline_transform(&outline, &(rcv_transform){1, 0, 0, 1, {-0.000098086943, 0.000081734797}});
  const double area = fabs(rcv_outline_contour_area(&outline, 0));
  rcv_outline twin = {0};
  draw_path(
      &twin,
      "M0 400L0 220L0 100C60 100 156 64 244.8 121.6C304 160 360 240 400 400C300 200 0 300 0 400Z");
  rcv_outline_append(&outline, &twin, NULL);
  rcv_overlap_result result;
  assert_ok(rcv_remove_overlaps(*state, &outline, &result, NULL));
  assert_int_equal(result, RCV_OVERLAP_REMOVED);
  /* They run opposite ways, so at most a hairline is left. */
  for (size_t c = 0; c < outline.contours.count; c++)
    assert_near(rcv_outline_contour_area(&outline, c), 0, area * 1e-5);
  rcv_outline_free(&outline);
  rcv_outline_free(&twin);
}

/* Here the first welding distance gives no consistent graph. */
static void a_union_that_fails_is_tried_again(void **state) {
  rcv_outline outline = {0}, twin = {0};
  draw_path(&outline, "M100 0L300 100Q400 0 300 400C300 100 100 400 300 400Z");
  rcv_outline_transform(&outline, &(rcv_transform){1, 0, 0, 1, {0.000749052439, -0.000128349994}});
  draw_path(&twin, "M200 200Q200 300 250 300Q300 300 300 200Q300 100 250 100Q200 100 200 200Z"
                   "M100 0L300 400C180 400 204 292 242.4 270.4C268 256 300 280 300 400Q380 80 332 "
                   "80Q320 80 300 100Z");
  rcv_outline_append(&outline, &twin, NULL);
  rcv_overlap_result result;
  assert_ok(rcv_remove_overlaps(*state, &outline, &result, NULL));
  assert_int_equal(result, RCV_OVERLAP_REMOVED);
  rcv_outline_free(&outline);
  rcv_outline_free(&twin);
}

static int create_remover(void **state) { return (*state = rcv_overlap_remover_create()) ? 0 : 1; }

static int destroy_remover(void **state) {
  rcv_overlap_remover_destroy(*state);
  return 0;
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(separate_contours_only_turn),
      cmocka_unit_test(contours_that_cancel_turn_together),
      cmocka_unit_test(crossing_contours_unite),
      cmocka_unit_test(pieces_keep_their_degree),
      cmocka_unit_test(coincident_edges_count_once),
      cmocka_unit_test(what_encloses_nothing_new_goes),
      cmocka_unit_test(contours_that_only_touch_are_left_alone),
      cmocka_unit_test(a_bow_tie_becomes_two_triangles),
      cmocka_unit_test(hatching_becomes_a_square_with_holes),
      cmocka_unit_test(what_is_too_tangled_or_too_large_is_kept),
      cmocka_unit_test(segments_that_are_not_cut_keep_every_bit),
      cmocka_unit_test(curves_that_nearly_coincide_unite),
      cmocka_unit_test(a_union_that_fails_is_tried_again),
  };
  return cmocka_run_group_tests(tests, create_remover, destroy_remover);
}
