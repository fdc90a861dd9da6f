/* The sample fonts must not get more quadratics. Any fit holds the tolerance, however poor it is,
 * so no test of the bound would notice a weaker one. */
#include "convert/shape.h"
#include "support/testing.h"

/* Room for a change of rounding. */
static const double margin = 1.002;

static size_t count_quadratics(const char *path, rcv_fit fit) {
  const rcv_shape_settings settings = {.scale = 1,
                                       .refit = {.fit = fit, .tolerance = 1, .is_quadratic = true}};
  rcv_font *font;
  rcv_shape_maker *maker;
  assert_ok(rcv_font_open(path, NULL, &font, NULL));
  assert_ok(rcv_shape_maker_create(font, &settings, &maker, NULL));
  size_t count = 0;
  for (uint32_t glyph = 0; glyph < rcv_font_get_info(font)->glyph_count; glyph++) {
    rcv_shape *shape;
    assert_ok(rcv_make_shape(maker, glyph, &shape, NULL));
    assert_true(shape->bound <= 1);
    for (size_t i = 0; i < shape->fitted.segments.count; i++)
      count += shape->fitted.segments.items[i].degree == 2;
  }
  rcv_shape_maker_destroy(maker);
  rcv_font_destroy(font);
  return count;
}

static void counts_stay_under_their_ceilings(void **state) {
  (void)state;
  /* What each fit gives, in the order of rcv_fit. Lower them after a gain. */
  static const struct {
    const char *path;
    size_t counts[3];
  } measured[] = {{SAMPLE_FONT("Cantarell-Regular.otf"), {14203, 12068, 14206}},
                  {SAMPLE_FONT("c0648bt_.pfb"), {2362, 1992, 2386}}};
  for (size_t i = 0; i < RCV_COUNT_OF(measured); i++)
    for (size_t fit = 0; fit < RCV_COUNT_OF(measured->counts); fit++) {
      assert_in_range(count_quadratics(measured[i].path, (rcv_fit)fit), 1,
                      (size_t)((double)measured[i].counts[fit] * margin));
    }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(counts_stay_under_their_ceilings)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
