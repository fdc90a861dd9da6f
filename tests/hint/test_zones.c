#include "hint/zones.h"
#include "support/testing.h"

#define ADD(zones, is_top, is_major, ...)                                                          \
  do {                                                                                             \
    double heights[] = {__VA_ARGS__};                                                              \
    rcv_zones_add((zones), heights, RCV_COUNT_OF(heights), (is_top), (is_major));                  \
  } while (0)
#define ADD_TOPS(zones, ...) ADD(zones, true, true, __VA_ARGS__)
#define ADD_BOTTOMS(zones, ...) ADD(zones, false, true, __VA_ARGS__)

#define assert_values(list, ...)                                                                   \
  do {                                                                                             \
    const double expected[] = {__VA_ARGS__};                                                       \
    assert_int_equal((list).count, RCV_COUNT_OF(expected));                                        \
    assert_memory_equal((list).values, expected, sizeof expected);                                 \
  } while (0)

static rcv_font_hints written(const rcv_zones *zones) {
  rcv_font_hints hints = {0};
  rcv_zones_write(zones, &hints);
  return hints;
}

static void zones_reach_from_flat_letters_to_round_ones(void **state) {
  (void)state;
  rcv_zones zones;
  rcv_zones_init(&zones, 1000);
  ADD_TOPS(&zones, 700, 700, 715, 715);
  ADD_TOPS(&zones, 512, 500, 500, 511, 480, 640);
  ADD_BOTTOMS(&zones, 0, 0, -15, -15);
  ADD_BOTTOMS(&zones, -200, -200, -210);
  const rcv_font_hints hints = written(&zones);
  assert_values(hints.blue_values, -15, 0, 500, 512, 700, 715);
  assert_values(hints.other_blues, -210, -200);
  assert_near(hints.blue_scale, 0.039625, 0); /* the formats' default */
}

static void letters_that_all_overshoot_share_the_baseline(void **state) {
  (void)state;
  rcv_zones zones;
  rcv_zones_init(&zones, 1000);
  ADD_BOTTOMS(&zones, -20, -20, -18);
  const rcv_font_hints hints = written(&zones);
  assert_values(hints.blue_values, -20, 0);
  assert_int_equal(hints.other_blues.count, 0);
}

static void heights_that_disagree_make_no_zone(void **state) {
  (void)state;
  rcv_zones zones;
  rcv_zones_init(&zones, 1000);
  ADD_TOPS(&zones, 100, 200, 300, 400, 500, 600);
  assert_values(written(&zones).blue_values, -13, 0);
}

static void a_minor_script_keeps_off_the_main_one(void **state) {
  (void)state;
  rcv_zones zones;
  rcv_zones_init(&zones, 1000);
  ADD_TOPS(&zones, 500, 500, 512);
  ADD(&zones, true, false, 535, 535, 540);
  ADD(&zones, true, false, 600, 600, 610);
  assert_values(written(&zones).blue_values, -13, 0, 500, 512, 600, 610);
}

/* The rules of the Type 1 book, chapter 5, and AFDKO's lower limit on BlueScale. */
static void check_legal(const rcv_font_hints *hints) {
  const rcv_hint_values *blues = &hints->blue_values, *others = &hints->other_blues;
  assert_in_range(blues->count, 2, 14);
  assert_true(others->count <= 10 && blues->count % 2 == 0 && others->count % 2 == 0);
  assert_true(hints->blue_scale > 0 && blues->values[1] == 0);
  double all[24] = {0};
  const size_t count = blues->count + others->count;
  for (size_t i = 0; i < count; i++) {
    all[i] = i < blues->count ? blues->values[i] : others->values[i - blues->count];
    assert_true(all[i] == floor(all[i]) && fabs(all[i]) < 32768);
    assert_true(i == 0 || i == blues->count || all[i - 1] <= all[i]);
  }
  double tallest = 0;
  for (size_t i = 0; i < count; i += 2) {
    tallest = fmax(tallest, all[i + 1] - all[i]);
    for (size_t j = 0; j < i; j += 2)
      assert_true(fmax(all[i] - all[j + 1], all[j] - all[i + 1]) >= 2 * hints->blue_fuzz + 1);
  }
  assert_true(tallest * hints->blue_scale >= 0.5 && tallest * hints->blue_scale < 1);
}

static void any_heights_at_any_em_give_legal_zones(void **state) {
  (void)state;
  static const double EMS[] = {16, 64, 256, 1000, 2048, 2816, 16384};
  test_random random = {7};
  size_t full = 0;
  for (size_t round = 0; round < 3000; round++) {
    const double em = EMS[round % RCV_COUNT_OF(EMS)];
    rcv_zones zones;
    rcv_zones_init(&zones, em);
    for (int sample = 0; sample < 30; sample++) {
      const double reach = round % 2 ? 0.2 : 2.5;
      const double level = em * random_between(&random, -reach, reach);
      double heights[48];
      const size_t count = random_below(&random, 49);
      for (size_t i = 0; i < count; i++) heights[i] = level + em * random_between(&random, 0, 0.04);
      const bool is_top = random_below(&random, 2);
      rcv_zones_add(&zones, heights, count, is_top, random_below(&random, 2));
    }
    const rcv_font_hints hints = written(&zones);
    check_legal(&hints);
    full += hints.blue_values.count == 14 && hints.other_blues.count == 10;
  }
  assert_true(full > 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(zones_reach_from_flat_letters_to_round_ones),
      cmocka_unit_test(letters_that_all_overshoot_share_the_baseline),
      cmocka_unit_test(heights_that_disagree_make_no_zone),
      cmocka_unit_test(a_minor_script_keeps_off_the_main_one),
      cmocka_unit_test(any_heights_at_any_em_give_legal_zones),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
