/* The bound is computed in single precision, which only shows where it has no other slack. */
#include "refit/bound.h"
#include "support/testing.h"

/* The source is an arch in two halves, with its top and both handles there lifted by `lift`. So it
 * is exactly that far from the arch, and the pairing makes the bound tight. */
static double bound_of_lifted_arch(const rcv_refit_kernels *kernels, rcv_point size, double lift) {
  const rcv_segment arch = {{{0, 0}, {0, size.y}, size, {size.x, 0}}, 3};
  rcv_segment halves[] = {rcv_segment_part(&arch, 0, 0.5), rcv_segment_part(&arch, 0.5, 1)};
  halves[0].p[2].y = halves[0].p[3].y = halves[1].p[0].y = halves[1].p[1].y = 0.75 * size.y + lift;
  rcv_curve_samples samples[2];
  for (size_t i = 0; i < 2; i++) kernels->sample(&halves[i], &samples[i]);
  const rcv_join joins[] = {{.at = arch.p[0]}, {.at = halves[1].p[0]}, {.at = arch.p[3]}};
  rcv_prover prover = {.kernels = kernels};
  rcv_prover_start(&prover, &(rcv_source_span){halves, joins, samples, 2});
  kernels->pair_evenly(&prover.span);
  return kernels->bound(&prover.span, &(rcv_handles){{0, size.y}, {0, -size.y}});
}

static void rounding_never_takes_the_bound_under_the_true_distance(void **state) {
  (void)state;
  test_random random = {1};
  for (int trial = 0; trial < 2000; trial++) {
    const double scale = pow(10, random_between(&random, 2, 4.4));
    const rcv_point size = {round(scale), round(scale * random_between(&random, 0.5, 1.2))};
    const double lift = random_between(&random, 0.1, 1);
    const double bound = bound_of_lifted_arch(&rcv_refit_portable_kernels, size, lift);
    if (bound < lift) fail_msg("the distance is %.9g, the bound %.9g", lift, bound);
    assert_true(bound < 1.001 * lift + 3e-5 * scale); /* or this would not test the rounding */
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(rounding_never_takes_the_bound_under_the_true_distance)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
