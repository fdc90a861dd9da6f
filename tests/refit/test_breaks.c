/* The choice of joins and breaks, apart from any fitting. */
#include "outline/outline.h"
#include "refit/breaks.h"
#include "support/testing.h"

enum { CURVES = 12, MASTERS = 3 };

/* Which spans each master can take as one curve. */
typedef struct answers {
  bool fits[MASTERS][CURVES + 1][CURVES + 1];
} answers;

static rcv_fit_verdict ask_every_master(void *context, size_t from, size_t to) {
  const answers *given = context;
  for (size_t m = 0; m < MASTERS; m++)
    if (!given->fits[m][from][to]) return RCV_MISSES_NARROWLY;
  return RCV_FITS;
}

/* Tries every subset of the inner joins. */
static size_t fewest_by_brute_force(answers *given) {
  size_t fewest = CURVES;
  for (unsigned breaks = 1U << CURVES; breaks < 2U << CURVES; breaks += 2) {
    size_t count = 0, from = 0;
    for (size_t to = 1; to <= CURVES; to++) {
      if (!(breaks >> to & 1)) continue;
      count += to - from == 1 || ask_every_master(given, from, to) == RCV_FITS ? 1 : CURVES;
      from = to;
    }
    if (count < fewest) fewest = count;
  }
  return fewest;
}

static void the_breaks_are_the_fewest_that_suit_every_master(void **state) {
  (void)state;
  test_random random = {1};
  const rcv_join joins[CURVES + 1] = {0};
  for (int trial = 0; trial < 200; trial++) {
    answers given;
    for (size_t m = 0; m < MASTERS; m++)
      for (size_t from = 0; from <= CURVES; from++)
        for (size_t to = 0; to <= CURVES; to++)
          given.fits[m][from][to] = random_below(&random, 2) == 0;
    rcv_route routes[CURVES + 1];
    size_t count = rcv_choose_breaks(joins, CURVES, ask_every_master, &given, routes);
    assert_int_equal(count, fewest_by_brute_force(&given));
    for (size_t to = CURVES; to > 0; to = routes[to].from, count--)
      if (to - routes[to].from > 1)
        assert_int_equal(ask_every_master(&given, routes[to].from, to), RCV_FITS);
    assert_int_equal(count, 0);
  }
}

/* Joins 1 and 2 of an arch are smooth, and neither is an extremum, unless a master says otherwise.
 */
static void corners_and_extrema_of_any_master_stay(void **state) {
  (void)state;
  static const char *const paths[] = {
      "M0 0 Q0 100 50 150 Q100 200 200 250 Q300 300 400 0 Z",
      "M0 0 Q0 100 50 150 Q200 150 250 200 Q300 250 400 0 Z", /* a corner at 1 */
      "M0 0 Q0 100 50 150 Q100 200 200 200 Q300 200 400 0 Z", /* an extremum at 2 */
  };
  rcv_outline outlines[3] = {0};
  for (size_t i = 0; i < 3; i++) draw_path(&outlines[i], paths[i]);
  const rcv_segment *plain = outlines[0].segments.items, *cornered = outlines[1].segments.items,
                    *peaked = outlines[2].segments.items;
  const rcv_segment *const masters[] = {plain, peaked, cornered};
  size_t kept[4];
  assert_int_equal(rcv_find_kept_joins(RCV_FIT_FEWEST, masters, 2, 4, kept), 2);
  assert_memory_equal(kept, ((size_t[]){0, 3}), 2 * sizeof *kept);
  assert_int_equal(rcv_find_kept_joins(RCV_FIT_FEWEST, masters, 3, 4, kept), 3);
  assert_memory_equal(kept, ((size_t[]){0, 1, 3}), 3 * sizeof *kept);
  assert_int_equal(rcv_find_kept_joins(RCV_FIT_STANDARD, masters, 2, 4, kept), 3);
  assert_memory_equal(kept, ((size_t[]){0, 2, 3}), 3 * sizeof *kept);
  assert_int_equal(rcv_find_kept_joins(RCV_FIT_STANDARD, masters, 3, 4, kept), 4);
  for (size_t i = 0; i < 3; i++) rcv_outline_free(&outlines[i]);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_breaks_are_the_fewest_that_suit_every_master),
      cmocka_unit_test(corners_and_extrema_of_any_master_stay)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
