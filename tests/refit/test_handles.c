#include "refit/handles.h"
#include "support/testing.h"

/* Halves make ties, and some handles are horizontal or vertical. */
static void the_nearest_handle_heads_the_list(void **state) {
  (void)state;
  enum { TRIALS = 20000 };
  test_random random = {1};
  size_t found = 0;
  for (size_t i = 0; i < TRIALS; i++) {
    rcv_point ideal = {random_between(&random, -40, 40), random_between(&random, -40, 40)};
    if (i % 2) ideal = rcv_round_to_grid(ideal, 0.5);
    if (i % 5 == 0) ideal.x = 0;
    if (i % 7 == 0) ideal.y = 0;
    const rcv_tangent_range range = {ideal, ideal, i % 3 ? RCV_LEEWAY_SHARED : 0};
    rcv_point nearest;
    if (!rcv_nearest_grid_handle(&range, ideal, &nearest)) continue;
    rcv_grid_handles places;
    rcv_list_grid_handles(&range, ideal, &places);
    assert_true(places.count > 0);
    assert_point_near(nearest, places.at[0].x, places.at[0].y, 0);
    found++;
  }
  assert_in_range(found, TRIALS / 2, TRIALS - 1);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(the_nearest_handle_heads_the_list)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
