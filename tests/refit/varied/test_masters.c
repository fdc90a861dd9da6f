/* Small designs whose right answers are known. Each master after the first has an axis of its own.
 */
#include "refit/varied/direction.h"
#include "refit/varied/varied_refit.h"
#include "refit/varied/whole_space.h"
#include "support/testing.h"

enum { ONE = RCV_F2DOT14_ONE };

typedef struct design {
  rcv_varied_outline source, fitted;
  rcv_variation_model model;
  rcv_varied_bounds bounds;
  rcv_outline placed;
} design;

static int set_up(void **state) { return (*state = calloc(1, sizeof(design))) == NULL; }

static int tear_down(void **state) {
  design *self = *state;
  rcv_varied_outline_free(&self->source);
  rcv_varied_outline_free(&self->fitted);
  rcv_variation_model_free(&self->model);
  rcv_outline_free(&self->placed);
  free(self);
  return 0;
}

static void add_region(design *self, size_t axis, rcv_region_axis extent) {
  rcv_region_axis axes[RCV_MAX_AXES] = {{0}};
  axes[axis] = extent;
  size_t region;
  assert_ok(rcv_varied_outline_add_region(&self->source, axes, &region, NULL));
}

static rcv_status build_model(design *self) {
  return rcv_variation_model_build(&self->model, &self->source, (rcv_position_list){0}, NULL);
}

static void load(design *self, const char *const *paths, size_t count) {
  rcv_varied_outline_start(&self->source, count - 1);
  draw_path(&self->source.base, paths[0]);
  for (size_t m = 1; m < count; m++) add_region(self, m - 1, (rcv_region_axis){0, ONE, ONE});
  for (size_t m = 1; m < count; m++) {
    rcv_outline_clear(&self->placed);
    self->placed.keeps_empty_segments = true;
    draw_path(&self->placed, paths[m]);
    assert_ok(rcv_varied_outline_set_deltas(&self->source, m - 1, &self->placed, NULL));
  }
  rcv_varied_outline_drop_empty_closing_lines(&self->source);
  assert_ok(build_model(self));
}

#define LOAD(self, ...)                                                                            \
  load(self, (const char *[]){__VA_ARGS__}, RCV_COUNT_OF(((const char *[]){__VA_ARGS__})))

static void refit(design *self, rcv_refit_settings settings) {
  rcv_varied_refitter *refitter = rcv_varied_refitter_create(&settings);
  assert_non_null(refitter);
  assert_ok(rcv_refit_varied_outline(refitter, &self->source, &self->model, 0, &self->fitted,
                                     &self->bounds, NULL));
  rcv_varied_refitter_destroy(refitter);
}

static const rcv_outline *master(design *self, const rcv_varied_outline *outline, size_t index) {
  rcv_position position = {.axis_count = (uint32_t)outline->axis_count};
  if (index > 0) position.coordinates[index - 1] = ONE;
  assert_ok(rcv_varied_outline_place(outline, &position, &self->placed, NULL));
  return &self->placed;
}

/* A compiler that makes two quadratics of a cubic puts their control points at 3/4 of its handles.
 */
static void each_master_gets_its_designers_handles(void **state) {
  design *self = *state;
  LOAD(self, "M0 0 Q0 84 58 142 Q116 200 200 200 L200 0 Z",
       "M0 0 Q0 90 83.5 150 Q167 210 290 210 L290 0 Z");
  refit(self, (rcv_refit_settings){.tolerance = 2});
  assert_int_equal(self->fitted.base.segments.count, 3);
  const rcv_point *p = master(self, &self->fitted, 0)->segments.items[0].p;
  assert_point_near(p[1], 0, 112, 0);
  assert_point_near(p[2], 88, 200, 0);
  p = master(self, &self->fitted, 1)->segments.items[0].p;
  assert_point_near(p[1], 0, 120, 0);
  assert_point_near(p[2], 126, 210, 0);
}

static void a_segment_goes_only_if_it_is_empty_in_all_masters(void **state) {
  design *self = *state;
  LOAD(self, "M0 0 L90 0 L90 0 L90 90 Q90 90 90 90 L0 90 L0 90 Z",
       "M0 0 L80 0 L90 10 L90 60 Q90 90 60 90 L0 90 L0 90 Z");
  for (rcv_fit fit = RCV_FIT_STANDARD; fit <= RCV_FIT_EXACT; fit++) {
    refit(self, (rcv_refit_settings){.fit = fit, .tolerance = 1});
    assert_int_equal(self->fitted.base.segments.count, fit == RCV_FIT_EXACT ? 7 : 6);
    const rcv_segment *collapsed = &master(self, &self->fitted, 0)->segments.items[3];
    assert_int_equal(collapsed->degree, 3);
    for (size_t k = 0; k < 4; k++) assert_point_near(collapsed->p[k], 90, 90, 0);
  }
}

/* Each master rounds by 0.4 each way, so the corner where all three add up would be 1.7 off. */
static void a_point_keeps_fractions_where_rounding_adds_up_past_the_tolerance(void **state) {
  design *self = *state;
  LOAD(self, "M0 0 L90 0 L0 90 Z", "M0.4 0.4 L90 0 L0 90 Z", "M0.4 0.4 L90 0 L0 90 Z",
       "M0.4 0.4 L90 0 L0 90.4 Z");
  refit(self, (rcv_refit_settings){.tolerance = 1});
  const rcv_segment *segments = master(self, &self->fitted, 3)->segments.items;
  assert_point_near(segments[0].p[0], 0.4, 0.4, RCV_FINEST_GRID);
  assert_point_near(segments[2].p[0], 0, 90, 0);
  refit(self, (rcv_refit_settings){.tolerance = 2});
  assert_near(self->bounds.everywhere, 1.2 * M_SQRT2, 1e-9);
  assert_int_equal(self->fitted.region_count, 0);
}

static void cubics_pass_through_with_their_fractions(void **state) {
  design *self = *state;
  LOAD(self, "M0 0 C50.5 0 90 40 90 90.25 L90 90.25 Z", "M0 0 C60 0 99 40.5 99 90 L99 90 Z");
  refit(self, (rcv_refit_settings){.tolerance = 1, .keeps_fractions = true});
  assert_true(self->bounds.everywhere == 0);
  assert_int_equal(self->fitted.base.segments.count, 3);
  assert_point_near(master(self, &self->fitted, 0)->segments.items[0].p[1], 50.5, 0, 0);
  assert_point_near(master(self, &self->fitted, 1)->segments.items[0].p[2], 99, 40.5, 0);
}

/* Returns the area of a contour in the second master, once the outline is oriented. */
static double oriented_area(design *self, size_t contour) {
  rcv_varied_orienter orienter = {0};
  rcv_overlap_remover *remover = rcv_overlap_remover_create();
  assert_ok(rcv_orient_varied_contours(&orienter, remover, &self->model, &self->source, NULL));
  rcv_overlap_remover_destroy(remover);
  rcv_varied_orienter_free(&orienter);
  return rcv_outline_contour_area(master(self, &self->source, 1), contour);
}

#define CLOCKWISE "M0 0 L0 100 L100 0 Z "

static void a_stray_contour_turns_only_if_it_never_meets_the_others(void **state) {
  design *self = *state;
  LOAD(self, CLOCKWISE "M200 0 L210 0 L200 10 Z", CLOCKWISE "M150 0 L170 0 L150 10 Z");
  assert_near(oriented_area(self, 0), 5000, 1e-9);
  assert_near(oriented_area(self, 1), 100, 1e-9);
  /* This one is clear in both masters, and cuts a hole on its way between them. */
  LOAD(self, CLOCKWISE "M200 0 L210 0 L200 10 Z", CLOCKWISE "M-50 0 L-30 0 L-50 10 Z");
  assert_near(oriented_area(self, 0), 5000, 1e-9);
  assert_near(oriented_area(self, 1), -100, 1e-9);
  LOAD(self, "M0 0 L0 0 L0 0 Z", CLOCKWISE);
  assert_near(oriented_area(self, 0), 5000, 1e-9);
}

static void deltas_are_solved_in_an_order_that_keeps_each_master(void **state) {
  design *self = *state;
  rcv_varied_outline_start(&self->source, 1);
  add_region(self, 0, (rcv_region_axis){0, ONE / 2, ONE});
  add_region(self, 0, (rcv_region_axis){0, ONE, ONE});
  assert_ok(build_model(self));
  assert_int_equal(rcv_model_position_count(&self->model), 3);
  rcv_point varied[3] = {{0, 0}};
  /* The end comes before the middle, which gets half of its delta. */
  rcv_model_solve(&self->model, (rcv_point[]){{10, 0}, {31, 0}, {17.1, 0}}, 1, varied);
  assert_point_near(varied[0], 10, 0, 0);
  assert_point_near(varied[1], -3, 0, 0);
  assert_point_near(varied[2], 21, 0, 0);
}

static void the_position_just_before_a_jump_is_checked(void **state) {
  design *self = *state;
  rcv_varied_outline_start(&self->source, 1);
  add_region(self, 0, (rcv_region_axis){0, ONE, ONE});
  add_region(self, 0, (rcv_region_axis){ONE / 2, ONE / 2, ONE});
  assert_ok(build_model(self));
  assert_int_equal(rcv_model_position_count(&self->model), 4);
  const rcv_point varied[] = {{0, 0}, {ONE, 0}, {0, 1}};
  assert_point_near(rcv_model_value(&self->model, 2, varied), 8192, 1, 0);
  assert_point_near(rcv_model_value(&self->model, 3, varied), 8191, 0, 0);
}

/* The two halves of an axis exclude each other, so each axis adds its larger error once. */
static void the_whole_space_bound_is_exact_for_independent_axes(void **state) {
  design *self = *state;
  rcv_varied_outline_start(&self->source, RCV_MAX_AXES);
  rcv_point_lanes errors[2 * RCV_MAX_AXES + 1] = {{{3}, {0}}};
  for (size_t axis = 0; axis < RCV_MAX_AXES; axis++) {
    add_region(self, axis, (rcv_region_axis){-ONE, -ONE, 0});
    add_region(self, axis, (rcv_region_axis){0, ONE, ONE});
    errors[1 + 2 * axis].x[0] = 0.25F;
    errors[2 + 2 * axis].x[0] = 0.5F;
  }
  assert_ok(build_model(self));
  assert_int_equal(rcv_model_position_count(&self->model), 2 * RCV_MAX_AXES + 1);
  assert_near(rcv_bound_whole_space(&self->model, errors, 0), 35.005, 0.005);
}

static void too_many_cells_are_refused(void **state) {
  design *self = *state;
  rcv_varied_outline_start(&self->source, 3);
  for (int16_t peak = 1; peak <= 60; peak++)
    add_region(self, (size_t)peak % 3, (rcv_region_axis){0, peak, ONE});
  assert_int_equal(build_model(self), RCV_ERROR_LIMIT);
  assert_int_equal(build_model(self), RCV_ERROR_LIMIT);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(each_master_gets_its_designers_handles),
      TEST(a_segment_goes_only_if_it_is_empty_in_all_masters),
      TEST(a_point_keeps_fractions_where_rounding_adds_up_past_the_tolerance),
      TEST(cubics_pass_through_with_their_fractions),
      TEST(a_stray_contour_turns_only_if_it_never_meets_the_others),
      TEST(deltas_are_solved_in_an_order_that_keeps_each_master),
      TEST(the_position_just_before_a_jump_is_checked),
      TEST(the_whole_space_bound_is_exact_for_independent_axes),
      TEST(too_many_cells_are_refused)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
