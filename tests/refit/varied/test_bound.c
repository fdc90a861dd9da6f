/* The bounds across masters, against a measured distance at seeded positions. The design spaces are
 * made to be awkward: their regions overlap, share peaks, jump, and leave corners without masters.
 */
#include <recurve/distance.h>

#include "refit/varied/varied_refit.h"
#include "support/testing.h"

enum { ONE = RCV_F2DOT14_ONE, MAX_POINTS = 14, POSITIONS = 10 };
static const double precision = 0.002;

typedef struct trial {
  test_random random;
  rcv_varied_outline source, fitted;
  rcv_variation_model model;
  rcv_outline placed[2];
  size_t source_curves, cubics, incomplete_models, masterless_regions;
} trial;

static void free_trial(trial *self) {
  rcv_varied_outline_free(&self->source);
  rcv_varied_outline_free(&self->fitted);
  rcv_variation_model_free(&self->model);
  for (size_t i = 0; i < 2; i++) rcv_outline_free(&self->placed[i]);
}

static rcv_region_axis random_extent(test_random *random) {
  static const rcv_region_axis extents[] = {
      {0, ONE, ONE},       {0, ONE, ONE},           {-ONE, -ONE, 0},
      {0, ONE / 2, ONE},   {ONE / 2, ONE, ONE},     {0, ONE / 3, ONE / 2},
      {-ONE, -ONE / 4, 0}, {ONE / 2, ONE / 2, ONE}, {0, ONE / 4, ONE / 4}};
  return extents[random_below(random, RCV_COUNT_OF(extents))];
}

static void add_regions(trial *self, uint32_t axis_count) {
  for (size_t i = 1 + random_below(&self->random, 3 * axis_count); i > 0; i--) {
    rcv_region_axis axes[RCV_MAX_AXES] = {{0}};
    /* Now and then a region uses more axes than a group has room for. */
    const uint32_t uses = random_below(&self->random, 16) ? 1 + random_below(&self->random, 3) : 40;
    for (uint32_t k = 0; k < uses; k++)
      axes[random_below(&self->random, axis_count)] = random_extent(&self->random);
    size_t region;
    assert_ok(rcv_varied_outline_add_region(&self->source, axes, &region, NULL));
  }
}

/* A spline through the midpoints of `count` control points, closed either smoothly or by lines. */
static void draw_spline(const rcv_point *points, size_t count, bool is_ring, rcv_outline *outline) {
  rcv_outline_clear(outline);
  outline->keeps_empty_segments = true;
  rcv_outline_move_to(outline, rcv_lerp(points[count - 1], points[0], 0.5));
  for (size_t i = 0; i < (is_ring ? count : count - 2); i++)
    rcv_outline_quad_to(outline, points[i],
                        rcv_lerp(points[i], points[i + 1 < count ? i + 1 : 0], 0.5));
  if (!is_ring) rcv_outline_line_to(outline, points[count - 1]);
  assert_ok(rcv_outline_finish(outline, NULL));
}

static void make_source(trial *self, uint32_t axis_count) {
  test_random *random = &self->random;
  rcv_varied_outline_start(&self->source, axis_count);
  add_regions(self, axis_count);
  const size_t count = 6 + random_below(random, MAX_POINTS - 5);
  const bool is_ring = random_below(random, 2), is_whole = random_below(random, 2);
  const double radius = pow(10, random_between(random, 0, 3));
  const double noise = random_below(random, 4) ? 0.002 * radius : 0.2 * radius;
  rcv_point base[MAX_POINTS] = {{0, 0}}, moved[MAX_POINTS] = {{0, 0}};
  for (size_t i = 0; i < count; i++) {
    const double angle = 2 * M_PI * (double)i / (double)count + 0.1;
    base[i] = (rcv_point){round(radius * cos(angle)), round(0.8 * radius * sin(angle))};
  }
  draw_spline(base, count, is_ring, &self->source.base);
  for (size_t r = 0; r < self->source.region_count; r++) {
    const double stretch = random_between(random, -0.3, 0.3),
                 slant = random_between(random, 0, 0.2);
    for (size_t i = 0; i < count; i++) {
      const rcv_point delta = {stretch * base[i].x + slant * base[i].y,
                               random_between(random, -noise, noise)};
      moved[i] = rcv_add(base[i], is_whole ? rcv_round_point(delta) : delta);
    }
    draw_spline(moved, count, is_ring, &self->placed[0]);
    assert_ok(rcv_varied_outline_set_deltas(&self->source, r, &self->placed[0], NULL));
  }
}

/* Half the coordinates are at or next to a cut, where errors are largest. */
static rcv_position random_position(test_random *random, uint32_t axis_count) {
  static const int16_t cuts[] = {-ONE,        -ONE / 4, 0,           ONE / 4, ONE / 4 + 1,
                                 ONE / 2 - 1, ONE / 2,  ONE / 2 + 1, ONE,     ONE};
  rcv_position position = {.axis_count = axis_count};
  for (uint32_t axis = 0; axis < axis_count; axis++)
    position.coordinates[axis] =
        (int16_t)(random_below(random, 2) ? cuts[random_below(random, RCV_COUNT_OF(cuts))]
                                          : (int)random_below(random, 2 * ONE + 1) - ONE);
  return position;
}

static void assert_within(trial *self, const rcv_position *position, double bound) {
  assert_ok(rcv_varied_outline_place(&self->source, position, &self->placed[0], NULL));
  assert_ok(rcv_varied_outline_place(&self->fitted, position, &self->placed[1], NULL));
  const rcv_outline *fitted = &self->placed[1];
  for (size_t i = 0, count = fitted->segments.count; i < count; i++)
    assert_true(rcv_same_point(rcv_segment_end(&fitted->segments.items[i]),
                               fitted->segments.items[(i + 1) % count].p[0]));
  rcv_gap gap;
  assert_ok(rcv_outline_distance(&self->placed[0], fitted, precision, &gap, NULL));
  if (gap.distance > bound + precision) fail_msg("%g is over the bound of %g", gap.distance, bound);
}

static void try_one(trial *self, uint32_t axis_count, const rcv_refit_settings *settings) {
  make_source(self, axis_count);
  const rcv_position landmark = random_position(&self->random, axis_count);
  rcv_variation_model_free(&self->model);
  assert_ok(rcv_variation_model_build(&self->model, &self->source,
                                      (rcv_position_list){&landmark, 1}, NULL));
  rcv_varied_refitter *refitter = rcv_varied_refitter_create(settings);
  assert_non_null(refitter);
  rcv_varied_bounds bounds;
  assert_ok(rcv_refit_varied_outline(refitter, &self->source, &self->model, 0, &self->fitted,
                                     &bounds, NULL));
  rcv_varied_refitter_destroy(refitter);

  assert_true(bounds.checked <= settings->tolerance);
  if (axis_count <= 3) assert_true(bounds.everywhere == bounds.checked);
  assert_within(self, &landmark, bounds.checked);
  for (size_t r = 0; r < self->source.region_count && r < POSITIONS; r++) {
    const rcv_position peak =
        rcv_region_peak(rcv_varied_outline_region(&self->source, r), axis_count);
    assert_within(self, &peak, bounds.checked);
  }
  for (size_t i = 0; i < POSITIONS; i++) {
    const rcv_position position = random_position(&self->random, axis_count);
    assert_within(self, &position, bounds.everywhere);
  }
  self->source_curves += self->source.base.segments.count;
  self->cubics += self->fitted.base.segments.count;
  self->incomplete_models += !self->model.is_complete;
  self->masterless_regions += self->model.region_count + 1 - self->model.master_count;
}

static void try_many(trial *self, size_t count, uint32_t min_axes, uint32_t max_axes) {
  static const double tolerances[] = {0.1, 0.75, 1, 2, 4};
  for (size_t i = 0; i < count; i++) {
    const rcv_refit_settings settings = {.fit = i % 7 == 0 ? RCV_FIT_EXACT
                                                : i % 2    ? RCV_FIT_STANDARD
                                                           : RCV_FIT_FEWEST,
                                         .tolerance = tolerances[i % RCV_COUNT_OF(tolerances)]};
    try_one(self, min_axes + random_below(&self->random, max_axes - min_axes + 1), &settings);
  }
  /* The trials must reach merged cubics, and regions that have no master. */
  assert_true(self->cubics < self->source_curves * 9 / 10);
  assert_true(self->masterless_regions > 0);
}

static void with_three_axes_the_tolerance_holds_everywhere(void **state) {
  (void)state;
  trial self = {.random = {1}};
  try_many(&self, 140, 1, 3);
  assert_int_equal(self.incomplete_models, 0);
  free_trial(&self);
}

static void with_more_it_holds_at_masters_and_the_other_bound_everywhere(void **state) {
  (void)state;
  trial self = {.random = {2}};
  try_many(&self, 70, 4, 16);
  assert_true(self.incomplete_models > 50);
  free_trial(&self);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(with_three_axes_the_tolerance_holds_everywhere),
      cmocka_unit_test(with_more_it_holds_at_masters_and_the_other_bound_everywhere)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
