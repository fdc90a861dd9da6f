/* Quadratics that several masters share: whole deltas, and a bound that holds between masters. */
#include "contours.h"
#include "refit/varied/varied_refit.h"

enum { ONE = RCV_F2DOT14_ONE, THIRD = 5461, MAX_REGIONS = 5, MAX_AXES = 5 };

typedef struct design_space {
  size_t axis_count, region_count;
  rcv_region_axis regions[MAX_REGIONS][MAX_AXES];
} design_space;

/* clang-format off */
#define UP {0, ONE, ONE}
static const design_space spaces[] = {
    {1, 2, {{UP}, {{-ONE, -ONE, 0}}}},
    /* The delta of the master in between is added to a third of the last one's. */
    {1, 2, {{UP}, {{0, THIRD, ONE}}}},
    /* No master lies at the corner where both axes add up. */
    {2, 2, {{UP}, {{0}, UP}}},
    {2, 3, {{UP}, {{0}, UP}, {UP, UP}}},
    /* Two regions share a peak, so one has no master. */
    {1, 2, {{UP}, {{THIRD, ONE, ONE}}}},
    /* There are too many corners to check. */
    {5, 5, {{UP}, {{0}, UP}, {{0}, {0}, UP}, {{0}, {0}, {0}, UP}, {{0}, {0}, {0}, {0}, UP}}},
};
/* clang-format on */

/* Stretches the shape, and moves each point a little with its handles. */
static sketch varied_sketch(test_random *random, sketch shape) {
  const double stretch = random_between(random, 0.8, 1.25), shake = 0.04;
  for (uint32_t i = 0; i < shape.count; i++) {
    const rcv_point move = rcv_scale(random_point(random, WILD, 0), shake);
    rcv_point *points[] = {&shape.at[i], &shape.before[i], &shape.after[i]};
    for (size_t k = 0; k < RCV_COUNT_OF(points); k++)
      *points[k] = (rcv_point){points[k]->x * stretch + move.x, points[k]->y + move.y};
  }
  return shape;
}

static void draw_varied(test_random *random, const design_space *space, double size,
                        rcv_varied_outline *outline) {
  const sketch shape = random_sketch(random);
  rcv_outline moved = {.keeps_empty_segments = true};
  rcv_varied_outline_start(outline, space->axis_count);
  draw_sketch(&shape, size, true, &outline->base);
  for (size_t r = 0, region; r < space->region_count; r++)
    assert_ok(rcv_varied_outline_add_region(outline, space->regions[r], &region, NULL));
  for (size_t r = 0; r < space->region_count; r++) {
    const sketch master = varied_sketch(random, shape);
    draw_sketch(&master, size, true, &moved);
    assert_ok(rcv_varied_outline_set_deltas(outline, r, &moved, NULL));
  }
  rcv_outline_free(&moved);
}

static void assert_within_everywhere(test_random *random, const rcv_varied_outline *source,
                                     const rcv_varied_outline *result, double bound) {
  rcv_outline from = {0}, to = {0};
  for (int trial = 0; trial < 4; trial++) {
    rcv_position position = {.axis_count = (uint32_t)source->axis_count};
    for (size_t axis = 0; axis < source->axis_count; axis++)
      position.coordinates[axis] =
          (int16_t)(trial == 0 ? ONE : random_between(random, -ONE / 2.0, ONE));
    assert_ok(rcv_varied_outline_place(source, &position, &from, NULL));
    assert_ok(rcv_varied_outline_place(result, &position, &to, NULL));
    assert_within(&from, &to, bound);
  }
  rcv_outline_free(&from);
  rcv_outline_free(&to);
}

static void deltas_are_whole_and_the_bound_holds_between_masters(void **state) {
  (void)state;
  static const double sizes[] = {6, 60, 400};
  test_random random = {1};
  rcv_varied_outline source = {0}, result = {0};
  rcv_variation_model model = {0};
  for (size_t s = 0; s < RCV_COUNT_OF(spaces) * 3; s++) {
    const rcv_refit_settings settings = {
        .fit = (rcv_fit)(s % 3), .tolerance = 1, .is_quadratic = true};
    rcv_varied_refitter *refitter = rcv_varied_refitter_create(&settings);
    for (size_t trial = 0; trial < 15; trial++) {
      rcv_varied_bounds bounds;
      draw_varied(&random, &spaces[s / 3], sizes[trial % RCV_COUNT_OF(sizes)], &source);
      assert_ok(rcv_variation_model_build(&model, &source, (rcv_position_list){0}, NULL));
      assert_ok(rcv_refit_varied_outline(refitter, &source, &model, 0, &result, &bounds, NULL));
      assert_true(bounds.checked <= settings.tolerance);
      assert_true(model.is_complete == (bounds.everywhere == bounds.checked));
      assert_within_everywhere(&random, &source, &result, bounds.everywhere);
      const rcv_segment *terms[MAX_REGIONS + 1] = {result.base.segments.items};
      for (size_t r = 0; r < result.region_count; r++) terms[r + 1] = result.deltas.items + r;
      assert_storable(terms, result.region_count + 1, result.region_count,
                      result.base.segments.count, 1);
    }
    rcv_varied_refitter_destroy(refitter);
  }
  rcv_variation_model_free(&model);
  rcv_varied_outline_free(&source);
  rcv_varied_outline_free(&result);
}

enum { MASTERS = 3 };

static void blend(const rcv_outline masters[MASTERS], const double weights[MASTERS],
                  rcv_outline *mean) {
  rcv_outline_clear(mean);
  for (size_t i = 0; i < masters->segments.count; i++) {
    rcv_segment sum = {.degree = masters->segments.items[i].degree};
    for (size_t m = 0; m < MASTERS; m++) {
      assert_int_equal(masters[m].segments.count, masters->segments.count);
      assert_int_equal(masters[m].segments.items[i].degree, sum.degree);
      rcv_segment_add_scaled(&sum, &masters[m].segments.items[i], weights[m]);
    }
    assert_true(RCV_PUSH(mean->segments, sum));
  }
}

static void compatible_outlines_stay_near_in_any_blend(void **state) {
  (void)state;
  static const double weights[][MASTERS] = {{0, 0, 1}, {0.5, 0, 0.5}, {0.3, 0.3, 0.4}};
  test_random random = {2};
  rcv_outline sources[MASTERS] = {0}, results[MASTERS] = {0}, from = {0}, to = {0};
  for (int trial = 0; trial < 72; trial++) {
    const rcv_refit_options options = {sizeof options, (rcv_fit)(trial % 3), trial % 4 ? 1 : 0.2,
                                       trial / 4 % 2 ? RCV_CURVES_QUADRATIC : RCV_CURVES_CUBIC};
    const sketch shape = random_sketch(&random);
    for (size_t m = 0; m < MASTERS; m++) {
      const sketch master = varied_sketch(&random, shape);
      rcv_outline_keep_empty_segments(&sources[m], true);
      draw_sketch(&master, 150, trial % 5 > 0, &sources[m]);
    }
    double bound;
    assert_ok(rcv_refit_compatible(
        (const rcv_outline *[]){sources, sources + 1, sources + 2}, MASTERS, &options,
        (rcv_outline *[]){results, results + 1, results + 2}, &bound, NULL));
    assert_true(bound <= options.tolerance);
    for (size_t i = 0; i < results->segments.count; i++)
      assert_int_not_equal(results->segments.items[i].degree,
                           options.outlines == RCV_CURVES_CUBIC ? 2 : 3);
    for (size_t w = 0; w < RCV_COUNT_OF(weights); w++) {
      blend(sources, weights[w], &from);
      blend(results, weights[w], &to);
      assert_within(&from, &to, bound);
    }
  }
  for (size_t m = 0; m < MASTERS; m++) rcv_outline_free(&sources[m]), rcv_outline_free(&results[m]);
  rcv_outline_free(&from);
  rcv_outline_free(&to);
}

static rcv_status refit_pair(rcv_outline pair[2], const char *first, const char *second,
                             rcv_error *error) {
  rcv_outline_clear(&pair[0]), rcv_outline_clear(&pair[1]);
  draw_path(&pair[0], first);
  draw_path(&pair[1], second);
  return rcv_refit_compatible((const rcv_outline *[]){pair, pair + 1}, 2, NULL,
                              (rcv_outline *[]){pair, pair + 1}, NULL, error);
}

static void only_a_closing_line_may_differ(void **state) {
  (void)state;
  static const char *const closed = "M0 0 L90 0 Q90 90 0 0 Z";
  static const char *const unlike[][2] = {
      {"M0 0 L90 0 L90 90 Z",
       "segment 1 of contour 0 is a quadratic in outline 0, but a line in outline 1"},
      {"M0 0 L90 0 Q90 90 9 9 Q0 9 0 0 Z",
       "contour 0 has 2 segments in outline 0, but 3 in outline 1"},
      {"M0 0 L90 0 Q90 90 0 0 Z M0 0 L5 0 L0 5 Z",
       "outline 0 has 1 contours, but outline 1 has 2"}};
  rcv_outline pair[2] = {0};
  rcv_error error;
  assert_ok(refit_pair(pair, closed, "M0 0 L90 0 Q90 90 0 30 Z", &error));
  assert_int_equal(pair[0].segments.count, 3);
  assert_point_near(pair[0].segments.items[2].p[0], 0, 0, 0);
  assert_point_near(pair[1].segments.items[2].p[0], 0, 30, 0);
  for (size_t i = 0; i < RCV_COUNT_OF(unlike); i++) {
    assert_int_equal(refit_pair(pair, closed, unlike[i][0], &error), RCV_ERROR_ARGUMENT);
    assert_string_equal(error.message, unlike[i][1]);
    assert_int_equal(pair[0].segments.items[1].degree, 2);
  }
  assert_int_equal(rcv_refit_compatible(NULL, 0, NULL, NULL, NULL, NULL), RCV_ERROR_ARGUMENT);
  rcv_outline_free(&pair[0]);
  rcv_outline_free(&pair[1]);
}

static void the_most_outlines_keep_their_places(void **state) {
  (void)state;
  enum { COUNT = RCV_MAX_COMPATIBLE_OUTLINES };
  rcv_outline outlines[COUNT] = {0}, *results[COUNT];
  const rcv_outline *sources[COUNT + 1] = {0};
  for (size_t m = 0; m < COUNT; m++) {
    sources[m] = results[m] = &outlines[m];
    draw_path(results[m], "M0 0 L100 0 C100 55 55 100 0 100 Z");
    rcv_outline_transform(results[m], &(rcv_transform){1, 0, 0, 1, {(double)m, 0}});
  }
  const rcv_refit_options options = {sizeof options, RCV_FIT_STANDARD, 1, RCV_CURVES_QUADRATIC};
  assert_int_equal(rcv_refit_compatible(sources, COUNT + 1, &options, results, NULL, NULL),
                   RCV_ERROR_LIMIT);
  assert_ok(rcv_refit_compatible(sources, COUNT, &options, results, NULL, NULL));
  for (size_t m = 0; m < COUNT; m++) {
    assert_int_equal(outlines[m].segments.count, 4);
    assert_point_near(outlines[m].segments.items[2].p[2], (double)m, 100, 0);
    rcv_outline_free(&outlines[m]);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(deltas_are_whole_and_the_bound_holds_between_masters),
      cmocka_unit_test(compatible_outlines_stay_near_in_any_blend),
      cmocka_unit_test(only_a_closing_line_may_differ),
      cmocka_unit_test(the_most_outlines_keep_their_places),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
